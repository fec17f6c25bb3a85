import { shortNumber } from '../../formats/text/number.js';
import { DEFAULT_GROUND_PERMITTIVITY } from '../../physics/ground.js';
import type { GroundLayer } from '../layer.js';
import { flagOf, type LayerInput, optionError, plainReading, refuseImplausible } from '../reading/input.js';
import { CONDUCTIVITY, measuredParts, unitNames } from '../reading/measure.js';
import { type Probe, probeSlices, rangeText } from '../reading/probe.js';
import { namesOf, openSlices, rasterReading } from '../reading/rasters.js';
import { CONDUCTIVITY_UNITS, type Unit } from '../reading/units.js';
import { groundTypeOf, parseGround } from './value.js';

const [SIEMENS, MILLISIEMENS] = CONDUCTIVITY_UNITS;
/** Land conducts less than this in S/m, and hardly any land less than this in mS/m. */
const WETTEST_LAND_S_PER_M = 0.1;

export function constantGround(value: number | string): GroundLayer {
  const { conductivitySPerM, permittivity } = parseGround(value);
  const type = groundTypeOf(String(value));
  const shown = shortNumber(conductivitySPerM);
  const doubtful = conductivitySPerM > WETTEST_LAND_S_PER_M && Number(value) === conductivitySPerM;
  const doubt = `The conductivity ${shown} is read as ${shown} S/m, which is like sea water. For land of ${shown} mS/m, write ${shown}mS/m.`;
  const reading = plainReading(`${shown} S/m${type ? ` (${type})` : ''} everywhere`, doubtful ? [doubt] : []);
  return { conductivitySPerM: { kind: 'constant', value: conductivitySPerM, reading }, permittivity };
}

/** The unit of conductivities that declare none: what their name says, or S/m where they can be land in that unit. */
export function inferConductivityUnit(file: string, names: string, probe: Probe, input: LayerInput): Unit {
  if (/(?<![a-z])ms[ _-]?(?:per)?[ _/-]?m(?![a-z])|milli(?:s|mho)|mmho|_ms(?![a-z])/.test(names)) return MILLISIEMENS;
  if (/(?<![a-z])s[ _-]?(?:per)?[ _/-]?m(?![a-z])/.test(names)) return SIEMENS;
  const values = [...probe.counts.keys()].filter((value) => value > 0);
  const hasLand = values.some((value) => value < WETTEST_LAND_S_PER_M * 0.999);
  if (values.length && (probe.max > CONDUCTIVITY.max || !hasLand)) {
    const flag = flagOf(input.key, 'unit');
    const message = `${file} has no unit, and its values (${rangeText(probe)}) are too high for land in S/m. If they are in mS/m, give ${flag} mS/m; if not, ${flag} S/m.`;
    refuseImplausible(input, optionError(input.key, 'unit', message));
  }
  return SIEMENS;
}

export async function openGroundRasters(input: LayerInput): Promise<GroundLayer> {
  const parts = await measuredParts(await openSlices(input), CONDUCTIVITY, input, async (slices) =>
    inferConductivityUnit(slices[0].raster.name, namesOf(slices[0]), await probeSlices(slices, input.signal), input),
  );
  const unit = unitNames(parts);
  const reading = { ...rasterReading(parts, unit, input), unit };
  // An overview's mean of sea and land is all but sea, which is not what the wave meets.
  return {
    conductivitySPerM: { kind: 'raster', parts, coarsestLevel: 0, reading },
    permittivity: DEFAULT_GROUND_PERMITTIVITY,
  };
}

import { shortNumber } from '../../formats/text/number.js';
import { DEFAULT_GROUND_PERMITTIVITY } from '../../physics/ground.js';
import type { GroundLayer } from '../layer.js';
import { type LayerInput, type LayerRequest, plainReading } from '../reading/input.js';
import { CONDUCTIVITY, measuredParts, unitNames } from '../reading/measure.js';
import { only, openAsGiven } from '../reading/open.js';
import { probeSlices } from '../reading/probe.js';
import { namesOf, openSlices, rasterReading } from '../reading/rasters.js';
import { openM3 } from './m3.js';
import { inferConductivityUnit, WETTEST_LAND_S_PER_M } from './unit.js';
import { groundTypeOf, parseGround } from './value.js';

function constantGround(value: number | string): GroundLayer {
  const { conductivitySPerM, permittivity } = parseGround(value);
  const type = groundTypeOf(String(value));
  const shown = shortNumber(conductivitySPerM);
  const doubtful = conductivitySPerM > WETTEST_LAND_S_PER_M && Number(value) === conductivitySPerM;
  const doubt = `The conductivity ${shown} is read as ${shown} S/m, which is like sea water. For land of ${shown} mS/m, write ${shown}mS/m.`;
  const reading = plainReading(`${shown} S/m${type ? ` (${type})` : ''} everywhere`, doubtful ? [doubt] : []);
  return { kind: 'constant', value: conductivitySPerM, reading, permittivity };
}

async function openGroundRasters(input: LayerInput): Promise<GroundLayer> {
  const all = (await openM3(input)) ?? (await openSlices(input));
  const parts = await measuredParts(all, CONDUCTIVITY, input, async (slices) =>
    inferConductivityUnit(slices[0].raster.name, namesOf(slices[0]), await probeSlices(slices, input.signal), input),
  );
  const unit = unitNames(parts);
  const reading = { ...rasterReading(parts, unit, input), unit };
  // An overview's mean of sea and land is all but sea, which is not what the wave meets.
  return { kind: 'raster', parts, coarsestLevel: 0, reading, permittivity: DEFAULT_GROUND_PERMITTIVITY };
}

export function openGround(request: LayerRequest): Promise<GroundLayer> {
  return openAsGiven(request, {
    values: (values) => constantGround(only(values)),
    rasters: openGroundRasters,
    polygons: async (input, paths) => (await import('./polygons.js')).openGroundPolygons(input, paths),
  });
}

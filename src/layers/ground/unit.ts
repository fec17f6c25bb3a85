import { flagOf, type LayerInput, optionError, refuseImplausible } from '../reading/input.js';
import { CONDUCTIVITY } from '../reading/measure.js';
import { type Probe, rangeText } from '../reading/probe.js';
import { CONDUCTIVITY_UNITS, type Unit } from '../reading/units.js';

const [SIEMENS, MILLISIEMENS] = CONDUCTIVITY_UNITS;
/** Land conducts less than this in S/m, and hardly any land less than this in mS/m. */
export const WETTEST_LAND_S_PER_M = 0.1;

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

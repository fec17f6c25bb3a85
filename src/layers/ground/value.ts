import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { suggestion } from '../../base/suggest.js';
import { parseQuantity, quoted, shortNumber } from '../../formats/text/number.js';
import {
  DEFAULT_GROUND_PERMITTIVITY,
  GROUND_TYPE_NAMES,
  GROUND_TYPES,
  type Ground,
  type GroundType,
} from '../../physics/ground.js';
import { CONDUCTIVITY_UNITS, convert, statedUnit } from '../reading/units.js';

const KEY = 'conductivity';

/** The ground type of this name, in any letter case and with spaces or underscores for hyphens. */
export function groundTypeOf(text: string): GroundType | undefined {
  const name = text.toLowerCase().replace(/[\s_-]|ground/g, '');
  return GROUND_TYPE_NAMES.find((type) => type.replace('-', '') === name);
}

/** The cause and cure, where no ground has this conductivity. */
export function conductivityFault(conductivitySPerM: number): string | undefined {
  const { minConductivitySPerM: min, maxConductivitySPerM: max } = LIMITS;
  if (conductivitySPerM >= min && conductivitySPerM <= max) return undefined;
  const value = shortNumber(conductivitySPerM);
  if (!(conductivitySPerM > max)) return `${value} S/m is too low for ground. Give from ${min} to ${max} S/m.`;
  return `${value} S/m is more than sea water's 5 S/m. If you mean ${value} mS/m, write ${shortNumber(conductivitySPerM / 1000)}.`;
}

/** Ground from a type's name, a number in S/m, or a number with its unit. */
export function parseGround(value: number | string): Ground {
  const type = typeof value === 'string' ? groundTypeOf(value) : undefined;
  if (type) return GROUND_TYPES[type];
  const quantity = typeof value === 'number' ? { value, unit: '' } : parseQuantity(value);
  if (!quantity) {
    const hint = suggestion(String(value), GROUND_TYPE_NAMES);
    throw new InputError(
      `${quoted(String(value))} is not a conductivity (0.008, 8mS/m) or a ground type. ${hint}`,
      KEY,
    );
  }
  const conductivitySPerM = convert(quantity.value, statedUnit(CONDUCTIVITY_UNITS, quantity.unit || 'S/m', KEY));
  const fault = conductivityFault(conductivitySPerM);
  if (fault) {
    const withUnit = !quantity.unit && conductivitySPerM > LIMITS.maxConductivitySPerM;
    throw new InputError(withUnit ? fault.replace(/\.$/, ` or ${quantity.value}mS/m.`) : fault, KEY);
  }
  return { conductivitySPerM, permittivity: DEFAULT_GROUND_PERMITTIVITY };
}

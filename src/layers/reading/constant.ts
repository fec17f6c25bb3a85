import { InputError } from '../../base/errors.js';
import { parseQuantity, quoted, shortNumber } from '../../formats/text/number.js';
import type { ConstantLayer } from '../layer.js';
import { plainReading } from './input.js';
import { type Measure, rangeOf } from './measure.js';
import { convert, statedUnit } from './units.js';

/** One value of a measure, with or without its unit. */
export function measuredValue(value: number | string, measure: Measure, key: string): number {
  const quantity = typeof value === 'number' ? { value, unit: '' } : parseQuantity(value);
  if (!quantity)
    throw new InputError(`${quoted(String(value))} is not one number. Give one ${measure.noun}, or a file.`);
  const own = measure.units[0].name;
  const converted = convert(quantity.value, statedUnit(measure.units, quantity.unit || own, key));
  if (converted >= measure.min && converted <= measure.max) return converted;
  const example = measure.units.find((unit) => {
    const other = convert(quantity.value, unit);
    return !quantity.unit && unit.offset && other >= measure.min && other <= measure.max;
  });
  const cure = example
    ? `If you mean ${example.name}, write ${quantity.value}${example.name.replace('°', '')}.`
    : 'Check the value and its unit.';
  throw new InputError(
    `${shortNumber(converted)} ${own} is out of range: ${measure.noun} runs ${rangeOf(measure)}. ${cure}`,
  );
}

export function constantMeasure(value: number, measure: Measure): ConstantLayer<number> {
  return {
    kind: 'constant',
    value,
    reading: plainReading(`${shortNumber(value)} ${measure.units[0].name} everywhere`),
  };
}

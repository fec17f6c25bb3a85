import { InputError } from '../../base/errors.js';
import { quoted } from '../../formats/text/number.js';

export interface Unit {
  name: string;
  /** To the layer's own unit: `value * scale + offset`. */
  scale: number;
  offset: number;
}

/** The units of one quantity, the layer's own first, each with the spellings that files and people use. */
export type Units = readonly (Unit & { spelling: RegExp })[];

const unit = (name: string, spelling: RegExp, scale = 1, offset = 0): Units[number] => ({
  name,
  spelling,
  scale,
  offset,
});

export const TEMPERATURE_UNITS: Units = [
  unit('°C', /^(?:°|deg(?:rees?)?)?(?:c|cel[sc]ius|centigrade)$/),
  unit('K', /^(?:°|deg(?:rees?)?)?(?:k|kelvins?)$/, 1, -273.15),
  unit('°F', /^(?:°|deg(?:rees?)?)?(?:f|fahrenheit)$/, 5 / 9, -160 / 9),
];

export const HEIGHT_UNITS: Units = [
  unit('m', /^(?:m|met(?:re|er)s?)$/),
  unit('dm', /^(?:dm|decimet(?:re|er)s?)$/, 0.1),
  unit('cm', /^(?:cm|centimet(?:re|er)s?)$/, 0.01),
  unit('ft', /^(?:us(?:survey)?|international)?(?:ft|foot|feet)(?:us)?$/, 0.3048),
];

export const BASAL_AREA_UNITS: Units = [
  unit('m²/ha', /^(?:m2|sqm)(?:\/ha|\/hectare|ha-1)$/),
  unit('ft²/acre', /^(?:ft2|sqft)(?:\/ac(?:re)?|ac(?:re)?-1)$/, 0.09290304 / 0.40468564224),
];

export const CONDUCTIVITY_UNITS: Units = [
  unit('S/m', /^(?:s|siemens|mhos?)(?:\/m|\/met(?:re|er)|m-1)$/),
  unit('mS/m', /^(?:m|milli)(?:s|siemens|mhos?)(?:\/m|\/met(?:re|er)|m-1)$/, 1e-3),
  unit('µS/m', /^(?:u|μ|micro)(?:s|siemens|mhos?)(?:\/m|\/met(?:re|er)|m-1)$/, 1e-6),
  unit('dS/m', /^(?:ds\/m|dsm-1|ms\/cm)$/, 0.1),
];

export const COVER_UNITS: Units = [
  unit('percent', /^(?:%|percent(?:age)?|pct)$/),
  unit('fraction', /^(?:fraction|proportion|0-1|m2\/m2|m2m-2)$/, 100),
];

function plainSpelling(text: string): string {
  return text
    .slice(0, 80)
    .replaceAll('º', '°')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]per[\s_]/, '/')
    .replace(/\*\*|[\s_^()[\]]/g, '')
    .replaceAll('−', '-');
}

/** Reads a unit, which may be scaled: `0.1 °C`, `°C/10` and `°C x 10` all mean that 215 stands for 21.5 °C. */
export function findUnit(units: Units, text: string): Unit | undefined {
  const spelt = plainSpelling(text);
  const exact = units.find(({ spelling }) => spelling.test(spelt));
  if (exact) return exact;
  const [, factor = '1', name = '', divisor = '1'] = /^(0\.0*1)?\*?(.+?)(?:[*x×/](10+))?$/.exec(spelt) ?? [];
  const base = units.find(({ spelling }) => spelling.test(name));
  const step = Number(factor) / Number(divisor);
  return base && { name: `${step} ${base.name}`, scale: base.scale * step, offset: base.offset };
}

/** A unit that the user has stated. */
export function statedUnit(units: Units, text: string, key: string): Unit {
  const found = findUnit(units, text);
  if (found) return found;
  const names = units.map(({ name }) => name);
  throw new InputError(
    `${quoted(text)} is not a unit of this layer. Use one of: ${names.join(', ')}; or a multiple, such as 0.1${names[0]}.`,
    key,
  );
}

export function convert(value: number, { scale, offset }: Unit): number {
  return value * scale + offset;
}

import { UnclearFile } from '../faults.js';

/** The moment from which a time axis counts. */
export interface Epoch {
  year: number;
  /** Both count from 1. */
  month: number;
  day: number;
  /** After midnight, in UTC. */
  clockS: number;
}

const MONTH_NAMES = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH_NAME = `(?<month>${MONTH_NAMES.join('|')})[a-z]*`;

/** `01/07/2020` is not among them, since it may be January or July. */
const DATES = [
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)`,
  String.raw`(?<year>-?\d{1,4})(?:-(?<month>\d\d?)(?:-(?<day>\d\d?))?)?`,
  String.raw`(?<year>\d{4})[/.](?<month>\d\d?)[/.](?<day>\d\d?)`,
  String.raw`(?<day>\d\d?)[- ]?${MONTH_NAME}[- ]?(?<year>\d{4})`,
  String.raw`(?<year>\d{4})[- ]${MONTH_NAME}[- ](?<day>\d\d?)`,
  String.raw`${MONTH_NAME} (?<day>\d\d?),? (?<year>\d{4})`,
];
const CLOCKS = [
  String.raw`(?:[t_ ]+(?<hour>\d\d?)(?:: ?(?<minute>\d\d?)(?:: ?(?<second>\d\d?(?:\.\d*)?))?)?)?`,
  String.raw`[t_ ]?(?<hour>\d\d)(?<minute>\d\d)?(?<second>\d\d(?:\.\d*)?)?`,
];
const ZONE = String.raw` *(?:z|\(?(?:utc|gmt|ut)\)?)? *(?:(?<sign>[+-]|(?<= ))(?<zoneHour>\d\d?)(?::?(?<zoneMinute>\d\d))?)?(?: utc)?`;
const EPOCHS = DATES.flatMap((date, i) =>
  // A packed clock needs a whole date before it.
  CLOCKS.map(
    (clock, packed) =>
      new RegExp(`^${date}${packed && i === 1 ? String.raw`(?<=\d-\d+-\d+)(?=\D)` : ''}${clock}${ZONE}$`),
  ),
);

/** Reads all of the text, or throws. Undefined for `0000-00-00`, by which a file says that it has no dates. */
export function parseEpoch(text: string): Epoch | undefined {
  const plain = text.slice(0, 100).trim().toLowerCase();
  if (/^0+-0+-0+(?!\d)/.test(plain)) return undefined;
  const parts = EPOCHS.map((pattern) => pattern.exec(plain)?.groups).find(Boolean);
  const number = (name: string, otherwise = 0): number => Number(parts?.[name] ?? otherwise);
  const month = MONTH_NAMES.indexOf(parts?.month ?? '') + 1 || number('month', 1);
  const day = number('day', 1);
  const isDate = month >= 1 && month <= 12 && day >= 1 && day <= 31;
  if (!parts || !isDate || number('hour') > 24 || number('minute') > 59 || number('zoneHour') > 14) {
    throw new UnclearFile(
      `counts its times from "${text.slice(0, 60)}", which is not a clear date. Write the time's units as in "days since 2020-07-01 00:00", with ncatted or cdo setreftime.`,
    );
  }
  const zoneS = (parts.sign === '-' ? -1 : 1) * (3600 * number('zoneHour') + 60 * number('zoneMinute'));
  const clockS = 3600 * number('hour') + 60 * number('minute') + number('second') - zoneS;
  return { year: number('year'), month, day, clockS };
}

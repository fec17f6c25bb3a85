import { InputError } from '../base/errors.js';
import { dbuVPerMOf } from '../physics/field.js';

export interface ServiceLevel {
  thresholdDbuVPerM: number;
  /** For people: `60 dBµV/m (ITU MF)`, `0.5 mV/m (FCC)`. */
  label: string;
}

const RANGE_DBUV_PER_M = { least: -40, most: 160 };

const inDecibels = (value: number, note = ''): ServiceLevel => ({
  thresholdDbuVPerM: value,
  label: `${value} dBµV/m${note}`,
});
const inMillivolts = (value: number, note = ''): ServiceLevel => ({
  thresholdDbuVPerM: Number(dbuVPerMOf(value).toFixed(4)),
  label: `${value} mV/m${note}`,
});

const PRESETS = new Map<string, ServiceLevel[]>([
  // ITU-R BS.703, the MF reference receiver.
  ['itu', [inDecibels(60, ' (ITU MF)')]],
  // 47 CFR 73.182.
  ['fcc', [2, 0.5, 0.1].map((mvPerM) => inMillivolts(mvPerM, ' (FCC)'))],
]);

/** The LF reference receiver of the same Recommendation. Not checked against its text. */
const ITU_LONG_WAVE = inDecibels(66, ' (ITU LF)');
const LONG_WAVE_BELOW_KHZ = 300;
/** 2 mV/m is 66.02 dBµV/m, and two contours so close would be one line. */
export const SAME_LEVEL_DB = 0.05;

const plain = (level: number | string): string =>
  String(level).trim().toLowerCase().replace('−', '-').replace(/[µμ]/g, 'u');

function parseLevel(level: number | string): ServiceLevel[] {
  const text = plain(level);
  const preset = PRESETS.get(text);
  if (preset) return preset;
  const [, digits, unit] = /^(-?\d*\.?\d+)\s*(dbuv\/m|dbu|db|mv\/m|uv\/m)?$/.exec(text) ?? [];
  const perMillivolt = { 'mv/m': 1, 'uv/m': 1000 }[unit];
  const parsed = perMillivolt ? inMillivolts(Number(digits) / perMillivolt) : inDecibels(Number(digits));
  const { least, most } = RANGE_DBUV_PER_M;
  if (parsed.thresholdDbuVPerM >= least && parsed.thresholdDbuVPerM <= most) return [parsed];
  const cure = `Give itu, fcc, dBµV/m from ${least} to ${most}, or a value with its unit, such as 0.5mV/m.`;
  throw new InputError(`"${level}" is not a service level. ${cure}`, 'levels');
}

/** Where a level already stands at ITU's, it takes the name, and every level keeps its place in the list. */
function withLongWave(levels: ServiceLevel[]): ServiceLevel[] {
  const isSame = (level: ServiceLevel): boolean =>
    Math.abs(level.thresholdDbuVPerM - ITU_LONG_WAVE.thresholdDbuVPerM) < SAME_LEVEL_DB;
  const named = ({ label }: ServiceLevel): string =>
    label.endsWith(')') ? label.replace(/\)$/, ', ITU LF)') : `${label} (ITU LF)`;
  if (!levels.some(isSame)) return [...levels, ITU_LONG_WAVE];
  return levels.map((level) => (isSame(level) ? { ...level, label: named(level) } : level));
}

/** A label without its wave band, for the headings of columns, which programs look up. */
export function levelHeading(label: string): string {
  return label.replace(/ MF(?=\))|, ITU LF| \(ITU LF\)/, '');
}

/** The distinct levels that a scenario names, in ascending order. On long wave, `itu` names two. */
export function serviceLevels(levels: readonly (number | string)[], frequencyKHz = Infinity): ServiceLevel[] {
  const named = levels.flatMap(parseLevel);
  const addsLongWave = frequencyKHz < LONG_WAVE_BELOW_KHZ && levels.map(plain).includes('itu');
  return (addsLongWave ? withLongWave(named) : named)
    .sort((a, b) => a.thresholdDbuVPerM - b.thresholdDbuVPerM)
    .filter((level, i, all) => level.thresholdDbuVPerM !== all[i - 1]?.thresholdDbuVPerM);
}

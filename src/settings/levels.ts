import { InputError } from '../base/errors.js';
import { dbuVPerMOf } from '../physics/field.js';

export interface ServiceLevel {
  thresholdDbuVPerM: number;
  /** For people: `60 dBµV/m (ITU)`, `0.5 mV/m (FCC)`. */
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
  ['itu', [inDecibels(60, ' (ITU)')]],
  // 47 CFR 73.182.
  ['fcc', [2, 0.5, 0.1].map((mvPerM) => inMillivolts(mvPerM, ' (FCC)'))],
]);

function parseLevel(level: number | string): ServiceLevel[] {
  const text = String(level).trim().toLowerCase().replace('−', '-').replace(/[µμ]/g, 'u');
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

/** The distinct levels that a scenario names, in ascending order. */
export function serviceLevels(levels: readonly (number | string)[]): ServiceLevel[] {
  return levels
    .flatMap(parseLevel)
    .sort((a, b) => a.thresholdDbuVPerM - b.thresholdDbuVPerM)
    .filter((level, i, all) => level.thresholdDbuVPerM !== all[i - 1]?.thresholdDbuVPerM);
}

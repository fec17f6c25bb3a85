import { InputError } from '../../base/errors.js';
import type { Raster } from '../../formats/raster/raster.js';
import { coverSameArea } from '../reading/footprint.js';
import { fileStem, type LayerInput, listed } from '../reading/input.js';
import { chosenBand, distinct, type Slice } from '../reading/rasters.js';
import { dateOfName, englishMonth, MONTHS, monthsOfNames } from './months.js';

const DAY_MS = 86_400_000;

/** When a period is, as far as its files say. */
export interface Moment {
  label: string;
  /** ISO 8601, to the month at least. */
  time?: string;
}

/** One period, and its band in each tile. */
export interface Step<T extends Slice = Slice> extends Moment {
  slices: T[];
}

export function uniqueLabels(labels: readonly string[]): string[] {
  const seen = new Map<string, number>();
  return labels.map((label) => {
    const count = (seen.get(label) ?? 0) + 1;
    seen.set(label, count);
    return count > 1 ? `${label} (${count})` : label;
  });
}

const differIn = (times: readonly string[], length: number): boolean =>
  distinct(times.map((time) => time.slice(0, length))).length === times.length;

/** Labels as short as still tells the times apart. The times ascend. */
export function timeLabels(times: readonly string[]): string[] {
  const apart = times.slice(1).every((time, i) => !(Date.parse(time) - Date.parse(times[i]) < 27 * DAY_MS));
  if (differIn(times, 7) && (times.length > 1 ? apart : times[0].length === 7)) {
    const oneYear = times.every((time) => time.startsWith(times[0].slice(0, 4)));
    return times.map((time) => (oneYear ? MONTHS[Number(time.slice(5, 7)) - 1] : time.slice(0, 7)));
  }
  const daily = times.length > 1 ? differIn(times, 10) : !/T(?!00:00)/.test(times[0]);
  return times.map((time) => time.slice(0, daily ? 10 : 16).replace('T', ' '));
}

function byTime(slices: readonly Slice[], times: readonly string[]): Step[] {
  const steps = slices.map((slice, i) => ({ time: times[i], slices: [slice] }));
  steps.sort((a, b) => Number(a.time > b.time) - Number(a.time < b.time));
  const twice = steps.findIndex(({ time }, i) => time === steps[i + 1]?.time);
  if (twice >= 0) {
    const files = distinct(steps.slice(twice, twice + 2).map((step) => step.slices[0].raster.name));
    throw new InputError(
      `${files.join(' and ')}: two grids of one area are for ${steps[twice].time}. Give one variable at one level, and each time once.`,
    );
  }
  const labels = timeLabels(steps.map(({ time }) => time));
  return steps.map((step, i) => ({ label: labels[i], ...step }));
}

function allPresent(items: readonly (string | undefined)[]): items is string[] {
  return items.every(Boolean);
}

function bandSteps(slices: readonly Slice[]): Step[] {
  const names = slices.map(({ raster, band }) => raster.bands[band].name);
  const named = allPresent(names) && distinct(names).length === names.length;
  const dates = names.map((name) => dateOfName(name ?? ''));
  if (allPresent(dates) && differIn(dates, 16)) return byTime(slices, dates);
  const months = named ? monthsOfNames(names) : undefined;
  return slices.map((slice, i) => {
    const unnamed = slice.raster.bands.length === 12 ? MONTHS[slice.band] : `Band ${slice.band + 1}`;
    return { label: months ? MONTHS[months[i]] : named ? names[i] : unnamed, slices: [slice] };
  });
}

function fileSteps(slices: readonly Slice[], warnings: string[]): Step[] {
  const paths = slices.map(({ raster }) => raster.name);
  const dates = paths.map((path) => dateOfName(fileStem(path)));
  if (allPresent(dates) && differIn(dates, 16)) return byTime(slices, dates);
  const months =
    monthsOfNames(paths.map(fileStem)) ??
    monthsOfNames(paths) ??
    monthsOfNames(slices.map(({ raster, band }) => raster.bands[band].name ?? ''));
  if (months) {
    const order = months.map((_, i) => i).sort((a, b) => months[a] - months[b]);
    return order.map((i) => ({ label: MONTHS[months[i]], slices: [slices[i]] }));
  }
  if (slices.length >= 12) {
    warnings.push(
      `The temperature files' names give no months or dates, so they stay in this order: ${listed(paths.map(fileStem))}.`,
    );
  }
  return slices.map((slice) => {
    const month = slices.length === 1 ? englishMonth(fileStem(slice.raster.name)) : undefined;
    return { label: month === undefined ? fileStem(slice.raster.name) : MONTHS[month], slices: [slice] };
  });
}

/** The periods of the files that show one area. */
function seriesOf(rasters: readonly Raster[], input: LayerInput): Step[] {
  const perFile = rasters.map((raster) => {
    const bands = input.spec.band === undefined ? [...raster.bands.keys()] : [chosenBand(raster, input)];
    return bands.map((band) => ({ raster, band }));
  });
  const slices = perFile.flat();
  const times = slices.map(({ raster, band }) => raster.bands[band].time);
  if (allPresent(times)) return byTime(slices, times);
  const [{ bands }] = rasters;
  if (rasters.length === 1 && (bands.length > 1 || bands[0].name)) return bandSteps(slices);
  if (slices.length === rasters.length) return fileSteps(slices, input.warnings);
  return perFile
    .flatMap(bandSteps)
    .map((step) => ({ ...step, label: `${fileStem(step.slices[0].raster.name)} ${step.label}` }));
}

/** Sorts files into periods: those of one area are different times, and those of different areas are tiles. */
export function temperatureSteps(rasters: readonly Raster[], input: LayerInput): Step[] {
  const areas: Raster[][] = [];
  for (const raster of rasters) {
    const area = areas.find(([first]) => coverSameArea(first, raster));
    if (area) area.push(raster);
    else areas.push([raster]);
  }
  const series = areas.map((area) => seriesOf(area, input));
  const when = (steps: readonly Step[]): string =>
    steps.map(({ time, label }) => time ?? (MONTHS.includes(label) ? label : '')).join();
  const odd = series.findIndex((steps) => when(steps) !== when(series[0]));
  if (odd >= 0) {
    const labelsOf = (area: number): string[] => series[area].map(({ label }) => label);
    const shown = (area: number): string => `${areas[area][0].name} (${listed(labelsOf(area), 3)})`;
    throw new InputError(
      `${shown(0)} and ${shown(odd)} cover different areas at different times. Give every tile the same periods.`,
    );
  }
  const labels = uniqueLabels(series[0].map(({ label }) => label));
  return series[0].map((step, i) => ({ ...step, label: labels[i], slices: series.map((steps) => steps[i].slices[0]) }));
}

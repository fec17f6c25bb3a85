import type { PixelWindow, RasterLevel } from '../../formats/raster/raster.js';
import { shortNumber } from '../../formats/text/number.js';
import type { Slice } from './rasters.js';

/** A level of up to this many pixels is probed whole. */
const WHOLE_PIXELS = 1 << 21;
/** Counting stops here: so many different values are no classes, whatever else they are. */
const MAX_DISTINCT = 4096;
const PATCH_SIDE = 256;
/** Of each patch. */
const SAMPLED_PIXELS = 2048;
/** The share at each end of a sample that may be strays. */
const STRAY_SHARE = 0.02;

/** What a spread sample of pixels holds. */
export interface Probe {
  /** How often each value occurs. */
  counts: Map<number, number>;
  min: number;
  max: number;
  integers: boolean;
  /** Whether any pixel is a fill value that its file does not declare. */
  hasFill: boolean;
  /** Pixels at even intervals, since `counts` may stop short. */
  sample: number[];
}

/** Values that producers use for "no data", and often forget to declare. */
export function isFillValue(pixel: number): boolean {
  if (pixel > -999 && pixel < 9999) return false;
  return Math.abs(pixel) > 1e9 || [-999, -9999, -99999, -32767, -32768, 9999, 32766, 32767, 65535].includes(pixel);
}

/** Up to `count` of the items, evenly spaced. */
export function spread<T>(items: readonly T[], count: number): T[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
}

/** A window of up to this size, as nearly centred on a pixel as the level allows. */
export function windowAround(level: RasterLevel, column: number, row: number, side: number): PixelWindow {
  const width = Math.min(side, level.width);
  const height = Math.min(side, level.height);
  const start = (centre: number, size: number, limit: number): number =>
    Math.max(0, Math.min(limit - size, Math.round(centre - size / 2)));
  return { column: start(column, width, level.width), row: start(row, height, level.height), width, height };
}

const isSmall = ({ width, height }: RasterLevel): boolean => width * height <= WHOLE_PIXELS;

/** Patches on a lattice, each within one block. Thin strips are decoded whole anyway, so those give whole rows. */
export function patches(level: RasterLevel, across: number): PixelWindow[] {
  const { width, height, blockHeight } = level;
  if (isSmall(level)) return [{ column: 0, row: 0, width, height }];
  return Array.from({ length: across * across }, (_, i) => {
    if (blockHeight < 16 && width <= WHOLE_PIXELS / 16) {
      return { column: 0, row: Math.floor(((i + 0.5) / across ** 2) * height), width, height: 1 };
    }
    const start = (place: number, size: number): number =>
      PATCH_SIDE * Math.floor((((place + 0.5) / across) * size) / PATCH_SIDE);
    const column = start(i % across, width);
    const row = start(Math.floor(i / across), height);
    const rows = Math.min(PATCH_SIDE, Math.max(16, blockHeight), height - row);
    return { column, row, width: Math.min(PATCH_SIDE, width - column), height: rows };
  });
}

export function probeOf(values: ArrayLike<number>, probe?: Probe): Probe {
  const into: Probe = probe ?? {
    counts: new Map(),
    min: Infinity,
    max: -Infinity,
    integers: true,
    hasFill: false,
    sample: [],
  };
  const interval = Math.ceil(values.length / SAMPLED_PIXELS) | 1;
  for (let i = 0; i < values.length; i += interval) {
    if (!Number.isNaN(values[i]) && !isFillValue(values[i])) into.sample.push(values[i]);
  }
  for (let i = 0, run = 1; i < values.length; i += run) {
    const value = values[i];
    for (run = 1; values[i + run] === value; ) run++;
    into.hasFill ||= isFillValue(value);
    if (Number.isNaN(value) || isFillValue(value)) continue;
    if (value < into.min) into.min = value;
    if (value > into.max) into.max = value;
    into.integers &&= Number.isInteger(value);
    if (into.counts.size < MAX_DISTINCT) into.counts.set(value, (into.counts.get(value) ?? 0) + run);
  }
  return into;
}

/** How many slices to sample, and how many patches across each. */
interface Effort {
  slices: number;
  across: number;
}

/** Enough to catch a wrong claim about a file, where nothing has to be found out. */
export const GLANCE: Effort = { slices: 3, across: 2 };

/** Samples the full-resolution pixels of several slices, and looks harder where it finds next to nothing. */
export async function probeSlices(slices: readonly Slice[], signal?: AbortSignal, effort?: Effort): Promise<Probe> {
  const probe = probeOf([]);
  const look = async ({ slices: most, across }: Effort): Promise<void> => {
    for (const { raster, band } of spread(slices, most)) {
      signal?.throwIfAborted();
      for (const window of patches(raster.levels[0], across)) probeOf(await raster.read(band, 0, window), probe);
    }
  };
  const first = effort ?? { slices: 6, across: slices.length > 1 ? 3 : 5 };
  await look(first);
  const seenAll = slices.length <= first.slices && slices.every(({ raster }) => isSmall(raster.levels[0]));
  if (probe.counts.size < 2 && !seenAll && effort !== GLANCE)
    await look({ slices: 24, across: slices.length > 1 ? 4 : 11 });
  return probe;
}

/** The value below which this share of the sample lies; NaN where nothing passes the test. */
export function quantileOf({ sample }: Probe, share: number, test = (_: number): boolean => true): number {
  const sorted = Float64Array.from(sample.filter(test)).sort();
  return sorted[Math.round(share * (sorted.length - 1))] ?? Number.NaN;
}

/** The range of the values, less any extreme that lies apart from the rest by `gap` and by their own spread. */
export function bulkOf(probe: Probe, gap: number): { min: number; max: number } {
  const low = quantileOf(probe, STRAY_SHARE);
  const high = quantileOf(probe, 1 - STRAY_SHARE);
  const reach = Math.max(gap, high - low);
  return { min: probe.min < low - reach ? low : probe.min, max: probe.max > high + reach ? high : probe.max };
}

export function rangeText({ min, max }: { min: number; max: number }): string {
  return min === max ? `all ${shortNumber(min)}` : `${shortNumber(min)} to ${shortNumber(max)}`;
}

/** The share of the sample that passes a test. */
export function shareOf({ counts }: Probe, test: (value: number) => boolean): number {
  let passed = 0;
  let all = 0;
  for (const [value, count] of counts) {
    all += count;
    if (test(value)) passed += count;
  }
  return all && passed / all;
}

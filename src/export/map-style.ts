import { interpolatePuOr } from 'd3-scale-chromatic';
import { roundStep } from '../base/numbers.js';
import type { Band } from '../geo/grid.js';
import { MAPS, type MapName } from '../maps/all.js';
import { DIFFERENCE_SCALE, diverging, FIELD_SCALE, reversed, type ValueRange } from '../maps/scales.js';
import { categoryColour, colourTable, hexColour, parseColour, TABLE_SIZE } from './colours.js';

/** The scales of what is no map of `outputs`. */
const SCALES = { field: FIELD_SCALE, difference: DIFFERENCE_SCALE, margin: diverging(reversed(interpolatePuOr), 10) };

export type StyleName = keyof typeof SCALES | MapName;

/** How values become colours. Plain data. */
export interface MapStyle {
  min: number;
  max: number;
  /** Red, green and blue of 256 equal steps from `min` to `max`. Values beyond take the end colours. */
  colours: Uint8Array;
  ticks: { value: number; label: string }[];
  /** Whether the map has values beyond each end, which a legend should show. */
  openBelow: boolean;
  openAbove: boolean;
  /** Whether each tick is a category, to be shown as a swatch. */
  categorical: boolean;
  /** Whether `min`, `max` and the ticks' values are logarithms to base 10 of the map's values. */
  logarithmic?: boolean;
  /** What the reader needs to know about the colours. */
  note?: string;
}

const SAMPLE_SIZE = 12_000;

/** A number for a label: no binary noise, and a true minus sign. */
export function numberLabel(value: number): string {
  return String(Number(value.toPrecision(10))).replace('-', '−');
}

function sortedSample(bands: readonly Pick<Band, 'values'>[]): Float32Array {
  const total = bands.reduce((sum, band) => sum + band.values.length, 0);
  // A stride that is no whole number cannot fall into step with the rows.
  const stride = Math.max(1, (total / SAMPLE_SIZE) * 1.0137);
  const sample: number[] = [];
  for (const { values } of bands) {
    for (let at = 0; at < values.length; at += stride) {
      if (Number.isFinite(values[Math.floor(at)])) sample.push(values[Math.floor(at)]);
    }
  }
  return new Float32Array(sample.length ? sample : [0]).sort();
}

function ticksOf([min, max]: ValueRange): MapStyle['ticks'] {
  const step = roundStep(max - min, 8);
  const first = Math.ceil(min / step - 1e-6);
  return Array.from({ length: Math.floor(max / step + 1e-6) - first + 1 }, (_, i) => {
    const value = Number(((first + i) * step).toPrecision(10));
    return { value, label: numberLabel(value) };
  });
}

/** At 1 and 3 times each power of ten. */
function logTicksOf([min, max]: ValueRange): MapStyle['ticks'] {
  return Array.from({ length: Math.floor(max) - Math.floor(min) + 1 }, (_, i) => 10 ** (Math.floor(min) + i))
    .flatMap((decade) => [decade, 3 * decade])
    .map((amount) => ({ value: Math.log10(amount), label: numberLabel(amount) }))
    .filter(({ value }) => value >= min && value <= max);
}

/** A map's values as places on a scale. */
export function onScale(values: Float32Array, { logarithmic }: { logarithmic?: boolean }): Float32Array {
  return logarithmic ? values.map(Math.log10) : values;
}

/** One scale for all of `bands`, so that periods can be compared. `range` overrides the one fitted to their values. */
export function mapStyle(name: StyleName, bands: readonly Pick<Band, 'values'>[], range?: ValueRange): MapStyle {
  const scale = name in SCALES ? SCALES[name as keyof typeof SCALES] : MAPS[name as MapName].scale;
  const sorted = onScale(sortedSample(bands), scale);
  const [min, max] = range ?? scale.range(sorted);
  const slack = (max - min) / TABLE_SIZE;
  return {
    min,
    max,
    colours: colourTable((fraction) => parseColour(scale.colour(min + fraction * (max - min), [min, max]))),
    ticks:
      scale.labels?.map((label, value) => ({ value, label })) ?? (scale.logarithmic ? logTicksOf : ticksOf)([min, max]),
    openBelow: sorted[0] < min - slack,
    openAbove: sorted[sorted.length - 1] > max + slack,
    categorical: Boolean(scale.labels),
    logarithmic: scale.logarithmic,
    note: scale.note,
  };
}

/** For a map of whole numbers, in which `firstValue` stands for the first label. */
export function categoryStyle(labels: readonly string[], firstValue = 0): MapStyle {
  return {
    min: firstValue - 0.5,
    max: firstValue + labels.length - 0.5,
    colours: colourTable((fraction) => categoryColour(Math.floor(fraction * labels.length))),
    ticks: labels.map((label, i) => ({ value: firstValue + i, label })),
    openBelow: false,
    openAbove: false,
    categorical: true,
  };
}

/** For a map of a network's stations, counting from 1. Interferers serve nobody, and stay out of the legend. */
export function serverStyle(stations: readonly { name: string; role: string }[]): MapStyle {
  const style = categoryStyle(
    stations.map(({ name }) => name),
    1,
  );
  return { ...style, ticks: style.ticks.filter((_, i) => stations[i].role === 'network') };
}

/** Which of the style's 256 colours a value (not NaN) takes. */
export function colourIndex({ min, max }: MapStyle, value: number): number {
  return Math.max(0, Math.min(TABLE_SIZE - 1, ((value - min) * TABLE_SIZE) / (max - min))) | 0;
}

/** A value's colour as `#rrggbb`. */
export function colourOf(style: MapStyle, value: number): string {
  const at = 3 * colourIndex(style, value);
  return hexColour(style.colours.subarray(at, at + 3));
}

/** Values as RGBA pixels, clear where there is none. */
export function colourise(band: Float32Array, style: MapStyle): Uint8ClampedArray<ArrayBuffer> {
  const values = onScale(band, style);
  const palette = new Uint8Array(4 * TABLE_SIZE).fill(255);
  for (let i = 0; i < TABLE_SIZE; i++) palette.set(style.colours.subarray(3 * i, 3 * i + 3), 4 * i);
  const words = new Uint32Array(palette.buffer);
  const pixels = new Uint32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) pixels[i] = words[colourIndex(style, values[i])];
  }
  return new Uint8ClampedArray(pixels.buffer);
}

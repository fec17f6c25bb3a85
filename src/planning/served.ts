import type { Summary } from '../coverage/types.js';
import type { Circle } from '../geo/geodesic.js';
import type { Band, Grid } from '../geo/grid.js';
import type { Served } from './types.js';

/** Each pixel's weakest and strongest field over the periods. */
export interface Envelope {
  worst: Float32Array;
  best: Float32Array;
}

/** The amount at or above each service level in one band. */
export type Measure = (values: Float32Array) => number[];

/** Two sums of the same pixels, taken in different orders, differ by less than this. */
const ROUNDING_SHARE = 1e-9;

export function circleOf({ scenario }: Summary): Circle {
  const { lat, lon } = scenario.transmitter;
  return { centre: { lat, lon }, radiusM: 1000 * scenario.radiusKm };
}

function widen(worst: Float32Array, best: Float32Array, values: Float32Array): void {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) worst[i] = value;
    else {
      if (value < worst[i]) worst[i] = value;
      if (!(value <= best[i])) best[i] = value;
    }
  }
}

/** A pixel with no value in some period has no worst, and may still have a best. */
export function envelopeOf(bands: readonly Pick<Band, 'values'>[]): Envelope {
  const [worst, best] = [bands[0].values.slice(), bands[0].values.slice()];
  for (const { values } of bands.slice(1)) widen(worst, best, values);
  return { worst, best };
}

/** What is served at each level. `byPeriod` holds each period's amounts, level by level. */
export function servedOf({ worst, best }: Envelope, measure: Measure, byPeriod: number[][]): Served[] {
  // One period is its own worst and best, and its amounts may have been rounded.
  const [always, ever] = byPeriod.length === 1 ? [byPeriod[0], byPeriod[0]] : [measure(worst), measure(best)];
  return always.map((everyPeriod, level) => ({
    everyPeriod,
    somePeriodsOnly: ever[level] - everyPeriod > ROUNDING_SHARE * everyPeriod ? ever[level] - everyPeriod : 0,
    byPeriod: byPeriod.map((amounts) => amounts[level]),
  }));
}

/** The row that ends on a pole, in a grid that goes the whole way round it. Its sides and that end are no rim. */
export function poleRowOf({ geographic, width, height, top, pixelWidth }: Grid): number | undefined {
  if (!geographic || width * pixelWidth < 360 - 1e-6) return undefined;
  return top > 0 ? 0 : height - 1;
}

/** The strongest value at the edge of the area that has values. */
export function strongestOnRim(values: Float32Array, grid: Grid): number {
  const { width, height } = grid;
  const poleRow = poleRowOf(grid);
  let strongest = -Infinity;
  for (let row = 0; row < height; row++) {
    if (row === poleRow) continue;
    for (let column = 0, i = row * width; column < width; column++, i++) {
      if (!(values[i] > strongest)) continue;
      const atSide = poleRow === undefined && (column === 0 || column === width - 1);
      // A neighbour above the first row or below the last is undefined, which adds up to NaN too.
      const neighbours = values[i - 1] + values[i + 1] + values[i - width] + values[i + width];
      if (atSide || Number.isNaN(neighbours)) strongest = values[i];
    }
  }
  return strongest;
}

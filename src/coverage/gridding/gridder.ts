import type { Polar } from '../sampling/site.js';
import { radialsPerSector } from '../surface/sectors.js';
import type { PixelIndex } from './pixel-index.js';

/** Builds one band of a map from its sectors as they arrive, so that they need not all be held. */
export interface Gridder {
  readonly values: Float32Array;
  /** Takes the next sector: the value at each cell's far end, radial after radial. It is 0 at the mast. */
  add(rows: Float32Array): void;
}

export function emptyBand({ distanceKm }: PixelIndex): Float32Array {
  return new Float32Array(distanceKm.length).fill(Number.NaN);
}

/** Interpolates a group's pixels. `before` is the radial that comes before the first of `rows`. */
function fillGroup(
  index: PixelIndex,
  group: number,
  before: Float32Array,
  rows: Float32Array,
  turn: number,
  out: Float32Array,
): void {
  const { pixels, radials, cells, along, across } = index;
  const steps = before.length;
  const end = index.starts[group + 1];
  for (let entry = index.starts[group]; entry < end; entry++) {
    const cell = cells[entry];
    const b = radials[entry] * steps + cell;
    const rowsA = b < steps ? before : rows;
    const a = b < steps ? b : b - steps;
    const nearA = cell ? rowsA[a - 1] : 0;
    const nearB = cell ? rows[b - 1] : 0;
    const onA = nearA + along[entry] * (rowsA[a] - nearA);
    const gap = nearB + along[entry] * (rows[b] - nearB) - onA;
    out[pixels[entry]] = onA + across[entry] * (turn ? gap - turn * Math.round(gap / turn) : gap);
  }
}

/** For a phase, `turn` is 2π: two radials that pass a null on opposite sides unwrap a whole turn apart. */
export function createGridder(index: PixelIndex, { steps }: Polar, turn = 0): Gridder {
  const values = emptyBand(index);
  const [first, last] = [new Float32Array(steps), new Float32Array(steps)];
  const closing = index.starts.length - 2;
  let group = 0;
  return {
    values,
    add(rows) {
      if (group === 0) first.set(rows.subarray(0, steps));
      fillGroup(index, group++, last, rows, turn, values);
      last.set(rows.subarray(-steps));
      if (group === closing) fillGroup(index, closing, last, first, turn, values);
    },
  };
}

/** Calls `visit` for each pixel that lies in a cell of a sector, counting radials from the sector's first. */
export function forEachPixelIn(
  { starts, pixels, radials, cells, across }: PixelIndex,
  polar: Polar,
  sector: number,
  visit: (pixel: number, radial: number, step: number) => void,
): void {
  const size = radialsPerSector(polar);
  const count = Math.min(size, polar.radials - sector * size);
  const scan = (group: number, offset: number): void => {
    for (let entry = starts[group]; entry < starts[group + 1]; entry++) {
      const radial = offset + radials[entry] - (across[entry] < 0.5 ? 1 : 0);
      if (radial >= 0 && radial < count) visit(pixels[entry], radial, cells[entry]);
    }
  };
  scan(sector, 0);
  scan(sector + 1, count);
  if (sector === 0) scan(starts.length - 2, 0);
}

import { compiled } from '../../base/loops/compiled.js';
import { type Polar, radialsPerSector } from '../sampling/site.js';
import * as loops from './gridder.loops.js';
import type { PixelIndex } from './pixel-index.js';

const { fillGroup, placeEntries } = compiled(loops, { fillGroup: ['fills'], placeEntries: ['fills'] });

/** Builds one band of a map from its sectors as they arrive, so that they need not all be held. */
export interface Gridder {
  /** Takes the next sector: the value at each cell's far end, radial after radial. It is 0 at the mast. */
  add(rows: Float32Array): void;
  /** Closes the circle and gives the band. `scratch` has room for every entry of the index. */
  finish(scratch: Float32Array): Float32Array;
}

export function emptyBand({ distanceKm }: PixelIndex): Float32Array {
  return new Float32Array(distanceKm.length).fill(Number.NaN);
}

/** For a phase, `turn` is 2π: two radials that pass a null on opposite sides unwrap a whole turn apart. */
export function createGridder(index: PixelIndex, { steps }: Polar, turn = 0): Gridder {
  const { starts, pixels, radials, cells, along, across } = index;
  // Until the end, these are in the order of the index's entries.
  const values = new Float32Array(index.distanceKm.length);
  const first = new Float32Array(steps);
  const last = new Float32Array(steps);
  let group = 0;

  function fillNext(rows: Float32Array): void {
    const part = <T extends { subarray(start: number, end: number): T }>(entries: T): T =>
      entries.subarray(starts[group], starts[group + 1]);
    fillGroup(part(values), last, rows, part(radials), part(cells), part(along), part(across), turn);
    group++;
  }

  return {
    add(rows) {
      if (group === 0) first.set(rows.subarray(0, steps));
      fillNext(rows);
      last.set(rows.subarray(-steps));
    },
    finish(scratch) {
      fillNext(first);
      scratch.set(values.subarray(0, pixels.length));
      placeEntries(values, scratch, pixels);
      return values;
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

// Marching squares, ring by ring. On the sample's picture d3-contour takes over ten times as long, and it cannot pause.

import { compiled } from '../base/loops/compiled.js';
import type { Pace } from '../coverage/run/pace.js';
import * as loops from './marching-squares.loops.js';

const { findTurns } = compiled(loops, { findTurns: ['changes'] });

/** Pixels scanned between two chances to pause. */
const STRIP_PIXELS = 16_000;

export interface Field {
  /** Row by row from the top. NaN is below every level. */
  values: Float32Array;
  width: number;
  height: number;
}

/** Where a contour passes between a pixel that reaches the level and a neighbour that does not. */
export interface Crossing {
  column: number;
  row: number;
  /** The step to that neighbour: one of these is 0, and the other ±1. */
  across: number;
  down: number;
}

/** An outer ring and then its holes. Each ends where it began, and has the area on its left. */
export type Outline = Crossing[][];

/** Long work that yields often, so that its caller may pause. */
export type Steps<Result> = Generator<void, Result>;

export function withoutPause<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** Gives way to the event loop as it goes, and throws once the run is aborted. */
export async function withPauses<Result>(steps: Steps<Result>, pace: Pace): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await pace('Tracing contours', 0);
  }
}

export function valueAt({ values, width, height }: Field, column: number, row: number): number {
  return column >= 0 && column < width && row >= 0 && row < height ? values[row * width + column] : Number.NaN;
}

/**
 *     ahead  corner     The contour comes up between the pixel and its neighbour. It turns left,
 *     pixel  neighbour  goes straight on, or turns right. Pixels that meet only at a corner stay apart.
 */
function nextCrossing(field: Field, level: number, { column, row, across, down }: Crossing): Crossing {
  const aheadColumn = column + down;
  const aheadRow = row - across;
  const ahead = valueAt(field, aheadColumn, aheadRow) >= level;
  const corner = valueAt(field, aheadColumn + across, aheadRow + down) >= level;
  if (!ahead) return { column, row, across: down, down: aheadRow - row };
  if (!corner) return { column: aheadColumn, row: aheadRow, across, down };
  return { column: aheadColumn + across, row: aheadRow + down, across: column - aheadColumn, down: across };
}

/** The areas at or above a level. A hole belongs to the area that its row last entered (Suzuki and Abe, 1985). */
export function* outlinesAt(field: Field, level: number): Steps<Outline[]> {
  const { values, width } = field;
  const outlines: Outline[] = [];
  const owners = new Map<number, Outline>();
  /** Numbers the sides that lie between two pixels of a row. */
  const sideOf = ({ column, row, across }: Crossing): number => row * (width + 1) + column + Math.max(0, across);

  function addRing(outline: Outline, start: Crossing): void {
    const ring = [start];
    let crossing = start;
    do {
      crossing = nextCrossing(field, level, crossing);
      ring.push(crossing);
      if (crossing.across) owners.set(sideOf(crossing), outline);
    } while (crossing.across !== start.across || sideOf(crossing) !== sideOf(start));
    if (!outline.length) outlines.push(outline);
    outline.push(ring);
  }

  const stripRows = Math.ceil(STRIP_PIXELS / width);
  const turns = new Int32Array(stripRows * width);

  function scan(top: number): void {
    const rows = values.subarray(top * width, (top + stripRows) * width);
    let entered: Outline = [];
    for (const at of turns.subarray(0, findTurns(turns, rows, width, level))) {
      const inside = rows[at] >= level;
      const column = at % width;
      const row = top + Math.floor(at / width);
      const crossing = { column: inside ? column : column - 1, row, across: inside ? -1 : 1, down: 0 };
      const owner = owners.get(sideOf(crossing));
      if (inside) entered = owner ?? [];
      if (!owner) addRing(entered, crossing);
    }
  }

  for (let top = 0; top < field.height; top += stripRows) yield scan(top);
  return outlines;
}

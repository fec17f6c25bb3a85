import type { Warp } from './warp.js';

/** Some whole rows of a picture: where they start among its pixels, and where each pixel's centre is mapped to. */
interface WarpedRows {
  start: number;
  end: number;
  u: Float64Array;
  v: Float64Array;
}

const STRIP_ROWS = 16;

function warpRow(warp: Warp, y: number, u: Float64Array, v: Float64Array, start: number, width: number): void {
  for (let column = 0; column < width; column++) {
    warp.at(column + 0.5, y);
    u[start + column] = warp.u;
    v[start + column] = warp.v;
  }
}

/** Maps every pixel of a picture, a strip at a time. A strip's arrays hold until the next. */
export function* warpedRows(warp: Warp, width: number, height: number): Iterable<WarpedRows> {
  const u = new Float64Array(STRIP_ROWS * width);
  const v = new Float64Array(u.length);
  for (let top = 0; top < height; top += STRIP_ROWS) {
    const rows = Math.min(STRIP_ROWS, height - top);
    for (let row = 0; row < rows; row++) warpRow(warp, top + row + 0.5, u, v, row * width, width);
    yield { start: top * width, end: (top + rows) * width, u, v };
  }
}

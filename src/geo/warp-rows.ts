import type { Warp } from './warp.js';

/** Some whole rows of a picture: where they start among its pixels, and where each pixel's centre is mapped to. */
interface WarpedRows {
  start: number;
  end: number;
  u: Float64Array;
  v: Float64Array;
}

const STRIP_ROWS = 16;

/** Maps every pixel of a picture, a strip at a time. A strip's arrays hold until the next. */
export function* warpedRows(warp: Warp, width: number, height: number): Iterable<WarpedRows> {
  const u = new Float64Array(STRIP_ROWS * width);
  const v = new Float64Array(u.length);
  for (let top = 0; top < height; top += STRIP_ROWS) {
    const rows = Math.min(STRIP_ROWS, height - top);
    for (let row = 0, at = 0; row < rows; row++, at += width) {
      warp.along(0.5, top + row + 0.5, u.subarray(at, at + width), v.subarray(at, at + width));
    }
    yield { start: top * width, end: (top + rows) * width, u, v };
  }
}

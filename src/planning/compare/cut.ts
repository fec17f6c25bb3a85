import type { Grid } from '../../geo/grid.js';

interface Cut {
  grid: Grid;
  /** A band of the whole grid on the smaller one, with no value outside the mask. */
  band(values: Float32Array): Float32Array;
}

/** The least part of a grid that holds every pixel of a mask. */
export function cutTo(whole: Grid, mask: ArrayLike<number>): Cut {
  let firstColumn = whole.width;
  let lastColumn = 0;
  let firstRow = whole.height;
  let lastRow = 0;
  for (let row = 0; row < whole.height; row++) {
    for (let column = 0; column < whole.width; column++) {
      if (!mask[row * whole.width + column]) continue;
      firstColumn = Math.min(firstColumn, column);
      lastColumn = Math.max(lastColumn, column);
      firstRow = Math.min(firstRow, row);
      lastRow = row;
    }
  }
  const width = lastColumn - firstColumn + 1;
  const height = lastRow - firstRow + 1;
  const left = whole.left + firstColumn * whole.pixelWidth;
  const top = whole.top - firstRow * whole.pixelHeight;
  return {
    grid: { ...whole, width, height, left, top },
    band(values) {
      const part = new Float32Array(width * height);
      for (let row = 0; row < height; row++) {
        for (let column = 0; column < width; column++) {
          const at = (firstRow + row) * whole.width + firstColumn + column;
          part[row * width + column] = mask[at] ? values[at] : Number.NaN;
        }
      }
      return part;
    },
  };
}

import { type Doubles, type Floats, type Ints, type int, whole } from '../../base/loops/portable.js';
import { blend } from './canvas.loops.js';

/** Fills a part of a `Sampler`, from where each pixel lies on a grid of `width` by `height`. */
export function placeOnGrid(
  index: Ints,
  across: Floats,
  down: Floats,
  columns: Doubles,
  rows: Doubles,
  width: number,
  height: number,
  nearest: boolean,
): void {
  for (let i = 0; i < index.length; i++) {
    const column = columns[i];
    const row = rows[i];
    const onGrid = column >= 0 && column <= width && row >= 0 && row <= height;
    const x = Math.max(0, Math.min(width - 1, nearest ? Math.floor(column) : column - 0.5));
    const y = Math.max(0, Math.min(height - 1, nearest ? Math.floor(row) : row - 0.5));
    const left = Math.max(0, Math.min(width - 2, Math.floor(x)));
    const top = Math.max(0, Math.min(height - 2, Math.floor(y)));
    index[i] = onGrid ? whole(top * width + left) : -1;
    across[i] = x - left;
    down[i] = y - top;
  }
}

/** A corner's part in a weighted sum, which is none where it has no value. */
function part(value: number, amount: number): number {
  return Number.isFinite(value) ? amount : 0;
}

/** Colours `pixels` through a `Sampler`, and notes in `drawn` each value that it drew, or NaN. */
export function colourPixels(
  drawn: Floats,
  pixels: Ints,
  values: Floats,
  index: Ints,
  across: Floats,
  down: Floats,
  right: int,
  below: int,
  palette: Ints,
  min: number,
  max: number,
): void {
  const count = index.length;
  const colours = palette.length;
  const stepsPerUnit = colours / (max - min);
  for (let i = 0; i < count; i++) {
    drawn[i] = Number.NaN;
    const at = index[i];
    if (at < 0) continue;
    const a = values[at];
    const b = values[at + right];
    const c = values[at + below];
    const d = values[at + below + right];
    const x = across[i];
    const y = down[i];
    const upper = a + x * (b - a);
    let value = upper + y * (c + x * (d - c) - upper);
    let cover = 255;
    if (!Number.isFinite(value)) {
      // At the edge of the data: the mean of the corners that have values.
      const share = (1 - y) * (part(a, 1 - x) + part(b, x)) + y * (part(c, 1 - x) + part(d, x));
      // The data fades out as its share falls from three quarters to one quarter.
      cover = whole(Math.min(255, 510 * share - 127));
      if (cover <= 0) continue;
      const upperSum = part(a, (1 - x) * a) + part(b, x * b);
      const lowerSum = part(c, (1 - x) * c) + part(d, x * d);
      value = ((1 - y) * upperSum + y * lowerSum) / share;
    }
    const step = (value - min) * stepsPerUnit;
    const colour = palette[step >= colours ? colours - 1 : step > 0 ? whole(step) : 0];
    pixels[i] = cover < 255 ? blend(pixels[i], colour, cover) : colour;
    drawn[i] = value;
  }
}

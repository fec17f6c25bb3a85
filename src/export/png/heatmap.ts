import type { Grid, GridLocator } from '../../geo/grid.js';
import { createWarp } from '../../geo/warp.js';
import { TABLE_SIZE } from '../colours.js';
import { type MapStyle, onScale } from '../map-style.js';
import { blend, type Canvas, opaque } from './canvas.js';
import type { MapView } from './view.js';

/** For each pixel of a view, the upper left of the four grid pixels around it, and its place among them. */
interface Sampler {
  /** Negative off the grid. */
  index: Int32Array;
  across: Float32Array;
  down: Float32Array;
  /** From a grid pixel to the next one in its row, and in its column. */
  right: number;
  below: number;
}

/** With `nearest`, values are never mixed. */
export function samplerOf(view: MapView, { width, height }: Grid, locator: GridLocator, nearest: boolean): Sampler {
  const whole = { minX: 0, minY: 0, maxX: view.width, maxY: view.height };
  const warp = createWarp((x, y) => locator.toPixel(view.unproject(x, y)), whole, 0.2);
  const index = new Int32Array(view.width * view.height).fill(-1);
  const across = new Float32Array(index.length);
  const down = new Float32Array(index.length);
  for (let i = 0; i < index.length; i++) {
    warp.at((i % view.width) + 0.5, Math.floor(i / view.width) + 0.5);
    const { u: column, v: row } = warp;
    if (!(column >= 0 && column <= width && row >= 0 && row <= height)) continue;
    const x = Math.max(0, Math.min(width - 1, nearest ? Math.floor(column) : column - 0.5));
    const y = Math.max(0, Math.min(height - 1, nearest ? Math.floor(row) : row - 0.5));
    const left = Math.max(0, Math.min(width - 2, Math.floor(x)));
    const top = Math.max(0, Math.min(height - 2, Math.floor(y)));
    index[i] = top * width + left;
    across[i] = x - left;
    down[i] = y - top;
  }
  return { index, across, down, right: width > 1 ? 1 : 0, below: height > 1 ? width : 0 };
}

/** At the edge of the data: the mean of the neighbours that have values, and their share of the whole weight. */
function sampleEdge(values: Float32Array, sampler: Sampler, i: number): { value: number; share: number } {
  const { index, across, down, right, below } = sampler;
  let sum = 0;
  let share = 0;
  for (let corner = 0; corner < 4; corner++) {
    const isRight = corner & 1;
    const isBelow = corner >> 1;
    const value = values[index[i] + isRight * right + isBelow * below];
    if (!Number.isFinite(value)) continue;
    const weight = (isRight ? across[i] : 1 - across[i]) * (isBelow ? down[i] : 1 - down[i]);
    sum += weight * value;
    share += weight;
  }
  return { value: sum / share, share };
}

export function paletteOf({ colours }: MapStyle): Int32Array {
  return Int32Array.from({ length: TABLE_SIZE }, (_, i) => opaque(colours.subarray(3 * i, 3 * i + 3)));
}

/** Colours the panel wherever the band has data, and gives the values that it drew, or NaN. */
export function drawHeatmap({ pixels }: Canvas, band: Float32Array, sampler: Sampler, style: MapStyle): Float32Array {
  const values = onScale(band, style);
  const { index, across, down, right, below } = sampler;
  const palette = paletteOf(style);
  const { min } = style;
  const stepsPerUnit = TABLE_SIZE / (style.max - min);
  const drawn = new Float32Array(pixels.length).fill(Number.NaN);
  for (let i = 0; i < index.length; i++) {
    const at = index[i];
    if (at < 0) continue;
    const a = values[at];
    const b = values[at + right];
    const c = values[at + below];
    const d = values[at + below + right];
    const upper = a + across[i] * (b - a);
    let value = upper + down[i] * (c + across[i] * (d - c) - upper);
    let cover = 255;
    if (!Number.isFinite(value)) {
      if (Number.isNaN(a) && Number.isNaN(b) && Number.isNaN(c) && Number.isNaN(d)) continue;
      const edge = sampleEdge(values, sampler, i);
      value = edge.value;
      // The data fades out as its share falls from three quarters to one quarter.
      cover = Math.min(255, 510 * edge.share - 127) | 0;
      if (cover <= 0) continue;
    }
    const step = ((value - min) * stepsPerUnit) | 0;
    const colour = palette[step < 0 ? 0 : step < TABLE_SIZE ? step : TABLE_SIZE - 1];
    pixels[i] = cover < 255 ? blend(pixels[i], colour, cover) : colour;
    drawn[i] = value;
  }
  return drawn;
}

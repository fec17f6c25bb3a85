import type { Grid } from '../../geo/grid.js';
import { TABLE_SIZE } from '../colours.js';
import type { MapStyle } from '../map-style.js';
import { blend, type Canvas, opaque } from './canvas.js';

/** For each pixel of a view, the upper left of the four grid pixels around it, and its place among them. */
export interface Sampler {
  /** Negative off the grid. */
  index: Int32Array;
  across: Float32Array;
  down: Float32Array;
  /** From a grid pixel to the next one in its row, and in its column. */
  right: number;
  below: number;
}

/** `positions` are column, row pairs. With `nearest`, values are never mixed. */
export function samplerOf(positions: Float32Array, { width, height }: Grid, nearest: boolean): Sampler {
  const count = positions.length / 2;
  const [index, across, down] = [new Int32Array(count).fill(-1), new Float32Array(count), new Float32Array(count)];
  for (let i = 0; i < count; i++) {
    const column = positions[2 * i];
    const row = positions[2 * i + 1];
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
  let sum = 0;
  let share = 0;
  for (let corner = 0; corner < 4; corner++) {
    const value = values[sampler.index[i] + (corner & 1) * sampler.right + (corner >> 1) * sampler.below];
    if (!Number.isFinite(value)) continue;
    const weight =
      (corner & 1 ? sampler.across[i] : 1 - sampler.across[i]) * (corner >> 1 ? sampler.down[i] : 1 - sampler.down[i]);
    sum += weight * value;
    share += weight;
  }
  return { value: sum / share, share };
}

export function paletteOf({ colours }: MapStyle): Int32Array {
  return Int32Array.from({ length: TABLE_SIZE }, (_, i) => opaque(colours.subarray(3 * i, 3 * i + 3)));
}

/** Colours the panel wherever the band has data, and leaves the values that it drew in `drawn`, or NaN. */
export function drawHeatmap(
  { pixels }: Canvas,
  values: Float32Array,
  sampler: Sampler,
  style: MapStyle,
  drawn: Float32Array,
): void {
  const { index, across, down, right, below } = sampler;
  const palette = paletteOf(style);
  const { min } = style;
  const stepsPerUnit = TABLE_SIZE / (style.max - min);
  drawn.fill(Number.NaN);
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
      cover = Math.min(255, 510 * edge.share - 127) | 0;
      if (cover <= 0) continue;
    }
    const step = ((value - min) * stepsPerUnit) | 0;
    const colour = palette[step < 0 ? 0 : step < TABLE_SIZE ? step : TABLE_SIZE - 1];
    pixels[i] = cover < 255 ? blend(pixels[i], colour, cover) : colour;
    drawn[i] = value;
  }
}

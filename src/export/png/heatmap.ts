import { compiled } from '../../base/loops/compiled.js';
import type { Grid, GridLocator } from '../../geo/grid.js';
import { createWarp } from '../../geo/warp.js';
import { warpedRows } from '../../geo/warp-rows.js';
import type { Field } from '../../planning/marching-squares.js';
import { TABLE_SIZE } from '../colours.js';
import { type MapStyle, onScale } from '../map-style.js';
import { type Canvas, opaque } from './canvas.js';
import * as loops from './heatmap.loops.js';
import type { MapView } from './view.js';

const { placeOnGrid, colourPixels } = compiled(loops, {
  placeOnGrid: ['fills', 'fills', 'fills'],
  colourPixels: ['fills', 'changes'],
});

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
  const index = new Int32Array(view.width * view.height);
  const across = new Float32Array(index.length);
  const down = new Float32Array(index.length);
  for (const { start, end, u, v } of warpedRows(warp, view.width, view.height)) {
    const strip = [index.subarray(start, end), across.subarray(start, end), down.subarray(start, end)] as const;
    placeOnGrid(...strip, u, v, width, height, nearest);
  }
  return { index, across, down, right: width > 1 ? 1 : 0, below: height > 1 ? width : 0 };
}

export function paletteOf({ colours }: MapStyle): Int32Array {
  return Int32Array.from({ length: TABLE_SIZE }, (_, i) => opaque(colours.subarray(3 * i, 3 * i + 3)));
}

interface Heatmap {
  picture: Canvas;
  /** The value that each pixel shows, or NaN. */
  drawn: Field;
}

/** Gives a function that colours a copy of the backdrop wherever a band has data. The copy holds until the next call. */
export function heatmapOver(backdrop: Canvas, sampler: Sampler, style: MapStyle): (band: Float32Array) => Heatmap {
  const { width, height } = backdrop;
  const { index, across, down, right, below } = sampler;
  const palette = paletteOf(style);
  const pixels = new Int32Array(index.length);
  const values = new Float32Array(index.length);
  return (band) => {
    pixels.set(backdrop.pixels);
    colourPixels(
      values,
      pixels,
      onScale(band, style),
      index,
      across,
      down,
      right,
      below,
      palette,
      style.min,
      style.max,
    );
    return { picture: { width, height, pixels }, drawn: { values, width, height } };
  };
}

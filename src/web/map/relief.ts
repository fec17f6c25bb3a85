import type { ImageSource, Map as MapView } from 'maplibre-gl';
import type { ReadBuiltin } from '../../base/files.js';
import { openWorldRaster } from '../../formats/builtin/world.js';
import type { Bounds } from '../../geo/geodesic.js';
import { themeColour } from '../ui/theme.js';
import { hillShade } from './hill-shade.js';
import { corners, mercatorRows } from './mercator.js';

/** Shades the slopes within `bounds`: from the full elevation where `detailed`, and else from its overview. */
export async function reliefOf(
  readBuiltin: ReadBuiltin,
  bounds: Bounds,
  detailed: boolean,
): Promise<{ image: ImageData; coordinates: ReturnType<typeof corners> }> {
  const { grid, shade } = await hillShade(openWorldRaster('elevation', readBuiltin), detailed ? 0 : 1, bounds);
  const { rows, north, south } = mercatorRows(grid);
  const canvas = new OffscreenCanvas(grid.width, rows.length);
  const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  context.fillStyle = themeColour('relief');
  context.fillRect(0, 0, canvas.width, canvas.height);
  const image = context.getImageData(0, 0, canvas.width, canvas.height);
  for (const [i, row] of rows.entries()) {
    for (let column = 0; column < grid.width; column++) {
      image.data[4 * (i * grid.width + column) + 3] *= shade[row * grid.width + column];
    }
  }
  const east = grid.left + grid.width * grid.pixelWidth;
  return { image, coordinates: corners({ west: grid.left, south, east, north }) };
}

export function setRelief(map: MapView, relief: Awaited<ReturnType<typeof reliefOf>>): void {
  map.getSource<ImageSource>('relief')?.updateImage(relief);
}

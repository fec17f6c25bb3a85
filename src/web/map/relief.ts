import type { ReadBuiltin } from '../../base/files.js';
import { openWorldRaster } from '../../formats/builtin/world.js';
import type { Bounds } from '../../geo/geodesic.js';
import { themeColour } from '../ui/theme.js';
import { hillShade } from './hill-shade.js';
import type { GridColours } from './image.js';

/** A small grid is enlarged to about this width, or its pixels would show as blocks. */
const SMOOTH_WIDTH_PX = 1000;

function blankCanvas(width: number, height: number): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
}

/** Shades the slopes within `bounds`: from the full elevation where `detailed`, and else from its overview. */
export async function reliefOf(readBuiltin: ReadBuiltin, bounds: Bounds, detailed: boolean): Promise<GridColours> {
  const { grid, shade } = await hillShade(openWorldRaster('elevation', readBuiltin), detailed ? 0 : 1, bounds);
  const small = blankCanvas(grid.width, grid.height);
  small.fillStyle = themeColour('relief');
  small.fillRect(0, 0, grid.width, grid.height);
  const shaded = small.getImageData(0, 0, grid.width, grid.height);
  for (let i = 0; i < shade.length; i++) shaded.data[4 * i + 3] *= shade[i];
  small.putImageData(shaded, 0, 0);

  const scale = Math.max(1, Math.floor(SMOOTH_WIDTH_PX / Math.max(grid.width, grid.height)));
  const width = scale * grid.width;
  const height = scale * grid.height;
  const large = blankCanvas(width, height);
  large.imageSmoothingQuality = 'high';
  large.drawImage(small.canvas, 0, 0, width, height);
  const colours = large.getImageData(0, 0, width, height).data;
  const fine = { ...grid, width, height, pixelWidth: grid.pixelWidth / scale, pixelHeight: grid.pixelHeight / scale };
  return { grid: fine, colours };
}

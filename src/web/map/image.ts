import type { ImageSource, Map as MapView } from 'maplibre-gl';
import type { Grid } from '../../geo/grid.js';
import { corners, mercatorRows } from './mercator.js';

/** Four bytes a pixel, on a grid of longitude and latitude. */
export interface GridColours {
  grid: Grid;
  colours: Uint8Array | Uint8ClampedArray;
}

export function setImage(map: MapView, source: 'heat' | 'relief', { grid, colours }: GridColours): void {
  const { rows, north, south } = mercatorRows(grid);
  const rowBytes = 4 * grid.width;
  const image = new ImageData(grid.width, rows.length);
  for (const [i, row] of rows.entries()) {
    image.data.set(colours.subarray(row * rowBytes, (row + 1) * rowBytes), i * rowBytes);
  }
  const coordinates = corners({ west: grid.left, south, east: grid.left + grid.width * grid.pixelWidth, north });
  map.getSource<ImageSource>(source)?.updateImage({ image, coordinates });
}

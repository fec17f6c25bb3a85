import type { Platform } from '../base/platform.js';
import { loadFonts } from '../formats/builtin/font.js';
import { type Bounds, type Circle, circleBounds, type LatLon } from '../geo/geodesic.js';
import type { Grid, GridLocator, GridMap } from '../geo/grid.js';
import { createWarp } from '../geo/warp.js';
import type { MapStyle } from './map-style.js';
import { blankCanvas, WHITE } from './png/canvas.js';
import { encodePng } from './png/encode.js';
import { legendBlock } from './png/legend.js';

/** An image that is linear in latitude and longitude, as a KML overlay must be. */
interface Drape {
  bounds: Bounds;
  width: number;
  height: number;
  resample(values: Float32Array): Float32Array;
}

/** Larger textures fail on some graphics cards. */
const MAX_SIDE = 2048;
const LEGEND = { widthPx: 380, textPx: 13, marginPx: 12 };

export function drapeOf(grid: Grid, locator: GridLocator, { centre, radiusM }: Circle): Drape {
  const east = grid.left + grid.width * grid.pixelWidth;
  const south = grid.top - grid.height * grid.pixelHeight;
  const asItIs = grid.epsg === 4326 && Math.max(grid.width, grid.height) <= MAX_SIDE && grid.top <= 90 && south >= -90;
  if (asItIs) {
    const bounds = { west: grid.left, south, east, north: grid.top };
    return { bounds, width: grid.width, height: grid.height, resample: (values) => values };
  }
  const bounds = circleBounds(centre, radiusM);
  const side = Math.min(MAX_SIDE, Math.ceil(1.5 * Math.max(grid.width, grid.height)));
  const placeOf = (x: number, y: number): LatLon => ({
    lat: bounds.north - (y / side) * (bounds.north - bounds.south),
    lon: bounds.west + (x / side) * (bounds.east - bounds.west),
  });
  const warp = createWarp((x, y) => locator.toPixel(placeOf(x, y)), { minX: 0, minY: 0, maxX: side, maxY: side }, 0.05);
  const sources = new Int32Array(side * side).map((_, i) => {
    warp.at((i % side) + 0.5, Math.floor(i / side) + 0.5);
    const inside = warp.u >= 0 && warp.u < grid.width && warp.v >= 0 && warp.v < grid.height;
    return inside ? Math.floor(warp.v) * grid.width + Math.floor(warp.u) : -1;
  });
  const resample = (values: Float32Array): Float32Array =>
    new Float32Array(sources.length).map((_, i) => (sources[i] < 0 ? Number.NaN : values[sources[i]]));
  return { bounds, width: side, height: side, resample };
}

export async function legendPng({ title, unit }: GridMap, style: MapStyle, platform: Platform): Promise<Uint8Array> {
  const { widthPx, textPx, marginPx } = LEGEND;
  const legend = { heading: `${title} (${unit})`, style, levels: [], hasTransmitters: false };
  const block = legendBlock(legend, await loadFonts(platform.readBuiltin), widthPx, textPx);
  const picture = blankCanvas(widthPx + 2 * marginPx, Math.ceil(block.height) + marginPx, WHITE);
  block.draw(picture, marginPx, marginPx / 2);
  return encodePng([picture], false, platform);
}

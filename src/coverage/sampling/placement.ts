import type { PixelWindow, Raster } from '../../formats/raster/raster.js';
import { type Affine, applyAffine, invertAffine } from '../../geo/affine.js';
import type { Crs } from '../../geo/crs.js';
import { bearing, type LatLon, lonNear } from '../../geo/geodesic.js';
import type { RasterLayer } from '../../layers/layer.js';
import type { Site } from './site.js';

/** A part of a raster that a site needs, and how to find its pixels. */
export interface Placement {
  /** At full resolution. */
  window: PixelWindow;
  /** From the raster's coordinate system, with longitudes near the site's, to its pixels. */
  toPixel: Affine;
  /** A pixel's sides on the ground. */
  columnM: number;
  rowM: number;
}

type Point = [number, number];

const RINGS = 8;
const SPOKES = 96;

/** Points in and around the circle, in a coordinate system. */
function outline(site: Site, crs: Crs): Point[] {
  const { west, south, east, north } = site.bounds;
  if (crs.geographic) return [west, east].flatMap((lon) => [south, north].map((lat) => crs.project({ lat, lon })));
  const warp = site.warpTo(crs);
  return Array.from({ length: RINGS * SPOKES }, (_, i) => {
    const radiusM = (site.radiusM * ((i % RINGS) + 1)) / RINGS;
    const angleRad = (2 * Math.PI * Math.floor(i / RINGS)) / SPOKES;
    warp.at(radiusM * Math.sin(angleRad), radiusM * Math.cos(angleRad));
    return [warp.u, warp.v];
  });
}

/** A circle across a projection's seam falls in two halves, at opposite edges of the map. */
function splitAtSeam(points: Point[]): Point[][] {
  const sorted = points.toSorted((a, b) => a[0] - b[0]);
  const extent = sorted[sorted.length - 1][0] - sorted[0][0];
  const gap = sorted.findIndex(([x], i) => i > 0 && x - sorted[i - 1][0] > extent / 3);
  return gap < 0 ? [points] : [sorted.slice(0, gap), sorted.slice(gap)];
}

/** The columns or rows, of `size`, around some places, with a margin in pixels and slack as a share of the extent. */
function rangeAround(places: number[], size: number, margin: number, slack: number): [first: number, count: number] {
  const least = Math.min(...places);
  const most = Math.max(...places);
  const room = margin + slack * (most - least);
  const first = Math.max(0, Math.floor(least - room));
  return [first, Math.min(size, Math.ceil(most + room)) - first];
}

/** The sides of the pixel at a place. */
function pixelSidesM({ crs, transform }: Raster, { lat, lon }: LatLon): Point {
  // A geographic pixel has no width at the pole itself.
  const point = { lat: Math.max(-88, Math.min(88, lat)), lon };
  const [x, y] = crs.project(point);
  const fraction = 1e-3;
  const origin = crs.unproject(x, y);
  const side = (dx: number, dy: number): number =>
    bearing(origin, crs.unproject(x + fraction * dx, y + fraction * dy)).distanceM / fraction;
  const sides: Point = [side(transform[1], transform[4]), side(transform[2], transform[5])];
  const nominal: Point = [Math.hypot(transform[1], transform[4]), Math.hypot(transform[2], transform[5])];
  return sides.every((sideM) => sideM > 0) ? sides : nominal;
}

/** Where a raster meets a site: nowhere, once, or twice across a seam. `marginM` is read beyond the circle. */
export function placeRaster(raster: Raster, site: Site, marginM: number): Placement[] {
  const points = outline(site, raster.crs).filter(([x, y]) => Number.isFinite(x + y));
  if (!points.length) return [];
  const [columnM, rowM] = pixelSidesM(raster, site.centre);
  const [full] = raster.levels;
  const t = raster.transform;
  const place = (group: Point[], shiftDeg: number, slack: number): Placement[] => {
    const toPixel = invertAffine([t[0] + shiftDeg, t[1], t[2], t[3], t[4], t[5]]);
    const pixels = group.map(([x, y]) => applyAffine(toPixel, x, y));
    const columns = pixels.map(([column]) => column);
    const rows = pixels.map(([, row]) => row);
    const [column, width] = rangeAround(columns, full.width, 1 + marginM / columnM, slack);
    const [row, height] = rangeAround(rows, full.height, 1 + marginM / rowM, slack);
    return width > 0 && height > 0 ? [{ window: { column, row, width, height }, toPixel, columnM, rowM }] : [];
  };
  if (raster.crs.geographic) {
    const [middleLon] = applyAffine(t, full.width / 2, full.height / 2);
    const nearestDeg = lonNear(middleLon, site.centre.lon) - middleLon;
    return [-360, 360, 0].flatMap((turnDeg) => place(points, nearestDeg + turnDeg, 0));
  }
  const halves = splitAtSeam(points);
  return halves.flatMap((half) => place(half, 0, halves.length > 1 ? 0.25 : 0.005));
}

/** The side of a square with the area of the layer's finest pixel at the site; undefined if the layer misses it. */
export function resolutionM({ parts }: RasterLayer<unknown>, site: Site): number | undefined {
  const placements = parts.flatMap(({ raster }) => placeRaster(raster, site, 0));
  return placements.length ? Math.min(...placements.map(({ columnM, rowM }) => Math.sqrt(columnM * rowM))) : undefined;
}

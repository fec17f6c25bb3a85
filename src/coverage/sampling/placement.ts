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
const outlines = new WeakMap<Site, Map<Crs, Point[]>>();

/** Points in and around the circle, in a coordinate system; found once for all the tiles of a mosaic. */
function outline(site: Site, crs: Crs): Point[] {
  const known = outlines.get(site) ?? new Map<Crs, Point[]>();
  outlines.set(site, known);
  const found = known.get(crs);
  if (found) return found;
  const { west, south, east, north } = site.bounds;
  const corners = [west, east].flatMap((lon) => [south, north].map((lat) => crs.project({ lat, lon })));
  const web = (): Point[] => {
    const warp = site.warpTo(crs);
    return Array.from({ length: RINGS * SPOKES }, (_, i) => {
      const [radiusM, angleRad] = [
        (site.radiusM * ((i % RINGS) + 1)) / RINGS,
        (2 * Math.PI * Math.floor(i / RINGS)) / SPOKES,
      ];
      warp.at(radiusM * Math.sin(angleRad), radiusM * Math.cos(angleRad));
      return [warp.u, warp.v];
    });
  };
  const points = (crs.geographic ? corners : web()).filter(([x, y]) => Number.isFinite(x + y));
  known.set(crs, points);
  return points;
}

/** A circle across a projection's seam falls in two halves, at opposite edges of the map. */
function splitAtSeam(points: Point[]): Point[][] {
  const sorted = points.toSorted((a, b) => a[0] - b[0]);
  const extent = sorted[sorted.length - 1][0] - sorted[0][0];
  const gap = sorted.findIndex(([x], i) => i > 0 && x - sorted[i - 1][0] > extent / 3);
  return gap < 0 ? [points] : [sorted.slice(0, gap), sorted.slice(gap)];
}

/** The pixels around some points, with margins in pixels and as a share of the extent. */
function windowAround(raster: Raster, pixels: Point[], margins: Point, slack: number): PixelWindow | undefined {
  const [[column, columnEnd], [row, rowEnd]] = [raster.levels[0].width, raster.levels[0].height].map((size, axis) => {
    const values = pixels.map((pixel) => pixel[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const margin = margins[axis] + slack * (most - least);
    return [Math.max(0, Math.floor(least - margin)), Math.min(size, Math.ceil(most + margin))];
  });
  return column < columnEnd && row < rowEnd
    ? { column, row, width: columnEnd - column, height: rowEnd - row }
    : undefined;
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
  const points = outline(site, raster.crs);
  if (!points.length) return [];
  const [columnM, rowM] = pixelSidesM(raster, site.centre);
  const margins: Point = [1 + marginM / columnM, 1 + marginM / rowM];
  const t = raster.transform;
  const place = (group: Point[], shiftDeg: number, slack: number): Placement[] => {
    const toPixel = invertAffine([t[0] + shiftDeg, t[1], t[2], t[3], t[4], t[5]]);
    const pixels = group.map(([x, y]) => applyAffine(toPixel, x, y));
    const window = windowAround(raster, pixels, margins, slack);
    return window ? [{ window, toPixel, columnM, rowM }] : [];
  };
  if (raster.crs.geographic) {
    const [middleLon] = applyAffine(t, raster.levels[0].width / 2, raster.levels[0].height / 2);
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

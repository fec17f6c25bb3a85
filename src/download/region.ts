import { type Circle, circleBounds, RADIANS_PER_DEGREE } from '../geo/geodesic.js';
import { type Grid, rowLat, rowPixelAreaKm2 } from '../geo/grid.js';

const MEAN_EARTH_RADIUS_M = 6_371_009;
/** A degree of latitude, within 0.6%. */
export const METRES_PER_DEGREE = MEAN_EARTH_RADIUS_M * RADIANS_PER_DEGREE;
/** Room for the last step of a radial, and for the sphere's error in `halfWidthDeg`. */
const MARGIN = 1.015;
/** Room to interpolate at the rim. */
const MARGIN_PIXELS = 2;
const MAX_STRETCH = 8;

/** A corner of any one pixel, and the pixels' sides, in degrees. */
export type Lattice = Pick<Grid, 'left' | 'top' | 'pixelWidth' | 'pixelHeight'>;

export function withMargin({ centre, radiusM }: Circle): Circle {
  return { centre, radiusM: radiusM * MARGIN };
}

/** The power of two by which to widen a square of degrees so that it is nearly square on the ground. */
export function stretchAt(lat: number): number {
  return Math.min(MAX_STRETCH, 2 ** Math.round(-Math.log2(Math.cos(lat * RADIANS_PER_DEGREE))));
}

/** The part of a lattice around a circle. */
export function gridOver(circle: Circle, { left, top, pixelWidth, pixelHeight }: Lattice): Grid {
  const { west, south, east, north } = circleBounds(circle.centre, withMargin(circle).radiusM);
  const firstColumn = Math.floor((west - left) / pixelWidth) - MARGIN_PIXELS;
  const endColumn = Math.ceil((east - left) / pixelWidth) + MARGIN_PIXELS;
  const northPoleRow = Math.ceil((top - 90) / pixelHeight);
  const southPoleRow = Math.floor((top + 90) / pixelHeight);
  const firstRow = Math.max(Math.floor((top - north) / pixelHeight) - MARGIN_PIXELS, northPoleRow);
  const endRow = Math.min(Math.ceil((top - south) / pixelHeight) + MARGIN_PIXELS, southPoleRow);
  return {
    epsg: 4326,
    geographic: true,
    width: Math.min(endColumn - firstColumn, Math.ceil(360 / pixelWidth - 0.01)),
    height: endRow - firstRow,
    left: left + firstColumn * pixelWidth,
    top: top - firstRow * pixelHeight,
    pixelWidth,
    pixelHeight,
  };
}

/** The columns, from the first up to the second, whose centres lie between two longitudes. */
export function columnsBetween(grid: Grid, west: number, east: number): [first: number, end: number] {
  const column = (lon: number): number =>
    Math.max(0, Math.min(grid.width, Math.ceil((lon - grid.left) / grid.pixelWidth - 0.5)));
  return [column(west), column(east)];
}

/** How far the circle reaches east and west along a parallel, by the spherical law of cosines; 0 where it misses. */
export function halfWidthDeg({ centre, radiusM }: Circle, lat: number): number {
  const a = centre.lat * RADIANS_PER_DEGREE;
  const b = lat * RADIANS_PER_DEGREE;
  const cosine = (Math.cos(radiusM / MEAN_EARTH_RADIUS_M) - Math.sin(a) * Math.sin(b)) / (Math.cos(a) * Math.cos(b));
  return Math.acos(Math.max(-1, Math.min(1, cosine))) / RADIANS_PER_DEGREE;
}

/** The share of the circle whose pixels, numbered row by row, are gaps. */
export function gapShare(grid: Grid, circle: Circle, isGap: (pixel: number) => boolean): number {
  let gapKm2 = 0;
  let allKm2 = 0;
  for (let row = 0; row < grid.height; row++) {
    const reachDeg = halfWidthDeg(circle, rowLat(grid, row));
    const [first, end] = columnsBetween(grid, circle.centre.lon - reachDeg, circle.centre.lon + reachDeg);
    let count = 0;
    for (let column = first; column < end; column++) if (isGap(row * grid.width + column)) count++;
    gapKm2 += count * rowPixelAreaKm2(grid, row);
    allKm2 += (end - first) * rowPixelAreaKm2(grid, row);
  }
  // A circle can be smaller than a pixel.
  return allKm2 ? gapKm2 / allKm2 : Number(isGap((grid.height >> 1) * grid.width + (grid.width >> 1)));
}

export function percentText(share: number): string {
  return share < 0.001 ? 'under 0.1%' : `${(100 * share).toFixed(1)}%`;
}

/** A file's own pixel, doubled as often as it stays within the wanted one. */
export function overviewPixelDeg(ownDeg: number, wantedDeg: number): number {
  return ownDeg * 2 ** Math.max(0, Math.floor(Math.log2(wantedDeg / ownDeg)));
}

import type { PixelWindow, Raster } from '../../formats/raster/raster.js';
import { applyAffine, invertAffine } from '../../geo/affine.js';
import { type Bounds, type LatLon, lonNear } from '../../geo/geodesic.js';
import type { Box } from '../../geo/mapping.js';

type Pixel = readonly [column: number, row: number];

const LATTICE = 16;
/** Allows for an edge that bulges between the lattice's points. */
const PADDING = 0.01;

/** NaN off the edge of a world map, which some projections would push back onto 180°. */
export function placeOfPixel({ crs, transform }: Raster, column: number, row: number): LatLon {
  const place = crs.unproject(...applyAffine(transform, column, row));
  return !crs.geographic && Math.abs(place.lon) > 180 - 1e-9 ? { lat: Number.NaN, lon: Number.NaN } : place;
}

/** Places as a raster's pixel coordinates, with their longitudes as they are. */
function pixelFinder({ crs, transform }: Raster): (point: LatLon) => Pixel {
  const inverse = invertAffine(transform);
  return (point) => applyAffine(inverse, ...crs.project(point));
}

/** The same, with each longitude turned to lie nearest the raster's middle. */
export function nearestPixelFinder(raster: Raster): (point: LatLon) => Pixel {
  const find = pixelFinder(raster);
  const { width, height } = raster.levels[0];
  const middleLon = raster.crs.geographic ? placeOfPixel(raster, width / 2, height / 2).lon : 0;
  return ({ lat, lon }) => find({ lat, lon: lonNear(lon, middleLon) });
}

/** The part of a raster that a box maps onto, if any. */
export function imageOf(box: Box, raster: Raster, mapping: (x: number, y: number) => Pixel): Box | undefined {
  const steps = Array.from({ length: LATTICE + 1 }, (_, i) => i / LATTICE);
  const xs = steps.map((share) => box.minX + share * (box.maxX - box.minX));
  const ys = steps.map((share) => box.minY + share * (box.maxY - box.minY));
  const pixels = ys.flatMap((y) => xs.map((x) => mapping(x, y))).filter(([x, y]) => Number.isFinite(x + y));
  const extent = (axis: number, size: number): [number, number] => {
    const low = Math.min(...pixels.map((pixel) => pixel[axis]));
    const high = Math.max(...pixels.map((pixel) => pixel[axis]));
    return [Math.max(0, low - PADDING * (high - low)), Math.min(size, high + PADDING * (high - low))];
  };
  const [minX, maxX] = extent(0, raster.levels[0].width);
  const [minY, maxY] = extent(1, raster.levels[0].height);
  return minX < maxX && minY < maxY ? { minX, minY, maxX, maxY } : undefined;
}

export function wholePixels({ minX, minY, maxX, maxY }: Box): PixelWindow {
  const column = Math.floor(minX);
  const row = Math.floor(minY);
  return { column, row, width: Math.ceil(maxX) - column, height: Math.ceil(maxY) - row };
}

/** The parts of a raster, in fractional pixels, that hold `bounds`: two where they cross its seam. They never overlap. */
export function boxesOver(raster: Raster, { west, south, east, north }: Bounds): Box[] {
  const find = pixelFinder(raster);
  const limit = raster.crs.geographic ? Infinity : 180 - 1e-9;
  const boxes = [-360, 0, 360].flatMap((turn) => {
    const box = { minX: Math.max(-limit, west + turn), maxX: Math.min(limit, east + turn), minY: south, maxY: north };
    return (box.minX < box.maxX && imageOf(box, raster, (lon, lat) => find({ lat, lon }))) || [];
  });
  const overlap = (a: Box, b: Box): boolean =>
    a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;
  if (!boxes.some((a, i) => boxes.slice(0, i).some((b) => overlap(a, b)))) return boxes;
  const least = (key: keyof Box): number => Math.min(...boxes.map((box) => box[key]));
  const most = (key: keyof Box): number => Math.max(...boxes.map((box) => box[key]));
  return [{ minX: least('minX'), minY: least('minY'), maxX: most('maxX'), maxY: most('maxY') }];
}

import { pixelAt } from '../../formats/raster/pixel.js';
import type { Raster } from '../../formats/raster/raster.js';
import { applyAffine } from '../../geo/affine.js';
import { bearing, type LatLon } from '../../geo/geodesic.js';

/** Roughly where a raster lies and how large it is. */
export function footprint({ crs, transform, levels }: Raster): { centre: LatLon; pixelM: number; widthM: number } {
  const { width, height } = levels[0];
  const at = (down: number): LatLon => crs.unproject(...applyAffine(transform, width / 2, height / 2 + down));
  const pixelM = bearing(at(-0.5), at(0.5)).distanceM;
  return { centre: at(0), pixelM, widthM: pixelM * Math.sqrt(width * height) };
}

/** Whether two rasters show the same area, and so are different times and not tiles of a mosaic. */
export function coverSameArea(a: Raster, b: Raster): boolean {
  const sameGrid = a.crs.definition === b.crs.definition && a.transform.every((term, i) => term === b.transform[i]);
  if (sameGrid) return true;
  const first = footprint(a);
  const second = footprint(b);
  const alike = Math.abs(Math.log(first.widthM / second.widthM)) < Math.LN2;
  const holds = (raster: Raster, point: LatLon): boolean => pixelAt(raster, point) !== undefined;
  return alike && holds(a, second.centre) && holds(b, first.centre);
}

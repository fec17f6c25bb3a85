import { type Affine, applyAffine, invertAffine } from '../../geo/affine.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { Raster } from './raster.js';

/** Rounds as GDAL does, so that a point on a pixel's edge, as round coordinates often are, falls on the same side. */
function inverseOf(t: Affine): Affine {
  return t[2] || t[4] ? invertAffine(t) : [-t[0] / t[1], 1 / t[1], 0, -t[3] / t[5], 0, 1 / t[5]];
}

/** The full-resolution pixel that contains a point, whether the raster's longitudes run from −180 or from 0. */
export function pixelAt(raster: Raster, point: LatLon): { column: number; row: number } | undefined {
  const [x, y] = raster.crs.project(point);
  const toPixel = inverseOf(raster.transform);
  const { width, height } = raster.levels[0];
  for (const turn of raster.crs.geographic ? [0, 360, -360] : [0]) {
    const [column, row] = applyAffine(toPixel, x + turn, y).map(Math.floor);
    if (column >= 0 && column < width && row >= 0 && row < height) return { column, row };
  }
  return undefined;
}

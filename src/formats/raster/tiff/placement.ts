import { InputError } from '../../../base/errors.js';
import { type Affine, applyAffine } from '../../../geo/affine.js';
import { type Directory, TAG } from './directories.js';

const PIXEL_IS_POINT = 2;

function modelTransform(directory: Directory): Affine | undefined {
  const scale = directory.numbers(TAG.pixelScale);
  const tiepoints = directory.numbers(TAG.tiepoints);
  if (scale[0] && scale[1] && tiepoints.length >= 6) {
    const [column, row, , x, y] = Array.from(tiepoints);
    // GDAL takes a negative scale for a writer's slip, and the image as north-up all the same.
    const height = Math.abs(scale[1]);
    return [x - column * scale[0], scale[0], 0, y + row * height, 0, -height];
  }
  const matrix = directory.numbers(TAG.transformation);
  return matrix.length === 16 ? [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]] : undefined;
}

/** The transform in the file's own tags, from a pixel's corner. */
export function taggedTransform(directory: Directory): Affine | undefined {
  const t = modelTransform(directory);
  if (!t || directory.geoKeys().GTRasterTypeGeoKey !== PIXEL_IS_POINT) return t;
  const [x, y] = applyAffine(t, -0.5, -0.5);
  return [x, t[1], t[2], y, t[4], t[5]];
}

export function notGeoreferenced(directory: Directory): InputError {
  const { name } = directory.source;
  return new InputError(
    directory.numbers(TAG.tiepoints).length > 6
      ? `${name} is georeferenced only by ground control points, not as a grid. Warp it first, in QGIS or with gdalwarp.`
      : `${name} is not georeferenced: it has no GeoTIFF tags that place it, and no world file. ` +
          'Supply its .tfw and .prj files with it, or export it from your GIS as a GeoTIFF.',
  );
}

/** The coordinate system in the file's keys. Plain WGS 84 is told without loading the EPSG tables. */
export async function taggedCrs(directory: Directory): Promise<string | undefined> {
  const keys = directory.geoKeys();
  const projected = Object.keys(keys).some((key) => key.startsWith('Proj'));
  const geographic = keys.GTModelTypeGeoKey === 2 || (keys.GTModelTypeGeoKey === undefined && !projected);
  if (geographic && keys.GeographicTypeGeoKey === 4326) return 'EPSG:4326';
  return (await import('../../../geo/crs-geokeys.js')).definitionOfGeoKeys(keys);
}

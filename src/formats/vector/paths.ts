import { InputError } from '../../base/errors.js';
import { baseName, type FileStore } from '../../base/files.js';

const POLYGONS = /\.(?:geojson|json|shp|zip)$/i;
const SIDECAR = /\.(?:dbf|shx|prj|cpg|qix|sbn|sbx|qmd|shp\.xml)$/i;
const UNSUPPORTED = /\.(?:gpkg|kml|kmz|gml|gdb|fgb|tab|mif|topojson)$/i;
const RASTER = /\.(?:tiff?|nc4?|asc)$/i;

const isRaster = (path: string): boolean => RASTER.test(baseName(path));
const matching = (paths: readonly string[], pattern: RegExp): string[] =>
  paths.filter((path) => pattern.test(baseName(path)));

/** Beside rasters or unpacked polygons, JSON and zip files are metadata and the downloads that the rest came in. */
function polygonsInFolder(paths: readonly string[]): string[] {
  if (paths.some(isRaster)) return [];
  const unpacked = matching(paths, /\.(?:shp|geojson)$/i);
  return unpacked.length ? unpacked : matching(paths, POLYGONS);
}

/** The polygon files among a layer's files and folders; undefined where the layer is rasters. */
export async function polygonPaths(paths: readonly string[], files: FileStore): Promise<string[] | undefined> {
  const [unsupported] = matching(paths, UNSUPPORTED);
  if (unsupported) {
    throw new InputError(
      `${unsupported} is in a format that is not read. Export it as GeoJSON, a shapefile or a GeoTIFF.`,
    );
  }
  const polygons: string[] = [];
  const others: string[] = [];
  for (const path of paths) {
    const inside = isRaster(path) ? undefined : await files.list(path);
    const own = inside ? polygonsInFolder(inside) : matching([path], POLYGONS);
    if (own.length) polygons.push(...own);
    else if (!SIDECAR.test(baseName(path))) others.push(path);
  }
  if (polygons.length && others.length) {
    throw new InputError(`${polygons[0]} holds polygons and ${others[0]} does not. Give one kind of file to a layer.`);
  }
  if (!polygons.length && !others.length) {
    throw new InputError(`${paths[0]} only accompanies another file. Name the .shp file or the raster itself.`);
  }
  return polygons.length ? [...new Set(polygons)] : undefined;
}

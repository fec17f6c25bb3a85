import { InputError } from '../../base/errors.js';
import { baseName, type FileStore } from '../../base/files.js';

const POLYGONS = /\.(?:geojson|json|shp|zip)$/i;
const SIDECAR = /\.(?:dbf|shx|prj|cpg|qix|sbn|sbx|qmd|shp\.xml)$/i;
const UNSUPPORTED = /\.(?:gpkg|kml|kmz|gml|gdb|fgb|tab|mif|topojson)$/i;
const RASTER = /\.(?:tiff?|nc4?|asc)$/i;

const named =
  (pattern: RegExp): ((path: string) => boolean) =>
  (path) =>
    pattern.test(baseName(path));

/** The polygon files among a layer's files and folders; undefined where the layer is rasters. */
export async function polygonPaths(paths: readonly string[], files: FileStore): Promise<string[] | undefined> {
  const unsupported = paths.find(named(UNSUPPORTED));
  if (unsupported) {
    throw new InputError(
      `${unsupported} is in a format that is not read. Export it as GeoJSON, a shapefile or a GeoTIFF.`,
    );
  }
  const polygons: string[] = [];
  const others: string[] = [];
  for (const path of paths) {
    const inside = named(RASTER)(path) ? undefined : await files.list(path);
    // Beside rasters, JSON and zip files are metadata and the downloads that the rasters came in.
    const found = inside ? (inside.some(named(RASTER)) ? [] : inside) : [path];
    const own = found.filter(
      named(inside && found.some(named(/\.(?:shp|geojson)$/i)) ? /\.(?:shp|geojson)$/i : POLYGONS),
    );
    if (own.length) polygons.push(...own);
    else if (!named(SIDECAR)(path)) others.push(path);
  }
  if (polygons.length && others.length) {
    throw new InputError(`${polygons[0]} holds polygons and ${others[0]} does not. Give one kind of file to a layer.`);
  }
  if (!polygons.length && !others.length) {
    throw new InputError(`${paths[0]} only accompanies another file. Name the .shp file or the raster itself.`);
  }
  return polygons.length ? [...new Set(polygons)] : undefined;
}

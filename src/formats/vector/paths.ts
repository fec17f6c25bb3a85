import { InputError } from '../../base/errors.js';
import { baseName, type FileStore } from '../../base/files.js';
import { isArchiveName, pickWithin } from '../archive/store.js';
import { isOwnRasterName, isRasterName } from '../raster/open.js';
import { standIn } from '../stand-in.js';

const POLYGONS = /\.(?:geojson|shp)(?:\.gz)?$/i;
const JSON_FILE = /\.json(?:\.gz)?$/i;
const SIDECAR = /\.(?:dbf|shx|prj|cpg|qix|sbn|sbx|qmd|shp\.xml|hdr|stx|blw|bil\.aux\.xml)$/i;
const FOR_GDAL = /\.(?:gpkg|kml|gml|gdb|fgb|tab|mif|topojson)(?:\.gz)?$/i;
/** One layer of a file with several, as in `stands.gpkg/mature`. */
const LAYER_PATH = /^(.*\.(?:gpkg|gdb|gml))[\\/]([^\\/]+)$/i;

const matching = (paths: readonly string[], pattern: RegExp): string[] =>
  paths.filter((path) => pattern.test(baseName(path)));

/** The file that a path names for GDAL, and the layer in it; undefined for the formats that are read without. */
export function gdalTarget(path: string): { file: string; layer?: string } | undefined {
  if (FOR_GDAL.test(baseName(path))) return { file: path };
  const [, file, layer] = LAYER_PATH.exec(path) ?? [];
  return file && !POLYGONS.test(layer) && !isRasterName(layer) ? { file, layer } : undefined;
}

export const notRead = (path: string): InputError =>
  new InputError(`${path} is in a format that is not read. Export it as GeoJSON, a shapefile or a GeoTIFF.`);

/** A GeoPackage may hold rasters in place of shapes. */
async function holdsShapes(path: string, files: FileStore): Promise<boolean> {
  if (!/\.gpkg(?:\.gz)?$/i.test(baseName(path))) return true;
  if (!(await files.gdal?.())) throw notRead(path);
  const { openTables } = await import('../gdal/tables.js');
  const file = await openTables(path, files).catch((error) => {
    // GDAL does not open a GeoPackage of rasters alone as vectors.
    if (error instanceof InputError && error.message.includes('not recognized')) return undefined;
    throw error;
  });
  file?.close();
  return Boolean(file?.tables.some(({ geometry }) => geometry));
}

/** The files that say what a folder holds. Beside them, JSON is metadata and KML a preview. */
async function dataAmong(paths: string[]): Promise<string[]> {
  const rasters = paths.filter(isRasterName);
  const kinds = [rasters.filter(isOwnRasterName), matching(paths, POLYGONS), rasters, matching(paths, FOR_GDAL)];
  return kinds.find((kind) => kind.length) ?? [];
}

/** A member's path from its archive's name on. */
const memberName = (archive: string, member: string): string =>
  member.slice(member.lastIndexOf(`${baseName(archive)}/`));

async function polygonsAt(path: string, files: FileStore, warnings: string[]): Promise<string[]> {
  if (isRasterName(path)) return [];
  const named = gdalTarget(path) || POLYGONS.test(baseName(path)) || JSON_FILE.test(baseName(path));
  const inside = named ? undefined : await files.list(path);
  if (!inside) return named && (await holdsShapes(path, files)) ? [path] : [];
  const data = await pickWithin(inside, files, dataAmong);
  if (!data.length) return matching(inside, JSON_FILE);
  const shapes = matching(inside, POLYGONS);
  if (isArchiveName(path) && shapes.length === 1 && isRasterName(data[0])) {
    warnings.push(
      `${baseName(path)} holds both polygons and rasters, and ${baseName(shapes[0])} is read. For a raster, unpack it or, in a command or scenario, write ${memberName(path, data[0])}.`,
    );
    return shapes;
  }
  if (data.some(isRasterName) || !(await holdsShapes(data[0], files))) return [];
  if (data.length > 1 && isArchiveName(path)) {
    const names = data.slice(0, 20).map(baseName).join(', ');
    throw new InputError(
      `${(await files.open(path)).name} holds ${data.length} sets of shapes (${names}). Unpack it and give the one that you need or, in a command or scenario, write ${memberName(path, data[0])}.`,
    );
  }
  return data;
}

/** The polygon files among a layer's files, folders and archives; undefined where the layer is rasters. */
export async function polygonPaths(
  paths: readonly string[],
  files: FileStore,
  warnings: string[] = [],
): Promise<string[] | undefined> {
  const polygons: string[] = [];
  const others: string[] = [];
  for (const path of paths.filter((each) => !SIDECAR.test(baseName(each)))) {
    const stored = await standIn<string[]>(files, 'polygonPaths', path, warnings);
    const own = stored ?? (await polygonsAt(path, files, warnings));
    if (own.length) polygons.push(...own);
    else others.push(path);
  }
  if (polygons.length && others.length) {
    throw new InputError(`${polygons[0]} holds polygons and ${others[0]} does not. Give one kind of file to a layer.`);
  }
  if (!polygons.length && !others.length) {
    throw new InputError(`${paths[0]} only accompanies another file. Name the .shp file or the raster itself.`);
  }
  return polygons.length ? [...new Set(polygons)] : undefined;
}

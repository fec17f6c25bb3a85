import { InputError } from '../../base/errors.js';
import { baseName } from '../../base/files.js';
import { isArchiveName, withArchives } from '../../formats/archive/store.js';
import { rasterPaths } from '../../formats/raster/open.js';
import { gdalTarget, polygonPaths } from '../../formats/vector/paths.js';
import { filesIn, isValue } from '../forms.js';
import type { LayerInput, LayerRequest } from './input.js';

type Value = number | string;

/** The ways in which one layer may be given. */
interface Openers<T> {
  values(values: Value[]): T | Promise<T>;
  rasters(input: LayerInput): Promise<T>;
  polygons?(input: LayerInput, paths: string[]): Promise<T>;
}

/** The word that a user meant as a name, though it was taken for a path and may have been made absolute. */
async function mistypedName(paths: readonly string[], { files, names }: LayerRequest): Promise<string | undefined> {
  const word = baseName(paths[0]);
  // An exact name is never taken for a path, so `maps/wet` is a missing file.
  if (!names || paths.length > 1 || !word || /\.[a-z]/i.test(word) || isValue(word, names)) return undefined;
  if (gdalTarget(paths[0]) || (await files.exists(paths[0])) || (await files.list(paths[0]))) return undefined;
  // The slash of a unit is no folder.
  return /(?:^|[\\/])([-+.\d][^\\/]*\/c?m)$/.exec(paths[0])?.[1] ?? word;
}

/** A download of rasters may bring their outlines as a shapefile. */
async function areArchivesOfRasters({ spec, files }: LayerInput): Promise<boolean> {
  return spec.files.every(isArchiveName) && (await rasterPaths(spec.files, files).catch(() => [])).length > 0;
}

/** Opens a layer by whichever of the ways it is given in. */
export async function openAsGiven<T>(request: LayerRequest, open: Openers<T>): Promise<T> {
  const { spec, names, files } = request;
  const long = filesIn(spec, names);
  if (!long) return open.values([spec as Value | Value[]].flat());
  if (long.files.every((text) => isValue(text, names)) && !(await files.exists(long.files[0]))) {
    return open.values(long.files);
  }
  const word = await mistypedName(long.files, request);
  if (word) return open.values([word]);
  const input = { ...request, files: withArchives(files), spec: long, warnings: [] };
  const polygons = await polygonPaths(long.files, input.files, input.warnings);
  if (!polygons) return open.rasters(input);
  if (open.polygons) return open.polygons(input, polygons);
  if (await areArchivesOfRasters(input)) return open.rasters({ ...input, warnings: [] });
  throw new InputError(`${polygons[0]} holds polygons, but this layer takes a raster or a value.`);
}

export function only(values: readonly Value[]): Value {
  if (values.length === 1) return values[0];
  throw new InputError(`This layer takes one value, not ${values.length}. Give one, or a file.`);
}

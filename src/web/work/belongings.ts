import { splitAtProject } from '../../project/name.js';
import { containerOf } from '../files/catalogue.js';
import { besidePath, isSidecarOf } from '../files/sidecars.js';

/** The names that a scenario's path stands for: a file with its sidecars, or all in a folder. */
export function belongingTo(path: string, names: Iterable<string>): string[] {
  const file = splitAtProject(path)?.project ?? containerOf(path);
  // A virtual raster's tiles and an ArcInfo grid's parts lie anywhere in its folder.
  const folder = /\.(?:vrt|adf)$/i.test(file) ? besidePath(file, '') : `${file.replace(/[\\/]+$/, '')}/`;
  return [...names].filter(
    (name) => name === path || name === file || name.startsWith(folder) || isSidecarOf(name, file),
  );
}

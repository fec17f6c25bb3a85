import { withArchives } from '../../formats/archive/store.js';
import { datasetParts } from '../../formats/gdal/companions.js';
import { rasterPaths } from '../../formats/raster/open.js';
import { polygonPaths } from '../../formats/vector/paths.js';
import { nodeFiles } from '../../host/node-files.js';
import { containerOf } from '../../web/files/catalogue.js';

/** The files of a folder that a layer would read: its rasters or polygons, or the archives that hold them. */
export async function dataInFolder(folder: string): Promise<string[]> {
  const files = withArchives(nodeFiles);
  const paths = (await polygonPaths([folder], files)) ?? (await rasterPaths([folder], files));
  return [...new Set(paths.map((path) => folder + containerOf(path.slice(folder.length))))];
}

/** The tiles of a virtual raster or the parts of an ArcInfo grid, by their names from its folder; else none. */
export async function partsOf(path: string): Promise<[name: string, path: string][]> {
  if (!/\.(?:vrt|adf)$/i.test(path)) return [];
  return [...(await datasetParts(path, nodeFiles))].map(([name, part]) => [name, part.path]);
}

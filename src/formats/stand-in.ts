import type { FileStore } from '../base/files.js';

/** The functions that turn a layer's files into rasters and polygons. */
export type Reader = 'rasterPaths' | 'polygonPaths' | 'raster' | 'polygons';

/** Files that may answer in a reader's place, as a project does with what it has stored. */
export interface StandInStore extends FileStore {
  /** What the reader would give for a path; undefined where it must read the file itself. */
  standIn?<T>(reader: Reader, path: string, options?: object): Promise<T | undefined>;
}

export async function standIn<T>(
  files: StandInStore,
  reader: Reader,
  path: string,
  options?: object,
): Promise<T | undefined> {
  return files.standIn?.<T>(reader, path, options);
}

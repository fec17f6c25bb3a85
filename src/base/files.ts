/** A file on disk, a blob or a URL, read in pieces. */
export interface ByteSource {
  /** The path or URL, as messages should show it. */
  readonly name: string;
  readonly sizeBytes: number;
  /** Gives fewer bytes than asked only at the end of the file. The caller owns the result. */
  read(offset: number, lengthBytes: number): Promise<Uint8Array>;
}

/** Starts gdal3.js's Emscripten module with these settings. */
export type GdalPackage = (settings: object) => Promise<unknown>;

/** Where the names in a scenario lead. */
export interface FileStore {
  /** Throws an `InputError` where there is no such file. */
  open(path: string): Promise<ByteSource>;
  exists(path: string): Promise<boolean>;
  /** The paths of the files in a folder, sorted; undefined where `path` is no folder. */
  list(path: string): Promise<string[] | undefined>;
  /** Loads the optional converter of other formats; undefined where it is not installed. */
  gdal?(): Promise<GdalPackage | undefined>;
}

/** Reads built-in data by its path under `layers/`. */
export type ReadBuiltin = (path: string) => Promise<Uint8Array>;

/** Compresses to a zlib stream. */
export type Deflate = (bytes: Uint8Array) => Promise<Uint8Array>;

/** A finished export, not yet saved. */
export interface OutputFile {
  name: string;
  content: Uint8Array | string;
}

export function memorySource(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    sizeBytes: bytes.length,
    read: async (offset, lengthBytes) => new Uint8Array(bytes.subarray(offset, offset + lengthBytes)),
  };
}

export function isUrl(path: string): boolean {
  return /^https?:\/\//i.test(path);
}

export function baseName(path: string): string {
  return (isUrl(path) ? path.replace(/[?#].*$/, '') : path).replace(/[\\/]+$/, '').replace(/^.*[\\/]/, '');
}

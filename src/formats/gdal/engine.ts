import type { GdalPackage } from '../../base/files.js';

/** The part of gdal3.js's Emscripten module that is used. */
interface Wasm {
  FS: {
    mkdirTree(path: string): void;
    writeFile(path: string, bytes: Uint8Array, options: { canOwn: boolean }): void;
    readFile(path: string): Uint8Array;
    readdir(path: string): string[];
    unlink(path: string): void;
  };
  ccall(name: string, returns: string | null, types: string[], values: (string | number)[]): unknown;
  _malloc(sizeBytes: number): number;
  _free(pointer: number): void;
  setValue(pointer: number, value: number, type: '*'): void;
  stringToUTF8(text: string, pointer: number, sizeBytes: number): void;
  lengthBytesUTF8(text: string): number;
  UTF8ToString(pointer: number): string;
}

export type DatasetKind = 'raster' | 'vector';

/** GDAL_OF_RASTER or GDAL_OF_VECTOR, with GDAL_OF_VERBOSE_ERROR. */
const OPEN_FLAGS = { raster: 0x42, vector: 0x44 };
const CE_FAILURE = 3;
const POINTER_BYTES = 4;
const OUTPUT_FOLDER = '/output';

const ENVIRONMENT = {
  PROJ_LIB: '/usr/share/proj',
  GDAL_DATA: '/usr/share/gdal',
  GDAL_NUM_THREADS: '0',
  GDAL_CACHEMAX: '64',
  // Otherwise some GRIB 1 tables are labelled °C and left in kelvin.
  GRIB_NORMALIZE_UNITS: 'NO',
  // A sheet's cells pass as they are, and the table reader finds the heading.
  OGR_XLSX_HEADERS: 'DISABLE',
  OGR_XLSX_FIELD_TYPES: 'STRING',
  OGR_ODS_HEADERS: 'DISABLE',
  OGR_ODS_FIELD_TYPES: 'STRING',
};

/**
 * GDAL, on a file system in memory: it sees only what `write` gave it, and has neither the disk nor the network.
 * gdal3.js's own wrapper is passed over, since it mounts the user's folder, sets globals and prints.
 */
export class Gdal {
  /** Whether the WebAssembly has crashed, after which its memory cannot be trusted. */
  crashed = false;

  private constructor(private readonly wasm: Wasm) {}

  static async start(create: GdalPackage): Promise<Gdal> {
    const silent = (): void => {};
    const preRun = [({ ENV }: { ENV: object }): object => Object.assign(ENV, ENVIRONMENT)];
    const gdal = new Gdal((await create({ print: silent, printErr: silent, preRun })) as Wasm);
    gdal.wasm.FS.mkdirTree(OUTPUT_FOLDER);
    gdal.call('GDALAllRegister');
    return gdal;
  }

  write(path: string, bytes: Uint8Array): void {
    this.wasm.FS.mkdirTree(path.slice(0, path.lastIndexOf('/')));
    this.wasm.FS.writeFile(path, bytes, { canOwn: true });
  }

  remove(path: string): void {
    this.wasm.FS.unlink(path);
  }

  /** A handle to the dataset. */
  open(path: string, kind: DatasetKind): number {
    this.call('CPLErrorReset');
    const dataset = this.call('GDALOpenEx', path, OPEN_FLAGS[kind], 0, 0, 0);
    if (!dataset) throw this.lastError();
    return dataset;
  }

  close(dataset: number): void {
    if (!this.crashed) this.call('GDALClose', dataset);
  }

  /** What `gdalinfo -json` or `ogrinfo -json` prints. */
  describe<Info>(dataset: number, kind: DatasetKind): Info {
    const program = kind === 'raster' ? 'GDALInfo' : 'GDALVectorInfo';
    const words = kind === 'raster' ? ['-json', '-noct', '-norat'] : ['-json', '-so'];
    const text = this.withOptions(program, words, (options) => this.call(program, dataset, options));
    if (!text) throw this.lastError();
    const json = this.wasm.UTF8ToString(text);
    this.wasm._free(text);
    return JSON.parse(json);
  }

  /** Runs `gdal_translate` or `ogr2ogr`, and gives the files that it wrote by their names. */
  convert(dataset: number, kind: DatasetKind, name: string, words: string[]): Map<string, Uint8Array> {
    const program = kind === 'raster' ? 'GDALTranslate' : 'GDALVectorTranslate';
    const target = `${OUTPUT_FOLDER}/${name}`;
    this.call('CPLErrorReset');
    const result = this.withOptions(program, words, (options) =>
      kind === 'raster'
        ? this.call(program, target, dataset, options, 0)
        : this.withPointers([dataset], (datasets) => this.call(program, target, 0, 1, datasets, options, 0)),
    );
    if (result) this.close(result);
    const written = this.takeOutputs();
    // A tile that cannot be read may leave a result with a hole in it.
    if (!result || this.call('CPLGetLastErrorType') >= CE_FAILURE) throw this.lastError();
    return written;
  }

  private takeOutputs(): Map<string, Uint8Array> {
    const written = new Map<string, Uint8Array>();
    for (const name of this.wasm.FS.readdir(OUTPUT_FOLDER).filter((entry) => !entry.startsWith('.'))) {
      written.set(name, this.wasm.FS.readFile(`${OUTPUT_FOLDER}/${name}`));
      this.remove(`${OUTPUT_FOLDER}/${name}`);
    }
    return written;
  }

  private call(name: string, ...values: (string | number)[]): number {
    const types = values.map((value) => typeof value);
    try {
      return this.wasm.ccall(name, 'number', types, values) as number;
    } catch {
      this.crashed = true;
      throw new Error('GDAL stopped on it');
    }
  }

  private lastError(): Error {
    const message = this.wasm.UTF8ToString(this.call('CPLGetLastErrorMsg'));
    return new Error(message.replace(/\/input\/\d+\//g, '').replace(/[.\s]*(?:\n.*)?$/s, '') || 'GDAL gives no reason');
  }

  /** Lends a C array that ends with a null pointer. */
  private withPointers(pointers: number[], use: (array: number) => number): number {
    const array = this.wasm._malloc(POINTER_BYTES * (pointers.length + 1));
    for (const [i, pointer] of [...pointers, 0].entries()) this.wasm.setValue(array + POINTER_BYTES * i, pointer, '*');
    const result = use(array);
    this.wasm._free(array);
    return result;
  }

  private withOptions(program: string, words: string[], use: (options: number) => number): number {
    const strings = words.map((word) => {
      const sizeBytes = this.wasm.lengthBytesUTF8(word) + 1;
      const pointer = this.wasm._malloc(sizeBytes);
      this.wasm.stringToUTF8(word, pointer, sizeBytes);
      return pointer;
    });
    const options = this.withPointers(strings, (array) => this.call(`${program}OptionsNew`, array, 0));
    for (const pointer of strings) this.wasm._free(pointer);
    if (!options) throw this.lastError();
    const result = use(options);
    this.call(`${program}OptionsFree`, options);
    return result;
  }
}

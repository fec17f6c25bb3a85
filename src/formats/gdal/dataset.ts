import { InputError, messageOf } from '../../base/errors.js';
import type { FileStore, GdalPackage } from '../../base/files.js';
import { datasetParts, type Part, stagedName } from './companions.js';
import { type DatasetKind, Gdal } from './engine.js';

/** GDAL reads from memory. Past this, the datasets that were used longest ago make room. */
const MAX_HELD_BYTES = 2 ** 30;

/** A dataset whose files are in GDAL's memory. */
interface Held {
  gdal: Gdal;
  paths: string[];
  folder: string;
  sizeBytes: number;
  /** By kind and table. */
  handles: Map<string, number>;
}

let running: Gdal | undefined;
let foldersMade = 0;
/** Oldest first. */
const held = new Map<Dataset, Held>();
/** One job runs at a time, so that none loses its files to another. */
let lastJob: Promise<unknown> = Promise.resolve();

function release(dataset: Dataset): void {
  const entry = held.get(dataset);
  if (!entry) return;
  held.delete(dataset);
  for (const handle of entry.handles.values()) entry.gdal.close(handle);
  for (const path of entry.paths) entry.gdal.remove(path);
}

function makeRoom(sizeBytes: number): void {
  let totalBytes = [...held.values()].reduce((sum, entry) => sum + entry.sizeBytes, sizeBytes);
  for (const [dataset, entry] of held) {
    if (totalBytes <= MAX_HELD_BYTES) return;
    totalBytes -= entry.sizeBytes;
    release(dataset);
  }
}

/** A user's file, with its companions, as GDAL reads it. */
export class Dataset {
  private constructor(
    /** As messages should show it. */
    readonly name: string,
    private readonly entry: string,
    private readonly parts: Map<string, Part>,
    private readonly files: FileStore,
    private readonly create: GdalPackage,
  ) {}

  /**
   * Undefined where gdal3.js is absent.
   * @param text What GDAL is to read in place of the file.
   */
  static async of(path: string, files: FileStore, text?: string): Promise<Dataset | undefined> {
    const create = await files.gdal?.();
    if (!create) return undefined;
    const entry = stagedName(path);
    const parts = text === undefined ? await datasetParts(path, files) : new Map([[entry, { path, text }]]);
    const name = parts.has(entry) ? (await files.open(path)).name : path;
    return new Dataset(name, entry, parts, files, create);
  }

  /**
   * Lends the open dataset.
   * @param table One of the rasters in a GeoPackage.
   */
  use<T>(kind: DatasetKind, work: (gdal: Gdal, handle: number) => T, table?: string): Promise<T> {
    const job = lastJob.then(async () => {
      const { gdal, folder, handles } = await this.hold();
      const path = table ? `GPKG:${folder}/${this.entry}:${table}` : `${folder}/${this.entry}`;
      try {
        const handle = handles.get(kind + path) ?? gdal.open(path, kind);
        handles.set(kind + path, handle);
        return work(gdal, handle);
      } catch (error) {
        release(this);
        if (error instanceof InputError) throw error;
        throw new InputError(
          `${this.name} could not be converted: ${messageOf(error).slice(0, 300)}. Check that it is whole, with its header and sidecars beside it, or export it again from QGIS.`,
        );
      }
    });
    lastJob = job.catch(() => undefined);
    return job;
  }

  /** Frees the memory, until the next use. */
  close(): void {
    lastJob = lastJob.then(() => release(this)).catch(() => undefined);
  }

  private async hold(): Promise<Held> {
    if (!running || running.crashed) {
      held.clear();
      running = await Gdal.start(this.create);
    }
    const entry = held.get(this) ?? (await this.copyInto(running));
    held.delete(this);
    held.set(this, entry);
    return entry;
  }

  private async copyInto(gdal: Gdal): Promise<Held> {
    let sizeBytes = 0;
    for (const { path } of this.parts.values()) sizeBytes += (await this.files.open(path)).sizeBytes;
    if (sizeBytes > MAX_HELD_BYTES) {
      throw new InputError(
        `${this.name} has over ${MAX_HELD_BYTES / 2 ** 20} MB with its other files, which is the limit for its format. Clip it or save it as a GeoTIFF; for a VRT, name the files that it lists.`,
      );
    }
    makeRoom(sizeBytes);
    const folder = `/input/${++foldersMade}`;
    const contents = new Map<string, Uint8Array>();
    for (const [name, { path, text }] of this.parts) {
      const source = await this.files.open(path);
      const bytes = text === undefined ? await source.read(0, source.sizeBytes) : new TextEncoder().encode(text);
      contents.set(`${folder}/${name}`, bytes);
    }
    for (const [path, bytes] of contents) gdal.write(path, bytes);
    return { gdal, folder, sizeBytes, paths: [...contents.keys()], handles: new Map() };
  }
}

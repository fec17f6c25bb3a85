import { strToU8 } from 'fflate';
import { InputError } from '../base/errors.js';
import { type ByteSource, baseName, type Deflate, type FileStore } from '../base/files.js';
import type { RunOptions } from '../base/progress.js';
import { MAX_UNPACKED_BYTES } from '../formats/archive/expand.js';
import { openRaster, rasterPaths } from '../formats/raster/open.js';
import type { Raster, RasterOptions } from '../formats/raster/raster.js';
import type { Reader, StandInStore } from '../formats/stand-in.js';
import { polygonPaths } from '../formats/vector/paths.js';
import { type PolygonFile, readPolygons } from '../formats/vector/read.js';
import type { Bounds } from '../geo/geodesic.js';
import type { Aliases, Original } from './aliases.js';
import { clipPolygons } from './clip-polygons.js';
import { correctionsOf, type Listing, type Manifest, type StoredRaster } from './format.js';
import { recordWithoutFolders, withoutFolders } from './privacy.js';
import { headerOf, RasterRecording } from './record-raster.js';

type PolygonOptions = Parameters<typeof readPolygons>[2];
type Contents = Pick<Manifest, 'files' | 'rasterLists' | 'polygonLists' | 'rasters' | 'polygons'>;
type RasterEntry = Pick<StoredRaster, 'path' | 'corrections' | 'offered' | 'header'> & { recording?: RasterRecording };
type PolygonEntry = { path: string; corrections: string; file: PolygonFile; areas: Bounds[] };

/** A project is put together in memory, twice over. */
const MAX_PROJECT_BYTES = 2 ** 30;

function tooLarge(what: string, limitBytes: number): InputError {
  const cure = 'Give a smaller radius, give large rasters overviews, or clip the file.';
  return new InputError(`${what} would take more than ${limitBytes / 2 ** 20} MB of the project. ${cure}`);
}

/** Lets a run read the user's files under their aliases, and notes all that it reads. */
export class Recorder {
  private readonly aliases: Aliases;
  private readonly opened = new Map<string, ByteSource>();
  private readonly rasterLists = new Map<string, Listing>();
  private readonly polygonLists = new Map<string, Listing>();
  private readonly rasters = new Map<string, RasterEntry>();
  private readonly polygons = new Map<string, PolygonEntry>();
  /** Set while layers are only being opened. */
  glancing = false;

  constructor(aliases: Aliases) {
    this.aliases = aliases;
  }

  store(gdal: FileStore['gdal']): StandInStore {
    const readers: Record<Reader, (alias: string, options: never) => Promise<unknown>> = {
      rasterPaths: (alias) => this.listRasters(alias),
      polygonPaths: (alias, warnings) => this.listPolygons(alias, warnings),
      raster: (alias, options) => this.raster(alias, options),
      polygons: (alias, options) => this.polygonFile(alias, options),
    };
    return {
      gdal,
      standIn: <T>(reader: Reader, alias: string, options?: object) =>
        readers[reader](alias, options as never) as Promise<T>,
      open: async (alias) => {
        const { files, path } = this.originalOf(alias);
        const source = await files.open(path);
        this.opened.set(alias, source);
        return { name: alias, sizeBytes: source.sizeBytes, read: (offset, length) => source.read(offset, length) };
      },
      exists: async (alias) => Boolean(this.aliases.originalOf(alias)),
      list: async (alias) => {
        const original = this.aliases.originalOf(alias);
        const paths = await original?.files.list(original.path);
        return paths && this.aliases.members(alias, paths);
      },
    };
  }

  private originalOf(alias: string): Original {
    const original = this.aliases.originalOf(alias);
    if (!original) throw new InputError(`${baseName(alias)} is not among the scenario's files.`);
    return original;
  }

  private async listRasters(alias: string): Promise<string[]> {
    const { files, path } = this.originalOf(alias);
    const members = this.aliases.members(alias, await rasterPaths([path], files));
    this.rasterLists.set(alias, { path: alias, members, warnings: [] });
    return members;
  }

  private async listPolygons(alias: string, warnings: string[]): Promise<string[]> {
    const { files, path } = this.originalOf(alias);
    const own: string[] = [];
    const members = this.aliases.members(alias, (await polygonPaths([path], files, own)) ?? []);
    this.polygonLists.set(alias, { path: alias, members, warnings: own.map(withoutFolders) });
    warnings.push(...own);
    return members;
  }

  private async raster(alias: string, options: RasterOptions): Promise<Raster> {
    const { files, path } = this.originalOf(alias);
    const offered: StoredRaster['offered'] = [];
    const prefer: RasterOptions['prefer'] = (variable) => {
      const { name, unit, standardName, longName } = variable;
      const wanted = options.prefer?.(variable) ?? false;
      offered.push({ name, unit, standardName, longName, wanted });
      return wanted;
    };
    const entry = (): RasterEntry => {
      const fresh = { path: alias, corrections: correctionsOf(options), offered };
      const key = JSON.stringify(fresh);
      if (!this.rasters.has(key)) this.rasters.set(key, fresh);
      return this.rasters.get(key) as RasterEntry;
    };
    // A refusal is noted too: a layer may try again for another variable, or leave the file out.
    const original = await openRaster(path, files, { ...options, prefer }).finally(entry);
    const recording = entry().recording ?? new RasterRecording(original);
    Object.assign(entry(), { recording, header: headerOf(original) });
    return {
      ...original,
      name: alias,
      read: (band, level, window, spare) => {
        recording.note(band, level, window, this.glancing);
        return original.read(band, level, window, spare);
      },
    };
  }

  private async polygonFile(alias: string, options: PolygonOptions): Promise<PolygonFile> {
    const { files, path } = this.originalOf(alias);
    const corrections = correctionsOf(options);
    const key = alias + corrections;
    if (!this.polygons.has(key)) {
      this.polygons.set(key, { path: alias, corrections, file: await readPolygons(path, files, options), areas: [] });
    }
    const { file, areas } = this.polygons.get(key) as PolygonEntry;
    // A layer may replace the attributes of the features that it is given.
    const features = file.features.map((feature) => ({ ...feature }));
    return { ...file, name: alias, features, onArea: (bounds) => areas.push(bounds) };
  }

  /** The project's members, and its manifest's account of them. */
  async pack(deflate: Deflate, run: RunOptions): Promise<{ contents: Contents; members: Map<string, Uint8Array> }> {
    const members = new Map<string, Uint8Array>();
    const rasters = await this.packRasters(members, deflate, run);
    const polygons = await this.packPolygons(members);
    const files = await this.packFiles(members);
    const lists = { rasterLists: [...this.rasterLists.values()], polygonLists: [...this.polygonLists.values()] };
    return { contents: { files, ...lists, rasters, polygons }, members };
  }

  private async packRasters(
    members: Map<string, Uint8Array>,
    deflate: Deflate,
    { signal, onProgress }: RunOptions,
  ): Promise<Contents['rasters']> {
    const entries = [...this.rasters.values()];
    const pieceCount = entries.reduce((sum, { recording }) => sum + (recording?.pieceCount ?? 0), 0);
    const rasters: StoredRaster[] = [];
    let done = 0;
    let totalBytes = 0;
    for (const [i, { recording, ...entry }] of entries.entries()) {
      const packed = await recording?.pack(deflate, (sizeBytes) => {
        signal?.throwIfAborted();
        totalBytes += sizeBytes;
        if (totalBytes > MAX_PROJECT_BYTES)
          throw tooLarge(`With ${baseName(entry.path)}, the rasters`, MAX_PROJECT_BYTES);
        onProgress?.({ stage: 'Packing the project', fraction: ++done / pieceCount });
      });
      const member = `rasters/${i}.bin`;
      members.set(member, packed?.bytes ?? new Uint8Array(0));
      rasters.push({ ...entry, member, coarsestLevel: recording?.coarsestLevel, pieces: packed?.pieces ?? [] });
    }
    return rasters;
  }

  private async packPolygons(members: Map<string, Uint8Array>): Promise<Contents['polygons']> {
    const polygons: Contents['polygons'] = [];
    for (const [i, { path, corrections, file, areas }] of [...this.polygons.values()].entries()) {
      const clipped = await clipPolygons(file.features, areas);
      const rows = (clipped ?? file.features).map(({ attributes, polygons }) =>
        JSON.stringify({
          attributes: recordWithoutFolders(attributes),
          polygons: polygons.map((rings) => rings.map((ring) => [...ring])),
        }),
      );
      // Half the limit on a member, which is also the longest text that JavaScript can hold.
      const limitBytes = MAX_UNPACKED_BYTES / 2;
      if (rows.reduce((sum, row) => sum + row.length, 0) > limitBytes) throw tooLarge(baseName(path), limitBytes);
      const member = `polygons/${i}.json`;
      members.set(member, strToU8(`[${rows.join(',\n')}]\n`));
      const warnings = new Set(file.warnings.map((text) => withoutFolders(text.replaceAll(file.name, baseName(path)))));
      if (clipped) {
        warnings.add(
          `The project holds only those polygons of ${baseName(path)} that reach the circles it was saved with. For another site or a larger radius, give the file itself.`,
        );
      }
      polygons.push({ path, corrections, format: file.format, crs: file.crs, warnings: [...warnings], member });
    }
    return polygons;
  }

  private async packFiles(members: Map<string, Uint8Array>): Promise<string[]> {
    // A layer's own files were opened only to tell their kind.
    const layers = new Set([...this.rasters.values(), ...this.polygons.values()].map(({ path }) => path));
    const whole = [...this.opened].filter(([alias]) => !layers.has(alias));
    for (const [alias, source] of whole) {
      if (source.sizeBytes > MAX_UNPACKED_BYTES) throw tooLarge(baseName(alias), MAX_UNPACKED_BYTES);
      members.set(alias, await source.read(0, source.sizeBytes));
    }
    return whole.map(([alias]) => alias);
  }
}

import { InputError } from '../base/errors.js';
import { type ByteSource, memorySource } from '../base/files.js';
import { damagedArchive } from '../formats/archive/expand.js';
import { VariableError } from '../formats/raster/netcdf/choose.js';
import type { Raster, RasterOptions } from '../formats/raster/raster.js';
import type { Reader, StandInStore } from '../formats/stand-in.js';
import type { PolygonFile } from '../formats/vector/read.js';
import { correctionsOf, featuresSchema, type Listing } from './format.js';
import { type Project, readJsonMember } from './open.js';
import { storedRaster } from './stored-raster.js';

/**
 * A project's files, by their names inside it.
 * @param prefix Goes before each name that is given out, so that it leads back here.
 */
export function contentsOf(project: Project, prefix: string): StandInStore {
  const { files, rasters, polygons, rasterLists, polygonLists } = project.manifest;
  const paths = new Set([...files, ...[...rasters, ...polygons].map(({ path }) => path)]);
  const shown = (path: string): string => `${project.name}/${path}`;
  const absent = (path: string): InputError => new InputError(`${shown(path)} is not in the project. Check the name.`);
  const below = (folder: string): string[] => [...paths].filter((path) => path.startsWith(`${folder}/`));

  function readAs<Entry extends { path: string; corrections: string }>(
    entries: Entry[],
    path: string,
    options: RasterOptions,
  ): Entry[] {
    const ofPath = entries.filter((entry) => entry.path === path);
    if (!ofPath.length) throw absent(path);
    const alike = ofPath.filter(({ corrections }) => corrections === correctionsOf(options));
    if (alike.length) return alike;
    const cure = 'To change its variable, projection or nodata values, give the file itself.';
    throw new InputError(`${shown(path)} is stored as it was read when the project was saved. ${cure}`);
  }

  async function raster(path: string, options: RasterOptions): Promise<Raster> {
    const tries = readAs(rasters, path, options);
    const agreeing = tries.filter(({ offered }) =>
      // Every variable is offered, since the layer learns from them what else the file has.
      offered.map(({ wanted, ...variable }) => Boolean(options.prefer?.(variable)) === wanted).every(Boolean),
    );
    const stored = agreeing[0] ?? tries.find(({ header }) => header);
    if (!stored?.header) throw new VariableError(`${shown(path)} has no variable for this layer. Give another file.`);
    return storedRaster(project, stored, shown(path));
  }

  async function polygonFile(path: string, options: RasterOptions): Promise<PolygonFile> {
    const [{ format, crs, warnings, member }] = readAs(polygons, path, options);
    const { data } = featuresSchema.safeParse(await readJsonMember(project, member));
    if (!data?.length) throw damagedArchive(project.name);
    const features = data.map((feature) => ({
      attributes: feature.attributes,
      polygons: feature.polygons.map((rings) => rings.map((ring) => Float64Array.from(ring))),
    }));
    return { name: shown(path), format, crs, features, warnings: [...warnings] };
  }

  function listed(lists: Listing[], path: string, otherwise: string[], warnings: string[] = []): string[] {
    const listing = lists.find((each) => each.path === path);
    warnings.push(...(listing?.warnings ?? []));
    return (listing?.members ?? otherwise).map((member) => prefix + member);
  }

  const readers: Record<Reader, (path: string, options: never) => unknown> = {
    rasterPaths: (path) => listed(rasterLists, path, [path]),
    polygonPaths: (path, warnings) => listed(polygonLists, path, [], warnings),
    raster,
    polygons: polygonFile,
  };
  return {
    standIn: async <T>(reader: Reader, path: string, options?: object) => readers[reader](path, options as never) as T,
    async open(path): Promise<ByteSource> {
      if (files.includes(path)) return project.member(path);
      // A layer may look at the start of its file, to tell its kind.
      if (paths.has(path)) return memorySource(shown(path), new Uint8Array(0));
      throw absent(path);
    },
    exists: async (path) => paths.has(path) || below(path).length > 0,
    async list(path) {
      const inside = below(path).sort();
      return inside.length ? inside.map((member) => prefix + member) : undefined;
    },
  };
}

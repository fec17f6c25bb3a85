import { area as areaM2 } from '@turf/turf';
import { blaming, InputError } from '../../base/errors.js';
import { baseName } from '../../base/files.js';
import { withArchives } from '../../formats/archive/store.js';
import { openTable } from '../../formats/text/open-table.js';
import { polygonPaths } from '../../formats/vector/paths.js';
import type { Shape } from '../../formats/vector/shapes.js';
import type { LayerContext } from '../reading/input.js';
import { type KnownArea, type KnownGroundKeys, mastOf, POLYGON_FILE } from './known-area.js';
import { areaName, outlineOf, stretchText } from './known-shape.js';
import { readKnownRadials } from './known-table.js';
import { readGroundPolygons } from './polygons.js';

/** An area of known conductivity, as a summary lists it. */
export interface KnownPatch {
  name: string;
  conductivityMsPerM: number;
  /** Its place, in words. */
  where: string;
}

/** Every area of known conductivity. Where they overlap, the last wins. */
export interface KnownGround {
  patches: KnownPatch[];
  shapes: Shape<KnownPatch>[];
  warnings: string[];
}

type Part = { patch: KnownPatch; polygons: Float64Array[][] };

/** Less than this is ice, or else a figure in S/m. */
const POOREST_LAND_MS_PER_M = 0.1;

function polygonText(polygons: Float64Array[][]): string {
  const closed = (ring: Float64Array): number[][] =>
    Array.from({ length: Math.max(4, ring.length / 2 + 1) }, (_, i) => {
      const at = (2 * i) % ring.length;
      return [ring[at], ring[at + 1]];
    });
  const shape = { type: 'MultiPolygon' as const, coordinates: polygons.map((rings) => rings.map(closed)) };
  const sizeKm2 = Math.abs(areaM2(shape)) / 1e6;
  const [lon, lat] = polygons[0][0];
  return `A polygon of ${Number(sizeKm2.toPrecision(3))} km², with a corner at ${lat.toFixed(3)}, ${lon.toFixed(3)}`;
}

function partOf(area: KnownArea, index: number): Part {
  const polygons = [[Float64Array.from(outlineOf(area).flat())]];
  const where = area.polygon ? polygonText(polygons) : stretchText(area);
  return { polygons, patch: { name: areaName(area, index), conductivityMsPerM: area.conductivityMsPerM, where } };
}

async function polygonParts(path: string, context: LayerContext, warnings: string[]): Promise<Part[]> {
  const files = withArchives(context.files);
  const paths = await polygonPaths([path], files);
  if (!paths)
    throw new InputError(`${baseName(path)} holds no polygons. Give polygons, or a table of radials by itself.`);
  const input = { ...context, files, lenient: false, key: 'knownGround', spec: { files: [path] }, warnings };
  const { polygons, valueFor } = await readGroundPolygons(input, paths).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    // The reader's cures are a layer's flags, which this file has none of.
    const cause = error.message.replace(/\s*(?:If they are|Give --|State its).*--known-ground-.*$/, '');
    const cure = 'Give it in WGS 84, with mS/m in an attribute named ms_per_m.';
    throw new InputError(cause === error.message ? cause : `${cause} ${cure}`);
  });
  return polygons.features.map((feature, index) => {
    const conductivitySPerM = valueFor(feature);
    if (conductivitySPerM === undefined) {
      throw new InputError(`${polygons.name}, feature ${index + 1} has no conductivity. Give it one, or remove it.`);
    }
    const given = Object.entries(feature.attributes).find(([key]) => /^(?:name|label)$/i.test(key))?.[1];
    const patch = {
      name: String(given || `${baseName(polygons.name)}, feature ${index + 1}`),
      conductivityMsPerM: Number((conductivitySPerM * 1e3).toPrecision(10)),
      where: polygonText(feature.polygons),
    };
    return { patch, polygons: feature.polygons };
  });
}

async function fileParts(keys: KnownGroundKeys, context: LayerContext, warnings: string[]): Promise<Part[]> {
  const path = keys.knownGroundFile;
  if (!path) return [];
  if (POLYGON_FILE.test(path)) return polygonParts(path, context, warnings);
  const table = await readKnownRadials(await openTable(path, context.files), keys.knownGroundOrigin ?? mastOf(keys));
  warnings.push(...table.warnings);
  return table.areas.map(partOf);
}

/** The file's areas, and over them the scenario's own. */
export async function openKnownGround(keys: KnownGroundKeys, context: LayerContext): Promise<KnownGround> {
  const warnings: string[] = [];
  const parts = [
    ...(await blaming('knownGroundFile', () => fileParts(keys, context, warnings))),
    ...(await blaming('knownGround', () => (keys.knownGround ?? []).map(partOf))),
  ];
  const patches = parts.map(({ patch }) => patch);
  const icy = patches.find(({ conductivityMsPerM }) => conductivityMsPerM < POOREST_LAND_MS_PER_M);
  if (icy) {
    const { name, conductivityMsPerM: value } = icy;
    const meant = Number((value * 1e3).toPrecision(10));
    warnings.push(`${name} has ${value} mS/m, which is like ice. If you mean ${value} S/m, that is ${meant} mS/m.`);
  }
  const shapes = parts.flatMap(({ patch, polygons }) => polygons.map((rings) => ({ rings, value: patch })));
  return { patches, shapes, warnings };
}

// A stored format: docs/projects.md describes it. A change needs a new version, a migration and a fixture.
import * as z from 'zod';

export const PROJECT_VERSION = 1;
export const PROJECT_FORMAT = 'forestwave-project';
export const MANIFEST_NAME = 'project.json';
/** The longest side of a stored piece of raster, in pixels. */
export const PIECE_SIDE = 512;

/** Whether a name stays inside the project, however a host joins it to the project's own path. */
export function isInnerName(name: string): boolean {
  return name.startsWith('files/') && !name.includes('\\') && !/\/(?:\.|%2e){1,2}(?:\/|$)/i.test(name);
}

const innerName = z.string().refine(isInnerName);
const count = z.int().min(0);
const side = z.int().min(1).max(PIECE_SIDE);
const text = z.string().optional();

/** A rectangle of one band and level, and where its compressed pixels lie in the raster's member. */
const piece = z.object({
  band: count,
  level: count,
  column: count,
  row: count,
  width: side,
  height: side,
  pixelBytes: z.literal([1, 2, 4]),
  offset: count,
  lengthBytes: count,
});

const header = z.object({
  format: z.string(),
  variable: text,
  crs: z.object({ name: z.string(), definition: z.string() }),
  transform: z.tuple([z.number(), z.number(), z.number(), z.number(), z.number(), z.number()]),
  levels: z.array(z.object({ width: count, height: count, blockHeight: z.number().min(1) })).min(1),
  bands: z.array(z.object({ name: text, unit: text, time: text })).min(1),
  paletted: z.boolean(),
  metadata: z.record(z.string(), z.string()),
});

const raster = z.object({
  path: innerName,
  /** The layer's corrections, with which it was opened. */
  corrections: z.string(),
  /** The file's variables, and whether the layer wanted each. */
  offered: z.array(z.object({ name: z.string(), unit: text, standardName: text, longName: text, wanted: z.boolean() })),
  /** Absent where no variable suited. */
  header: header.optional(),
  member: z.string(),
  /** The coarsest level that a run read. Coarser ones were only glanced at, and stand in for no other. */
  coarsestLevel: count.optional(),
  pieces: z.array(piece),
});

const polygons = z.object({
  path: innerName,
  corrections: z.string(),
  format: z.string(),
  crs: z.string(),
  warnings: z.array(z.string()),
  member: z.string(),
});

/** What a layer's file, folder or archive was found to hold. */
const listing = z.object({ path: innerName, members: z.array(innerName), warnings: z.array(z.string()) });

export const manifestSchema = z.object({
  scenario: z.record(z.string(), z.unknown()),
  options: z.array(z.object({ name: z.string(), scenario: z.record(z.string(), z.unknown()) })),
  readings: innerName.optional(),
  view: z.unknown().optional(),
  /** Those that are stored as they are, each under its own name. */
  files: z.array(innerName),
  rasterLists: z.array(listing),
  polygonLists: z.array(listing),
  rasters: z.array(raster),
  polygons: z.array(polygons),
});

/** A member of polygons: each feature's attributes, and its polygons' rings of longitude, latitude pairs. */
export const featuresSchema = z.array(
  z.object({ attributes: z.record(z.string(), z.unknown()), polygons: z.array(z.array(z.array(z.number()))) }),
);

export type Manifest = z.output<typeof manifestSchema>;
export type Listing = z.output<typeof listing>;
export type Piece = z.output<typeof piece>;
export type StoredRaster = z.output<typeof raster>;

/** Equal for the options that read a file alike. */
export function correctionsOf(options: { variable?: string; crs?: string; nodata?: readonly number[] }): string {
  return JSON.stringify({ variable: options.variable, crs: options.crs, nodata: options.nodata });
}

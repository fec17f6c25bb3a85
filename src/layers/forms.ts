import * as z from 'zod';
import { always, objectOf, type Setting, type SettingGroup, textSchema } from '../base/setting.js';

const paths = z.array(textSchema).min(1);

const FILE_PARTS = {
  files: {
    schema: paths,
    title: 'Files',
    about: 'Files, folders or URLs. Several tiles make one mosaic.',
    isFile: always,
    flag: false,
  },
  band: {
    schema: z.union([z.int().min(1), textSchema]).optional(),
    title: 'Band',
    about: 'The band, by name or counting from 1.',
  },
  variable: {
    schema: textSchema.optional(),
    title: 'Variable',
    about: 'The NetCDF variable, or the attribute of polygons.',
  },
  crs: {
    schema: textSchema.optional(),
    title: 'Projection',
    about: "In place of the files' own: a code such as EPSG:3067, a PROJ string or WKT.",
  },
  nodata: {
    schema: z.array(z.number()).min(1).max(100).optional(),
    title: 'No data',
    about: 'Further values that mean no data, such as 32766.',
  },
  credit: {
    schema: z.string().optional(),
    title: 'Source',
    about: 'The source and licence, repeated in summaries and reports.',
    flag: false,
  },
} satisfies SettingGroup;

const unit = { schema: textSchema.optional(), title: 'Unit', about: "In place of the files' own." } satisfies Setting;

/** The keys of a layer's long form, for each kind of layer. */
export const MEASURE_PARTS = { ...FILE_PARTS, unit };

export const COVER_PARTS = {
  ...FILE_PARTS,
  legend: {
    schema: textSchema.optional(),
    title: 'Legend',
    about: 'percent, fraction, a land-cover product such as worldcover or corine, or a legend file.',
    // A legend's name has neither an extension nor a folder.
    isFile: (text: string): boolean => /[\\/]|\.[a-z]+$/i.test(text),
  },
} satisfies SettingGroup;

export const PERIOD_PARTS = {
  ...MEASURE_PARTS,
  periods: {
    schema: textSchema.optional(),
    title: 'Periods',
    about: 'The periods to keep: numbers from 1, labels, dates or ranges, such as 1,7.',
  },
  monthlyMeans: {
    schema: z.boolean().optional(),
    title: 'Monthly means',
    about: 'Average hourly or daily steps by month.',
  },
} satisfies SettingGroup;

/** The forms in which each kind of layer may name its files. */
export const MEASURE_FILES = [textSchema, paths, objectOf(MEASURE_PARTS)] as const;
export const COVER_FILES = [textSchema, paths, objectOf(COVER_PARTS)] as const;
export const PERIOD_FILES = [textSchema, paths, objectOf(PERIOD_PARTS)] as const;

/** The long form of any layer's files. */
export type LayerFiles = z.output<(typeof PERIOD_FILES)[2]> & z.output<(typeof COVER_FILES)[2]>;
/** Any layer, as a scenario may give it. */
export type LayerSpec = number | number[] | string | string[] | LayerFiles;

// A comma between digits is matched only as a separator. Trying it as a decimal mark too takes hours on a long list.
const NUMBER = String.raw`[-+−]?(?:\d+(?:\.\d*|,(?!\d))?|[.,]\d+)(?:e[-+−]?\d+)?`;
const UNIT = '(?:%|m|ft|[mµμu]?S/m|°?[CF]|K|m[2²]/ha)';
const VALUE = String.raw`${NUMBER}(?:\s*${UNIT})?`;
const VALUES = new RegExp(String.raw`^\s*${VALUE}(?:\s*[,;]\s*${VALUE})*\s*$`, 'i');

/** Whether text is a value (`60`, `8mS/m`, `-5,15`) or one of a layer's own names, and so no path. */
export function isValue(text: string, names: readonly string[] = []): boolean {
  return VALUES.test(text) || names.includes(text.trim().toLowerCase());
}

/** A layer's files in their long form; undefined where the layer is a value or one of `names`. */
export function filesIn(spec: LayerSpec | undefined, names?: readonly string[]): LayerFiles | undefined {
  if (typeof spec === 'number') return undefined;
  if (typeof spec === 'string') return isValue(spec, names) ? undefined : { files: [spec] };
  if (!Array.isArray(spec)) return spec;
  return typeof spec[0] === 'number' ? undefined : { files: spec as string[] };
}

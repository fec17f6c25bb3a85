import cci from '../../../layers/legends/cci.json';
import corine from '../../../layers/legends/corine.json';
import dynamicWorld from '../../../layers/legends/dynamic-world.json';
import esri from '../../../layers/legends/esri.json';
import hansen from '../../../layers/legends/hansen.json';
import lc100 from '../../../layers/legends/lc100.json';
import mod44b from '../../../layers/legends/mod44b.json';
import modis from '../../../layers/legends/modis.json';
import nlcd from '../../../layers/legends/nlcd.json';
import osm from '../../../layers/legends/osm.json';
import treeCoverDensity from '../../../layers/legends/tree-cover-density.json';
import worldcover from '../../../layers/legends/worldcover.json';
import { parseNumber } from '../../formats/text/number.js';
import type { Cover } from '../layer.js';

export const WATER_KINDS = ['sea', 'lake', 'water'] as const;
export type WaterKind = (typeof WATER_KINDS)[number];

export const OPEN_LAND: Cover = { forest: 0, lake: 0, sea: 0, water: 0 };

/** A class as a legend file gives it. */
export interface ClassEntry {
  code: number | string | (number | string)[];
  name?: string;
  forestPercent?: number;
  water?: string;
  noData?: boolean;
}

/** What the values of a forest or water layer mean. */
export interface Legend {
  /** As `--forest-legend` takes it. */
  name: string;
  title: string;
  /** `cover` is undefined for a code that means "no data". */
  classes: ReadonlyMap<number | string, { name?: string; cover: Cover | undefined }>;
  /** Where values are amounts, turns one that is no class into the percentage covered. */
  toPercent?(value: number): number;
  /** Matches the names and titles of the product's files. */
  namePattern?: RegExp;
  /** Whether its codes are such common numbers that they are no sign of it. */
  needsName?: boolean;
}

/** A code as a number where it is one, as `"311"` in an attribute table is; else in lower case. */
export function classCode(code: number | string): number | string {
  return typeof code === 'number' ? code : (parseNumber(code) ?? code.trim().toLowerCase());
}

export function classesOf(entries: readonly ClassEntry[]): Legend['classes'] {
  return new Map(
    entries.flatMap(({ code, name, forestPercent = 0, water, noData }) => {
      const forest = forestPercent / 100;
      const cover = noData ? undefined : { ...OPEN_LAND, forest, ...(water && { [water]: 1 - forest }) };
      return [code].flat().map((each) => [classCode(each), { name, cover }] as const);
    }),
  );
}

const asPercent = (value: number): number => value;
const amounts = (name: string, title: string, toPercent: (value: number) => number): Legend => ({
  name,
  title,
  classes: new Map(),
  toPercent,
});

export const PERCENT = amounts('percent', 'percent', asPercent);
export const FRACTION = amounts('fraction', 'fraction', (value) => 100 * value);
export const MASK = amounts('mask', 'mask (0 is none)', (value) => (value ? 100 : 0));
export const LAND_MASK = amounts('land-mask', 'land mask (0 is water)', (value) => 100 * (1 - Math.min(1, value)));

interface ProductFile {
  title: string;
  namePattern: string;
  percent?: boolean;
  needsName?: boolean;
  classes: ClassEntry[];
}

const PRODUCT_FILES: Record<string, ProductFile> = {
  worldcover,
  corine,
  nlcd,
  modis,
  lc100,
  cci,
  esri,
  'dynamic-world': dynamicWorld,
  hansen,
  mod44b,
  'tree-cover-density': treeCoverDensity,
};

export const PRODUCT_LEGENDS: readonly Legend[] = Object.entries(PRODUCT_FILES).map(([name, file]) => ({
  name,
  title: file.title,
  classes: classesOf(file.classes),
  toPercent: file.percent ? asPercent : undefined,
  namePattern: new RegExp(file.namePattern),
  needsName: file.needsName,
}));

export const MOD44B = PRODUCT_LEGENDS.find(({ name }) => name === 'mod44b') as Legend;
/** For polygons. */
export const OSM: Legend = { name: 'osm', title: osm.title, classes: classesOf(osm.classes) };

export const CLASS_LEGENDS = PRODUCT_LEGENDS.filter((legend) => !legend.toPercent);

export const LEGENDS_OF = {
  forest: [PERCENT, FRACTION, MASK, ...PRODUCT_LEGENDS, OSM],
  water: [PERCENT, FRACTION, MASK, LAND_MASK, ...CLASS_LEGENDS, OSM],
};

export type CoverKey = keyof typeof LEGENDS_OF;

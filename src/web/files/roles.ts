import { baseName } from '../../base/files.js';
import type { Setting } from '../../base/setting.js';
import { LAYER_KEYS, LAYERS, type LayerKey } from '../../layers/all.js';
import { SETTINGS } from '../../settings/all.js';

/** What a file can be for: the scenario key that takes it, or the calibration's readings. */
export const ROLES: Record<string, string> = {
  ...Object.fromEntries(LAYER_KEYS.map((key) => [key, LAYERS[key].title])),
  'forest.legend': 'Legend of the forest classes',
  'transmitter.antenna': 'Antenna pattern',
  'transmitter.nightAntenna': 'Antenna pattern by night',
  ...Object.fromEntries(
    Object.entries<Setting>(SETTINGS).flatMap(([key, { isFile, title }]) => (isFile ? [[key, title]] : [])),
  ),
  readings: 'Field readings',
};

const TABLE_HINTS: [RegExp, string][] = [
  [/conduct|sigma|known.?ground/, 'knownGroundFile'],
  [/\.az$|antenna|pattern|tower|array|azimuth/, 'transmitter.antenna'],
  [/legend|classes/, 'forest.legend'],
  [/curve/, 'canopyCurve'],
  [/reading|measure|survey|drive/, 'readings'],
  // Readings are taken along radials, and of the ground wave, so these two words come after theirs.
  [/radial|(?<![a-z])ground(?!.?wave)/, 'knownGroundFile'],
  [/station|am.?query|^amq/, 'stations'],
  [/site|town|receiver|place/, 'sites'],
];

/** These are tried last, since `normals_tmin` and `forest_height` are other layers. */
const GENERAL: LayerKey[] = ['temperature', 'forest'];
const LAYER_HINTS = LAYER_KEYS.toSorted((a, b) => GENERAL.indexOf(a) - GENERAL.indexOf(b)).map(
  (key): [RegExp, string] => [LAYERS[key].fileNames, key],
);

/** A guess from the name alone, for the user to confirm. */
export function likelyRole(path: string): string | undefined {
  const name = baseName(path).toLowerCase();
  const hints = /\.(csv|tsv|txt|az|xlsx|ods|gpx)$/.test(name) ? TABLE_HINTS : LAYER_HINTS;
  return hints.find(([pattern]) => pattern.test(name))?.[1];
}

const MONTHS =
  'jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?';
const VARYING = new RegExp(String.raw`(?<![a-z])[nsew]?(\d+[nsew]?)+(?![a-z])|\d+|(?<![a-z])(${MONTHS})(?![a-z])`, 'g');

/** Gathers the tiles of a mosaic, or twelve monthly files: names that differ only in numbers, bearings or months. */
export function groupAlike(paths: string[]): string[][] {
  const groups = new Map<string, string[]>();
  for (const path of paths) {
    const shape = `${likelyRole(path)} ${path.toLowerCase().replace(VARYING, '#')}`;
    groups.set(shape, [...(groups.get(shape) ?? []), path]);
  }
  return [...groups.values()];
}

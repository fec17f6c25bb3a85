import { suggestion } from '../../base/suggest.js';
import { quoted } from '../../formats/text/number.js';
import type { Feature } from '../../formats/vector/feature.js';
import { classCode } from '../cover/legends.js';
import { flagOf, type LayerInput, listed, optionError } from './input.js';
import { isFillValue } from './probe.js';

/** What a GIS adds to every table, and so never the layer's value unless the user says so. */
const BOOKKEEPING = /^(?:f?id|gid|ogc_fid|object_?id(?:_\d)?|osm_id|shape_\w+|area(?:_\w+)?|perimeter)$/i;

/** The names of attributes that sort polygons into kinds. */
export const KIND_ATTRIBUTE = /class|type|kind|categ|featurecla|land.?(?:use|cover)|^(?:use|cover|natural|label)$/i;

export function attributeNames(features: readonly Feature[]): string[] {
  const names = new Set<string>();
  for (const { attributes } of features) for (const name of Object.keys(attributes)) names.add(name);
  return [...names];
}

/** A number where the attribute spells one, else its text in lower case; undefined where it is empty. */
export function attributeOf({ attributes }: Feature, name: string): number | string | undefined {
  const value = attributes[name];
  if (typeof value === 'boolean') return Number(value);
  const code = typeof value === 'number' || typeof value === 'string' ? classCode(value) : '';
  return code === '' || (typeof code === 'number' && isFillValue(code)) ? undefined : code;
}

export function numbersOf(features: readonly Feature[], name: string): number[] {
  return features.map((feature) => attributeOf(feature, name)).filter((value) => typeof value === 'number');
}

export function valuesOf(features: readonly Feature[], name: string): (number | string)[] {
  return [...new Set(features.flatMap((feature) => attributeOf(feature, name) ?? []))];
}

/** The attribute that the user named; else the only one that `fits`, or the only such one with a `likely` name. */
export function chooseAttribute(
  { name: file, features }: { name: string; features: readonly Feature[] },
  { key, spec }: LayerInput,
  fits: (name: string) => boolean,
  likely: RegExp,
): string {
  const names = attributeNames(features);
  const wanted = spec.variable;
  if (!names.length) {
    throw optionError(
      key,
      'variable',
      `${file} has no attributes. Give its polygons values; a shapefile needs its .dbf.`,
    );
  }
  if (wanted !== undefined) {
    const named = names.includes(wanted) ? wanted : names.find((name) => name.toLowerCase() === wanted.toLowerCase());
    if (named !== undefined) return named;
    throw optionError(
      key,
      'variable',
      `${file} has no attribute ${quoted(wanted)}. ${suggestion(wanted, names.slice(0, 40))}`,
    );
  }
  const fitting = names.filter((name) => !BOOKKEEPING.test(name) && fits(name));
  const candidates = fitting.length > 1 ? fitting.filter((name) => likely.test(name)) : fitting;
  if (candidates.length === 1) return candidates[0];
  throw optionError(
    key,
    'variable',
    `It is not clear which attribute of ${file} to read. Give ${flagOf(key, 'variable')} one of: ${listed(names, 30)}.`,
  );
}

import type { Feature } from '../../formats/vector/feature.js';
import type { Cover, PolygonLayer } from '../layer.js';
import { attributeNames, attributeOf } from '../reading/attributes.js';
import { listed } from '../reading/input.js';
import { type Polygons, polygonLayer } from '../reading/polygons.js';
import { distinct } from '../reading/rasters.js';
import type { CoverInput } from './cover-legend.js';
import { type Legend, OPEN_LAND, OSM } from './legends.js';

/** The attributes that say what covers the ground, the most particular first. */
const TAGS = ['fclass', 'water', 'wetland', 'natural', 'landuse', 'landcover', 'waterway'];
const OSM_ID = /^(?:osm_(?:way_)?id|@id|full_id|other_tags)$/i;

/** The attributes to read, where polygons are OpenStreetMap's or the user says so; else none. */
export function osmAttributes({ features }: Polygons, stated: Legend | undefined, { spec }: CoverInput): string[] {
  if (stated && stated !== OSM) return [];
  const names = attributeNames(features);
  const named = (wanted: string): string[] => names.filter((name) => name.toLowerCase() === wanted.toLowerCase());
  const tags = TAGS.flatMap(named);
  const isKnown = (name: string): boolean => features.some((each) => OSM.classes.has(attributeOf(each, name) ?? ''));
  const fromOsm = names.some((name) => OSM_ID.test(name)) || ['fclass', 'natural'].flatMap(named).some(isKnown);
  if (spec.variable !== undefined) {
    return named(spec.variable).filter((name) => stated || (fromOsm && tags.includes(name)));
  }
  return tags.length && (stated || fromOsm) ? tags : named('code').filter(isKnown);
}

export const isWet = ({ sea, lake, water }: Cover): boolean => sea + lake + water > 0;

/**
 * OpenStreetMap draws parks, reserves and ranges over the woods in them, so only forest and water are painted, the
 * water last.
 */
export function osmLayer(polygons: Polygons, attributes: string[], { key, warnings }: CoverInput): PolygonLayer<Cover> {
  const classesOf = (feature: Feature): (number | string)[] =>
    attributes.flatMap((name) => attributeOf(feature, name) ?? []);
  const coverOf = (feature: Feature): Cover | undefined =>
    classesOf(feature)
      .map((each) => OSM.classes.get(each)?.cover)
      .find((cover) => cover && (isWet(cover) || (key === 'forest' && cover.forest)));
  const leftOut = distinct(
    polygons.features.flatMap((each) => (coverOf(each) ? [] : (classesOf(each)[0] ?? 'untagged'))),
  );
  if (leftOut.length) warnings.push(`${polygons.name}: these are not taken as ${key}: ${listed(leftOut, 30)}.`);
  const wetness = (feature: Feature): number => Number(isWet(coverOf(feature) ?? OPEN_LAND));
  const features = polygons.features.toSorted((a, b) => wetness(a) - wetness(b));
  const variable = attributes.join(', ');
  const reading = { description: `${variable} as ${OSM.title}`, variable, legend: OSM.name, warnings };
  return polygonLayer({ ...polygons, features }, coverOf, OPEN_LAND, reading);
}

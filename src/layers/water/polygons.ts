import type { Feature } from '../../formats/vector/feature.js';
import { type CoverInput, statedLegend } from '../cover/cover-legend.js';
import { OPEN_LAND, OSM } from '../cover/legends.js';
import { isWet, osmAttributes, osmLayer } from '../cover/osm.js';
import { attributeLegend, CORINE_ATTRIBUTE, coverByAttribute, legendAttribute } from '../cover/polygons.js';
import type { Cover, PolygonLayer } from '../layer.js';
import {
  attributeNames,
  attributeOf,
  chooseAttribute,
  KIND_ATTRIBUTE,
  numbersOf,
  valuesOf,
} from '../reading/attributes.js';
import { listed, optionError } from '../reading/input.js';
import { loadPolygons, type Polygons, polygonLayer } from '../reading/polygons.js';
import { namesCountries, namesLand, shorelineLevel } from './land.js';

const FLAG_ATTRIBUTE = /^(?:dn|value|grid_?code|raster_?val|mask|(?:is_?)?water)$/i;
const DRYING_ATTRIBUTE = /^(?:intermitt?(?:ent?)?|seasonal)$/i;

const WATER: Cover = { ...OPEN_LAND, water: 1 };
const LAKE: Cover = { ...OPEN_LAND, lake: 1 };

const WATER_WORDS: readonly [RegExp, Cover][] = [
  [/^(?:sea|ocean|marine|bay|gulf|strait|estuary|lagoon|salt ?water)$/, { ...OPEN_LAND, sea: 1 }],
  [/^(?:lakes?|reservoir|pond|river(?:bank)?|canal|inland|fresh[ -]?(?:water)?)$/, LAKE],
  [/^(?:land|island)$/, OPEN_LAND],
];

/** What maps of water often hold beside it. */
const NOT_WATER =
  /^(?:.*wetland.*|(?:salt.?)?marsh(?:es)?|swamps?(?:.?marsh)?|bog|fen|mire|peat(?:land)?|glaciers?|glaciated areas?|ice.?(?:mass|cap|field)|playa|inundation area)$/;

function isDry(value: number | string): boolean {
  const cover = typeof value === 'string' ? OSM.classes.get(value)?.cover : undefined;
  return cover ? !isWet(cover) : NOT_WATER.test(String(value));
}

/** Whether an attribute marks some polygons as dry, as when a mask has been turned into polygons. */
function isFlag(features: readonly Feature[], name: string): boolean {
  const values = numbersOf(features, name);
  return FLAG_ATTRIBUTE.test(name) && values.includes(0) && values.some(Boolean);
}

const kindOf = (feature: Feature, name: string): Cover | undefined =>
  WATER_WORDS.find(([words]) => words.test(String(attributeOf(feature, name))))?.[1];

/** Land in the sea, lakes on the land, and so on inwards. Undefined where no file is of land or shorelines. */
function shorelines(polygons: Polygons, { warnings }: CoverInput): PolygonLayer<Cover> | undefined {
  const levels = new Map<Feature, number>();
  for (const file of polygons.files) {
    const isLand = namesLand(file);
    for (const feature of file.features) {
      const level = shorelineLevel(file, feature) ?? (isLand ? 1 : undefined);
      // Antarctica's ice is land like any other.
      if (level) levels.set(feature, level > 4 ? 1 : level);
    }
  }
  if (!levels.size) return undefined;
  const levelOf = (feature: Feature): number => levels.get(feature) ?? 2;
  const hasLand = polygons.features.some((feature) => levelOf(feature) === 1);
  const coast = polygons.files.find((file) => levelOf(file.features[0]) === 1) ?? polygons;
  if (hasLand) {
    warnings.push(
      `${coast.name} is read as land, and all outside its polygons as water. Give --water-legend land-mask to confirm that, or mask if the polygons are water.`,
    );
  }
  const features = polygons.features.toSorted((a, b) => levelOf(a) - levelOf(b));
  const coverOf = (feature: Feature): Cover => (levelOf(feature) % 2 ? OPEN_LAND : levels.has(feature) ? LAKE : WATER);
  const description = hasLand ? 'land within water' : 'lakes and their islands';
  return polygonLayer({ ...polygons, features }, coverOf, hasLand ? WATER : OPEN_LAND, { description, warnings });
}

/** Tells of the attributes that sort the polygons into kinds, where every one is taken as water. */
function warnOfKinds({ name, features }: Polygons, { warnings }: CoverInput): void {
  for (const attribute of attributeNames(features).filter((each) => KIND_ATTRIBUTE.test(each))) {
    const values = valuesOf(features, attribute);
    if (values.length < 2 || values.length > 30) continue;
    warnings.push(
      `Every polygon of ${name} is taken as water, whatever its ${attribute} (${listed(values)}). If some are dry, give --water-legend a legend file.`,
    );
  }
}

function warnOfDrying({ name, features }: Polygons, { warnings }: CoverInput): void {
  const tags = attributeNames(features).filter((each) => DRYING_ATTRIBUTE.test(each));
  const drying = features.filter((feature) =>
    tags.some((tag) => ![undefined, 'no', 0].includes(attributeOf(feature, tag))),
  );
  if (drying.length) warnings.push(`${name}: ${drying.length} of the polygons dry out, and count as water all year.`);
}

function byAttribute(polygons: Polygons, variable: string, input: CoverInput): PolygonLayer<Cover> {
  const { name, features } = polygons;
  const { key, warnings } = input;
  if (numbersOf(features, variable).length) {
    return coverByAttribute(polygons, variable, attributeLegend(polygons, variable, input), input);
  }
  if (features.every((feature) => kindOf(feature, variable) === OPEN_LAND)) {
    throw optionError(key, 'legend', `${name} holds only land. If all else is water, give --water-legend land-mask.`);
  }
  const dry = valuesOf(features, variable).filter(isDry);
  if (dry.length) warnings.push(`${name}: these are not taken as water: ${listed(dry)}.`);
  const isKnown = (value: string): boolean =>
    isDry(value) || /water|lake/.test(value) || WATER_WORDS.some(([words]) => words.test(value));
  const unknown = valuesOf(features, variable).filter((value) => !isKnown(String(value)));
  if (unknown.length && KIND_ATTRIBUTE.test(variable))
    warnings.push(`${name}: these are taken as water too: ${listed(unknown)}.`);
  const coverOf = (feature: Feature): Cover | undefined =>
    dry.includes(attributeOf(feature, variable) ?? '') ? undefined : (kindOf(feature, variable) ?? WATER);
  return polygonLayer(polygons, coverOf, OPEN_LAND, { description: `sea or lake by ${variable}`, variable, warnings });
}

export async function openWaterPolygons(input: CoverInput, paths: string[]): Promise<PolygonLayer<Cover>> {
  const stated = await statedLegend(input);
  const polygons = await loadPolygons(input, paths);
  const { features } = polygons;
  const { key, spec, warnings } = input;
  const allWater = (): PolygonLayer<Cover> =>
    polygonLayer(polygons, () => WATER, OPEN_LAND, { description: 'all water', warnings });
  if (stated?.name === 'land-mask') {
    return polygonLayer(polygons, () => OPEN_LAND, WATER, { description: 'all land', warnings });
  }
  if (stated?.name === 'mask') return allWater();
  warnOfDrying(polygons, input);
  const tags = osmAttributes(polygons, stated, input);
  if (tags.length) return osmLayer(polygons, tags, input);
  if (stated) return coverByAttribute(polygons, legendAttribute(polygons, stated, input), stated, input);

  const namesWater = (name: string): boolean =>
    CORINE_ATTRIBUTE.test(name) ||
    isFlag(features, name) ||
    features.some((feature) => (kindOf(feature, name) ?? OPEN_LAND) !== OPEN_LAND);
  const telling = (name: string): boolean =>
    namesWater(name) ||
    features.some((feature) => kindOf(feature, name)) ||
    (KIND_ATTRIBUTE.test(name) && valuesOf(features, name).some(isDry));
  const names = attributeNames(features);
  const coasts = spec.variable === undefined && !names.some(namesWater) && shorelines(polygons, input);
  if (coasts) return coasts;
  if (spec.variable !== undefined || names.some(telling)) {
    return byAttribute(polygons, chooseAttribute(polygons, input, telling, /type|kind|class|featurecla|water/i), input);
  }
  const countries = polygons.files.find(namesCountries);
  if (countries) {
    const message = `${countries.name} may outline land. Give --water-legend land-mask if all outside its polygons is water, or mask if they are the water.`;
    throw optionError(key, 'legend', message);
  }
  warnOfKinds(polygons, input);
  return allWater();
}

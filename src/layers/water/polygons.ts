import type { Feature } from '../../formats/vector/feature.js';
import { type CoverInput, statedLegend } from '../cover/cover-legend.js';
import { OPEN_LAND } from '../cover/legends.js';
import { attributeLegend, CORINE_ATTRIBUTE, coverByAttribute, legendAttribute } from '../cover/polygons.js';
import type { Cover, PolygonLayer } from '../layer.js';
import { attributeNames, attributeOf, chooseAttribute, numbersOf } from '../reading/attributes.js';
import { optionError } from '../reading/input.js';
import { loadPolygons, polygonLayer } from '../reading/polygons.js';

const FLAG_ATTRIBUTE = /^(?:dn|value|grid_?code|raster_?val|mask|(?:is_?)?water)$/i;

const WATER_WORDS: readonly [RegExp, Cover][] = [
  [/^(?:sea|ocean|marine|bay|gulf|strait|estuary|lagoon|salt ?water)$/, { ...OPEN_LAND, sea: 1 }],
  [/^(?:lakes?|reservoir|pond|river(?:bank)?|canal|inland|fresh[ -]?(?:water)?)$/, { ...OPEN_LAND, lake: 1 }],
  [/^(?:land|island)$/, OPEN_LAND],
];

/** Whether an attribute marks some polygons as dry, as when a mask has been turned into polygons. */
function isFlag(features: readonly Feature[], name: string): boolean {
  const values = numbersOf(features, name);
  return FLAG_ATTRIBUTE.test(name) && values.includes(0) && values.some(Boolean);
}

export async function openWaterPolygons(input: CoverInput, paths: string[]): Promise<PolygonLayer<Cover>> {
  const [stated, polygons] = [await statedLegend(input), await loadPolygons(input, paths)];
  const { features } = polygons;
  const [water, warnings] = [{ ...OPEN_LAND, water: 1 }, input.warnings];
  if (stated?.name === 'land-mask')
    return polygonLayer(polygons, () => OPEN_LAND, water, { description: 'all land', warnings });
  if (stated && stated.name !== 'mask') {
    return coverByAttribute(polygons, legendAttribute(polygons, stated, input), stated, input);
  }
  const kindOf = (feature: Feature, name: string): Cover | undefined =>
    WATER_WORDS.find(([words]) => words.test(String(attributeOf(feature, name))))?.[1];
  const telling = (name: string): boolean =>
    CORINE_ATTRIBUTE.test(name) || isFlag(features, name) || features.some((feature) => kindOf(feature, name));
  if (stated || (input.spec.variable === undefined && !attributeNames(features).some(telling))) {
    return polygonLayer(polygons, () => water, OPEN_LAND, { description: 'all water', warnings });
  }
  const variable = chooseAttribute(polygons, input, telling, /type|kind|class|featurecla|water/i);
  if (numbersOf(features, variable).length) {
    return coverByAttribute(polygons, variable, attributeLegend(polygons, variable, input), input);
  }
  if (features.every((feature) => kindOf(feature, variable) === OPEN_LAND)) {
    const message = `${polygons.name} holds only land. If all else is water, give --water-legend land-mask.`;
    throw optionError(input.key, 'legend', message);
  }
  const reading = { description: `sea or lake by ${variable}`, variable, warnings };
  return polygonLayer(polygons, (feature) => kindOf(feature, variable) ?? water, OPEN_LAND, reading);
}

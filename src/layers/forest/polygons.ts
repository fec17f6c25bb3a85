import { type CoverInput, statedLegend } from '../cover/cover-legend.js';
import { OPEN_LAND, OSM } from '../cover/legends.js';
import { osmAttributes, osmLayer } from '../cover/osm.js';
import {
  attributeLegend,
  CLASS_ATTRIBUTE,
  CORINE_ATTRIBUTE,
  coverByAttribute,
  FOREST_ATTRIBUTE,
  legendAttribute,
} from '../cover/polygons.js';
import type { Cover, PolygonLayer } from '../layer.js';
import { attributeNames, chooseAttribute, KIND_ATTRIBUTE, numbersOf, valuesOf } from '../reading/attributes.js';
import { listed, optionError } from '../reading/input.js';
import { loadPolygons, type Polygons, polygonLayer } from '../reading/polygons.js';

/** Beside OpenStreetMap's words. */
const NO_FOREST =
  /^(?:urban|built.?up(?: area)?|crop(?:s|land)?|agricultur(?:e|al)|arable|pasture|fields?|non.?forest)$/;

const isNoForest = (value: number | string): boolean =>
  typeof value === 'string' && (NO_FOREST.test(value) || OSM.classes.get(value)?.cover?.forest === 0);

/** An attribute whose words show that some polygons are no forest. */
function landUseAttribute({ features }: Polygons): string | undefined {
  return attributeNames(features).find(
    (name) => KIND_ATTRIBUTE.test(name) && valuesOf(features, name).some(isNoForest),
  );
}

export async function openForestPolygons(input: CoverInput, paths: string[]): Promise<PolygonLayer<Cover>> {
  const stated = await statedLegend(input);
  const polygons = await loadPolygons(input, paths);
  const { name: file, features } = polygons;
  const { key, spec, warnings } = input;
  const names = attributeNames(features);
  const hasNumbers = (name: string): boolean => numbersOf(features, name).length > 0;
  const hasShares = !stated && names.some((name) => FOREST_ATTRIBUTE.test(name) && hasNumbers(name));
  const tags = hasShares && spec.variable === undefined ? [] : osmAttributes(polygons, stated, input);
  if (tags.length) return osmLayer(polygons, tags, input);
  if (stated && stated.name !== 'mask') {
    return coverByAttribute(polygons, legendAttribute(polygons, stated, input), stated, input);
  }
  const telling = (name: string): boolean =>
    (FOREST_ATTRIBUTE.test(name) || CLASS_ATTRIBUTE.test(name)) && hasNumbers(name);
  if (!stated && (spec.variable !== undefined || names.some(telling))) {
    const likely = new RegExp(`${FOREST_ATTRIBUTE.source}|${CORINE_ATTRIBUTE.source}`, 'i');
    const variable = chooseAttribute(polygons, input, telling, likely);
    return coverByAttribute(polygons, variable, attributeLegend(polygons, variable, input), input);
  }
  const landUse = landUseAttribute(polygons);
  if (landUse) {
    const values = valuesOf(features, landUse);
    if (!stated && values.every((value) => isNoForest(value) || OSM.classes.has(value))) {
      return osmLayer(polygons, [landUse], input);
    }
    const cause = `The ${landUse} of some polygons of ${file} is ${listed(values.filter(isNoForest))}`;
    if (!stated) {
      const message = `${cause}, so they are not all forest. Give --forest-legend a legend file that lists: ${listed(values, 30)}.`;
      throw optionError(key, 'legend', message);
    }
    warnings.push(`${cause}, yet mask takes every one as full forest.`);
  } else if (!stated && names.length) {
    warnings.push(
      `Every polygon of ${file} is taken as full forest. To read an attribute (${listed(names)}), give --forest-variable.`,
    );
  }
  const forest = { ...OPEN_LAND, forest: 1 };
  return polygonLayer(polygons, () => forest, OPEN_LAND, { description: 'all forest', warnings });
}

import { type CoverInput, statedLegend } from '../cover/cover-legend.js';
import { OPEN_LAND } from '../cover/legends.js';
import {
  attributeLegend,
  CLASS_ATTRIBUTE,
  CORINE_ATTRIBUTE,
  coverByAttribute,
  FOREST_ATTRIBUTE,
  legendAttribute,
} from '../cover/polygons.js';
import type { Cover, PolygonLayer } from '../layer.js';
import { attributeNames, chooseAttribute, numbersOf } from '../reading/attributes.js';
import { listed } from '../reading/input.js';
import { loadPolygons, polygonLayer } from '../reading/polygons.js';

export async function openForestPolygons(input: CoverInput, paths: string[]): Promise<PolygonLayer<Cover>> {
  const [stated, polygons] = [await statedLegend(input), await loadPolygons(input, paths)];
  if (stated && stated.name !== 'mask') {
    return coverByAttribute(polygons, legendAttribute(polygons, stated, input), stated, input);
  }
  const names = attributeNames(polygons.features);
  const telling = (name: string): boolean =>
    (FOREST_ATTRIBUTE.test(name) || CLASS_ATTRIBUTE.test(name)) && numbersOf(polygons.features, name).length > 0;
  if (!stated && (input.spec.variable !== undefined || names.some(telling))) {
    const variable = chooseAttribute(
      polygons,
      input,
      telling,
      new RegExp(`${FOREST_ATTRIBUTE.source}|${CORINE_ATTRIBUTE.source}`, 'i'),
    );
    return coverByAttribute(polygons, variable, attributeLegend(polygons, variable, input), input);
  }
  if (!stated && names.length) {
    input.warnings.push(
      `Every polygon of ${polygons.name} is taken as full forest. To read an attribute (${listed(names)}), give --forest-variable.`,
    );
  }
  const forest = { ...OPEN_LAND, forest: 1 };
  return polygonLayer(polygons, () => forest, OPEN_LAND, { description: 'all forest', warnings: input.warnings });
}

import type { Feature } from '../../formats/vector/feature.js';
import type { Cover, PolygonLayer } from '../layer.js';
import { attributeOf, chooseAttribute, numbersOf } from '../reading/attributes.js';
import { flagOf, optionError } from '../reading/input.js';
import { type Polygons, polygonLayer } from '../reading/polygons.js';
import { probeOf } from '../reading/probe.js';
import { type CoverInput, coverDecoder, detectedLegend } from './cover-legend.js';
import { FRACTION, type Legend, OPEN_LAND, PERCENT } from './legends.js';

export const CLASS_ATTRIBUTE = /^(?:code|clc|class|grid_?code|dn$|value$|land_?(?:cover|use)|lc)/i;
export const CORINE_ATTRIBUTE = /^(?:code|clc)_?(?:90|00|06|12|18)$/i;
export const FOREST_ATTRIBUTE = /^(?:forest|tree|canopy|crown)_?(?:c|p|fr|d|$)|^cover|percent|pct|fraction|density/i;
const ANY_AMOUNT = /percent|pct|frac|cover|density/i;

export function coverByAttribute(
  polygons: Polygons,
  variable: string,
  legend: Legend,
  input: CoverInput,
): PolygonLayer<Cover> {
  const decode = coverDecoder(input.key, `${polygons.name} (${variable})`, legend);
  const valueFor = (feature: Feature): Cover | undefined => {
    const value = attributeOf(feature, variable);
    return value === undefined ? undefined : decode(value);
  };
  // A map of classes says nothing of what lies beyond it; a map of stands lists all the forest there is.
  return polygonLayer(polygons, valueFor, legend.toPercent ? OPEN_LAND : undefined, {
    description: `${variable} as ${legend.title}`,
    variable,
    legend: legend.name,
    warnings: input.warnings,
  });
}

export function attributeLegend({ name, features }: Polygons, variable: string, input: CoverInput): Legend {
  const file = `${name} (${variable})`;
  const probe = probeOf(numbersOf(features, variable));
  if (!probe.counts.size) {
    const message = `${file} holds no numbers. Give ${flagOf(input.key, 'legend')} a legend file that lists its values.`;
    throw optionError(input.key, 'legend', message);
  }
  if (FOREST_ATTRIBUTE.test(variable) && probe.max <= 100) {
    return probe.max <= 1 && !/perc|pct/i.test(variable) ? FRACTION : PERCENT;
  }
  return detectedLegend(input, { file, names: variable.toLowerCase(), paletted: false, nationalGrid: false, probe });
}

/** The attribute that a stated legend is to read. */
export function legendAttribute(polygons: Polygons, legend: Legend, input: CoverInput): string {
  const { features } = polygons;
  const fits = (name: string): boolean =>
    legend.toPercent
      ? numbersOf(features, name).length > 0
      : features.some((feature) => legend.classes.has(attributeOf(feature, name) ?? ''));
  return chooseAttribute(polygons, input, fits, legend.toPercent ? ANY_AMOUNT : CLASS_ATTRIBUTE);
}

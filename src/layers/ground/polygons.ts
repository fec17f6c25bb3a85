import { InputError } from '../../base/errors.js';
import type { Feature } from '../../formats/vector/feature.js';
import { DEFAULT_GROUND_PERMITTIVITY, GROUND_TYPES } from '../../physics/ground.js';
import type { GroundLayer } from '../layer.js';
import { attributeNames, attributeOf, chooseAttribute, numbersOf } from '../reading/attributes.js';
import { type LayerInput, refuseImplausible } from '../reading/input.js';
import { loadPolygons, type Polygons, polygonLayer } from '../reading/polygons.js';
import { probeOf } from '../reading/probe.js';
import { distinct } from '../reading/rasters.js';
import { CONDUCTIVITY_UNITS, convert, statedUnit, type Unit } from '../reading/units.js';
import { inferConductivityUnit } from './unit.js';
import { groundTypeOf, parseGround } from './value.js';

/** The permittivity of the polygons' ground type, where they all have the same one. */
function permittivityOf({ name, features }: Polygons, variable: string, { warnings }: LayerInput): number {
  const types = distinct(features.map((feature) => groundTypeOf(String(attributeOf(feature, variable)))));
  if (types.length === 1 && types[0]) return GROUND_TYPES[types[0]].permittivity;
  if (types.some(Boolean) || attributeNames(features).some((attribute) => /^(?:permitt|eps)/i.test(attribute))) {
    warnings.push(
      `Only the conductivity is read from ${name}. One permittivity holds for all land: set it with --permittivity.`,
    );
  }
  return DEFAULT_GROUND_PERMITTIVITY;
}

interface GroundPolygons {
  polygons: Polygons;
  variable: string;
  unit: Unit;
  /** In S/m; undefined where the feature has none. */
  valueFor(feature: Feature): number | undefined;
}

/** Polygons, with the attribute that holds their conductivity. */
export async function readGroundPolygons(input: LayerInput, paths: string[]): Promise<GroundPolygons> {
  const polygons = await loadPolygons(input, paths);
  const { features } = polygons;
  const isGround = (value: unknown): boolean =>
    typeof value === 'number' || (typeof value === 'string' && (/\d\s*m?s\/m$/.test(value) || !!groundTypeOf(value)));
  const fits = (name: string): boolean => features.some((feature) => isGround(attributeOf(feature, name)));
  const variable = chooseAttribute(polygons, input, fits, /cond|sigma|ground|(?:^|_)m?s_?(?:per_)?m$/i);
  const file = `${polygons.name} (${variable})`;
  const unit =
    input.spec.unit === undefined
      ? inferConductivityUnit(file, variable.toLowerCase(), probeOf(numbersOf(features, variable)), input)
      : statedUnit(CONDUCTIVITY_UNITS, input.spec.unit, `${input.key}.unit`);
  let fault: InputError | undefined;
  const read = (feature: Feature): number | undefined => {
    const value = attributeOf(feature, variable);
    if (!value) return undefined;
    const given = typeof value === 'number' ? convert(value, unit) : value;
    try {
      return parseGround(given).conductivitySPerM;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault ??= new InputError(`${file}, feature ${features.indexOf(feature) + 1}: ${error.message}`);
      if (typeof given === 'string') throw fault;
      return given;
    }
  };
  const values = new Map(features.map((feature) => [feature, read(feature)]));
  if (fault) refuseImplausible(input, fault);
  return { polygons, variable, unit, valueFor: (feature) => values.get(feature) };
}

export async function openGroundPolygons(input: LayerInput, paths: string[]): Promise<GroundLayer> {
  const { polygons, variable, unit, valueFor } = await readGroundPolygons(input, paths);
  const reading = { description: `${variable} in ${unit.name}`, variable, unit: unit.name, warnings: input.warnings };
  const layer = polygonLayer(polygons, valueFor, undefined, reading);
  return { ...layer, permittivity: permittivityOf(polygons, variable, input) };
}

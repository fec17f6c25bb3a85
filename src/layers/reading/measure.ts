import type { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { quoted, shortNumber } from '../../formats/text/number.js';
import type { RasterPart } from '../layer.js';
import { flagOf, type LayerInput, optionError, refuseImplausible } from './input.js';
import { isFillValue } from './probe.js';
import { declaredUnit, distinct, type Slice } from './rasters.js';
import {
  BASAL_AREA_UNITS,
  CONDUCTIVITY_UNITS,
  convert,
  findUnit,
  HEIGHT_UNITS,
  statedUnit,
  TEMPERATURE_UNITS,
  type Unit,
  type Units,
} from './units.js';

/** A quantity with a unit and a plausible range. */
export interface Measure {
  noun: string;
  units: Units;
  min: number;
  max: number;
  /** How far below `min` a pixel may lie, as after cubic resampling or in a lidar model, and be raised to it. */
  slack: number;
  /** Pixels that are codes and no values, where the raster is in the layer's own unit. */
  codes: readonly number[];
  /** The units to offer where values are out of range. */
  otherUnits: string;
}

export const CANOPY_HEIGHT: Measure = {
  noun: 'canopy height',
  units: HEIGHT_UNITS,
  min: 0,
  max: LIMITS.maxCanopyHeightM,
  slack: 10,
  // GLAD marks water, snow and gaps with 101 to 103; ETH marks gaps with 255.
  codes: [101, 102, 103, 255],
  otherUnits: 'dm, cm or ft',
};

export const BASAL_AREA: Measure = {
  noun: 'basal area',
  units: BASAL_AREA_UNITS,
  min: 0,
  max: LIMITS.maxBasalAreaM2PerHa,
  slack: 10,
  codes: [],
  otherUnits: 'ft2/acre or 0.1m2/ha',
};

export const CONDUCTIVITY: Measure = {
  noun: 'ground conductivity',
  units: CONDUCTIVITY_UNITS,
  min: LIMITS.minConductivitySPerM,
  max: LIMITS.maxConductivitySPerM,
  slack: 1e-12,
  codes: [0],
  otherUnits: 'mS/m',
};

export const TEMPERATURE: Measure = {
  noun: 'air temperature',
  units: TEMPERATURE_UNITS,
  min: LIMITS.minTemperatureC,
  max: LIMITS.maxTemperatureC,
  slack: 0,
  codes: [],
  otherUnits: 'C, K, F, or 0.1C for tenths of a degree',
};

export function rangeOf({ min, max, units }: Measure): string {
  return `from ${min} to ${max} ${units[0].name}`;
}

function outOfRange(measure: Measure, key: string, file: string, pixel: number, unit: Unit): InputError {
  return optionError(
    key,
    'unit',
    `${file} holds ${shortNumber(pixel)}, read in ${unit.name}, but ${measure.noun} runs ${rangeOf(measure)}. If it is in another unit, give ${flagOf(key, 'unit')} (${measure.otherUnits}); if that value means no data, ${flagOf(key, 'nodata')}.`,
  );
}

export type MeasuredPart = RasterPart<number> & { unit: Unit; asRead(pixel: number): number };

export function measuredPart({ raster, band }: Slice, measure: Measure, unit: Unit, key: string): MeasuredPart {
  const { min, max, slack } = measure;
  const codes = unit.scale === 1 ? measure.codes : measure.codes.filter((code) => code === 0 || code > 999);
  return {
    raster,
    band,
    unit,
    asRead: (pixel) => convert(pixel, unit),
    decode(pixel: number): number | undefined {
      if (codes.includes(pixel) || isFillValue(pixel)) return undefined;
      const value = convert(pixel, unit);
      if (value < min - slack || value > max) throw outOfRange(measure, key, raster.name, pixel, unit);
      return Math.max(min, value);
    },
  };
}

/**
 * Gives each slice its unit: the user's, else the file's own.
 * @param infer Finds the unit of the slices that declare none.
 */
export async function measuredParts(
  slices: readonly Slice[],
  measure: Measure,
  input: LayerInput,
  infer: (slices: Slice[]) => Promise<Unit>,
): Promise<MeasuredPart[]> {
  const { key, spec } = input;
  const stated = spec.unit === undefined ? undefined : statedUnit(measure.units, spec.unit, `${key}.unit`);
  const declared = slices.map(declaredUnit);
  const units = new Map<string | undefined, Unit>();
  for (const text of distinct(declared)) {
    const alike = slices.filter((_, i) => declared[i] === text);
    const unit = stated ?? (text === undefined ? await infer(alike) : findUnit(measure.units, text));
    if (!unit) {
      const message = `${alike[0].raster.name} is in ${quoted(text ?? '')}, which is no unit of ${measure.noun}. Check that it is the right file, or give ${flagOf(key, 'unit')}.`;
      refuseImplausible(input, optionError(key, 'unit', message));
    }
    units.set(text, unit ?? measure.units[0]);
  }
  return slices.map((slice, i) => measuredPart(slice, measure, units.get(declared[i]) as Unit, key));
}

export function unitNames(parts: readonly MeasuredPart[]): string {
  return distinct(parts.map(({ unit }) => unit.name)).join(' and ');
}

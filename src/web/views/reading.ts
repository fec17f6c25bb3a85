import type { MapStyle } from '../../export/map-style.js';
import type { LatLon } from '../../geo/geodesic.js';
import { FIELD_UNIT } from '../../maps/definition.js';
import { dbuVPerMOf, mvPerMOf } from '../../physics/field.js';
import type { ViewSettings } from '../state/view-settings.js';
import { fixed, rounded } from '../ui/format.js';
import type { Picture } from './picture.js';

type FieldUnit = ViewSettings['fieldUnit'];

const DECADES_MV_PER_M = Array.from({ length: 14 }, (_, i) => 10 ** (i - 7));

export function fieldText(fieldDbuVPerM: number, unit: FieldUnit): string {
  return `${unit === 'mV/m' ? rounded(mvPerMOf(fieldDbuVPerM)) : fixed(fieldDbuVPerM, 1)} ${unit}`;
}

/** The picture's value at a place, in words; undefined where it has none. */
export function readPicture(picture: Picture, place: LatLon, fieldUnit: FieldUnit): string | undefined {
  const { grid, style, unit } = picture;
  const [column, row] = picture.locator.toPixel(place).map(Math.floor);
  const value = column >= 0 && column < grid.width ? picture.values[row * grid.width + column] : undefined;
  if (value === undefined || Number.isNaN(value)) return undefined;
  if (picture.describe) return picture.describe(value);
  if (style.categorical) return style.ticks.find((tick) => tick.value === value)?.label;
  if (unit === FIELD_UNIT) return fieldText(value, fieldUnit);
  if (style.logarithmic) return `${rounded(value)} ${unit}`;
  const decimals = Math.max(0, 2 - Math.round(Math.log10(style.max - style.min)));
  const gap = ['', '%', '°'].includes(unit) ? '' : ' ';
  return fixed(value, decimals) + gap + unit;
}

/** The legend's scale and unit. In mV/m the colours are the same, and the ticks are at round values of that unit. */
export function legendOf({ style, unit }: Picture, fieldUnit: FieldUnit): { style: MapStyle; unit: string } {
  if (unit !== FIELD_UNIT || fieldUnit === FIELD_UNIT) return { style, unit: unit === '°' ? 'degrees' : unit };
  const steps = style.max - style.min > 60 ? [1] : [1, 3];
  const ticks = DECADES_MV_PER_M.flatMap((decade) => steps.map((step) => step * decade))
    .map((mvPerM) => ({ value: dbuVPerMOf(mvPerM), label: rounded(mvPerM) }))
    .filter(({ value }) => value >= style.min && value <= style.max);
  return { style: { ...style, ticks }, unit: fieldUnit };
}

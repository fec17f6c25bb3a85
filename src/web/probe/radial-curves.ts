import type { PointField, Profile } from '../../coverage/types.js';
import type { NightFields } from '../../night/zones.js';
import { nightCurves } from '../views/night-radial.js';

export interface Radial {
  profile: Profile;
  point: PointField;
  /** Along the radial in each period, while the night is on show. */
  night?: NightFields[];
}

interface RadialCurves {
  /** The same period's field with no trees, or by night the day's field. */
  dashed: Float32Array;
  solid: { colour: string; values: Float32Array }[];
}

/** The first stretch of a radial is far above any service level, and would flatten the rest of the curve. */
const NEAR_SHARE = 0.03;

export function radialCurves({ profile, night }: Radial, period: number): RadialCurves {
  const { fieldDbuVPerM: field, bareFieldDbuVPerM: bare } = profile.periods[period];
  if (night) return { dashed: field, solid: nightCurves(night[period]) };
  return { dashed: bare, solid: [{ colour: 'accent', values: field }] };
}

/** One range for all periods, so that the curve is seen to move as they play. */
export function radialRange({ profile, point, night = [] }: Radial): [number, number] {
  const curves = profile.periods.flatMap((period) => [period.bareFieldDbuVPerM, period.fieldDbuVPerM]);
  const near = Math.floor(NEAR_SHARE * profile.distanceKm.length);
  // A sky wave falls to nothing at the mast, so only its far end must fit.
  const byNight = night.flatMap(nightCurves).flatMap(({ values }) => values.at(-1) || []);
  const least = Math.min(...curves.map((curve) => curve.reduce((a, b) => Math.min(a, b))), ...byNight);
  const most = Math.max(
    ...curves.map((curve) => curve[near]),
    ...point.periods.map((period) => period.fieldDbuVPerM),
    ...byNight,
  );
  return [10 * Math.floor(least / 10), 10 * Math.ceil(most / 10)];
}

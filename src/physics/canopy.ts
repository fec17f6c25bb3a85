import table from '../../layers/canopy-curves.json';

/** Canopy conductivity against air temperature, in ascending order of temperature. */
export type CanopyCurve = readonly { temperatureC: number; conductivitySPerM: number }[];

export type CanopyCurveName = 'path-fit' | 'as-printed' | 'warm';

export const CANOPY_CURVES: Readonly<Record<CanopyCurveName, CanopyCurve>> = table.curves;
/** The two readings of Egorov and Makarov's paper. */
export const PAPER_CURVES = { 'path-fit': CANOPY_CURVES['path-fit'], 'as-printed': CANOPY_CURVES['as-printed'] };
export const DEFAULT_CANOPY_PERMITTIVITY = 1.2;
export const DEFAULT_CANOPY_HEIGHT_M = 15;

/** The stand that the curves describe: 2.5e-5 S/m of canopy over 1.1e-2 S/m of wood (equation 18). */
export const REFERENCE_BASAL_AREA_M2_PER_HA = 22.7;

export function isBuiltinCurve(curve: CanopyCurve): boolean {
  return Object.values(CANOPY_CURVES).includes(curve);
}

/** Linear in log σ between the curve's points, and constant beyond its ends. */
export function canopyConductivitySPerM(curve: CanopyCurve, temperatureC: number): number {
  let below = curve[0];
  if (temperatureC <= below.temperatureC) return below.conductivitySPerM;
  for (const above of curve) {
    if (temperatureC < above.temperatureC) {
      const fraction = (temperatureC - below.temperatureC) / (above.temperatureC - below.temperatureC);
      return below.conductivitySPerM * (above.conductivitySPerM / below.conductivitySPerM) ** fraction;
    }
    below = above;
  }
  return below.conductivitySPerM;
}

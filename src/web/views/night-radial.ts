import type { Prediction, Profile } from '../../coverage/types.js';
import { destination } from '../../geo/geodesic.js';
import { locateGrid } from '../../geo/grid-locator.js';
import { nightFieldsOf } from '../../maps/night-fields.js';
import type { NightFields } from '../../night/zones.js';

/** The night's fields at each step of a radial, period by period, read from the maps where the prediction has them. */
export async function nightAlong(
  { maps, field, summary }: Prediction,
  profile: Profile,
): Promise<NightFields[] | undefined> {
  if (!maps['night-service']) return undefined;
  const { width, height } = field.grid;
  const locator = await locateGrid(field.grid);
  const places = Array.from(profile.distanceKm, (km) =>
    locator.toPixel(destination(summary.scenario.transmitter, profile.azimuthDeg, 1000 * km)),
  );

  /** Between the four pixels around each step, of which some may lie outside the circle. */
  const along = (values: Float32Array): Float32Array =>
    Float32Array.from(places, ([x, y]) => {
      let sum = 0;
      let weights = 0;
      for (const row of [Math.round(y) - 1, Math.round(y)]) {
        for (const column of [Math.round(x) - 1, Math.round(x)]) {
          const value = values[row * width + column];
          if (column < 0 || column >= width || row < 0 || row >= height || Number.isNaN(value)) continue;
          const weight = (1 - Math.abs(x - column - 0.5)) * (1 - Math.abs(y - row - 0.5));
          sum += weight * value;
          weights += weight;
        }
      }
      return sum / weights;
    });

  return field.bands.map((_, period) => {
    const { ground, sky, limit } = nightFieldsOf(maps, period) as NightFields;
    return { ground: along(ground), sky: along(sky), limit: limit && along(limit) };
  });
}
/** A curve of the radial's plot by night. Its colour is a name in the theme. */
export interface NightCurve {
  label: string;
  colour: string;
  values: Float32Array;
}

export function nightCurves({ ground, sky, limit }: NightFields): NightCurve[] {
  return [
    ...(limit ? [{ label: 'Night limit', colour: 'plot-limit', values: limit }] : []),
    { label: 'Sky wave', colour: 'plot-sky', values: sky },
    { label: 'Ground wave', colour: 'accent', values: ground },
  ];
}

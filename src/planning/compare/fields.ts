import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import type { Predictor } from '../../coverage/types.js';
import type { Circle } from '../../geo/geodesic.js';
import type { Grid } from '../../geo/grid.js';
import { resolveCrs } from '../../geo/resolve-crs.js';
import { type Bands, extreme } from '../../maps/bands.js';
import { byDay } from '../../maps/night-service.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Transmitter } from '../../settings/transmitter.js';
import { commonGrid, farthestM, maskOf } from '../circles.js';
import type { PlanOptions } from '../types.js';
import { cutTo } from './cut.js';
import { ownStations } from './stations.js';

export type FieldPredictor = Pick<Predictor, 'platform' | 'predict'>;

/** One option's field over the whole area. */
export interface OptionField {
  periods: string[];
  bands: Bands;
  /** Each of its stations' warnings, once. */
  warnings: string[];
}

export interface CommonFields {
  grid: Grid;
  circles: Circle[];
  fields: OptionField[];
}

/** Two sites far apart would otherwise make a map that is mostly empty, and too large to hold. */
const MOST_PIXELS = 2.5e6;
const PIXELS_PER_RADIUS = 300;
/** A radius grows in steps of this share, so that a small move of one mast leaves the other's solution good. */
const RADIUS_STEP = 0.25;
/** Up to so many of its radii, option A's own square holds the area. That grid, too, outlasts a small move. */
const MOST_RADII_AROUND_A = 2;

function circlesOf(scenarios: Scenario[]): Circle[] {
  const all = scenarios.flatMap((scenario) =>
    ownStations(scenario).map(({ lat, lon }) => ({ centre: { lat, lon }, radiusM: 1000 * scenario.radiusKm })),
  );
  return [...new Map(all.map((circle) => [JSON.stringify(circle), circle])).values()];
}

function steppedRadiusKm(radiusKm: number, reachKm: number): number {
  const steps = Math.max(0, Math.ceil((reachKm / radiusKm - 1) / RADIUS_STEP - 1e-6));
  return Math.min(LIMITS.maxRadiusKm, radiusKm * (1 + steps * RADIUS_STEP));
}

/** The scenario for one station alone, out to the far side of the area. */
function reaching(scenario: Scenario, transmitter: Transmitter, circles: Circle[]): Scenario {
  const reachKm = farthestM(transmitter, circles) / 1000;
  if (reachKm > LIMITS.maxRadiusKm + 1e-6) {
    const cause = `The options' areas lie up to ${Math.ceil(reachKm)} km from one of their masts, and a prediction reaches ${LIMITS.maxRadiusKm} km.`;
    throw new InputError(`${cause} Compare sites that are nearer, or give smaller radii.`, 'radiusKm');
  }
  const radiusKm = steppedRadiusKm(scenario.radiusKm, reachKm);
  return { ...scenario, transmitter, radiusKm, otherTransmitters: undefined };
}

async function gridFor(scenario: Scenario, area: Circle[]): Promise<Grid> {
  const { crs, pixelM = (1000 * scenario.radiusKm) / PIXELS_PER_RADIUS } = scenario;
  const { transmitter, radiusKm } = reaching(scenario, scenario.transmitter, area);
  const isNear = radiusKm <= MOST_RADII_AROUND_A * scenario.radiusKm;
  const circles = isNear ? [{ centre: transmitter, radiusM: 1000 * radiusKm }] : area;
  return commonGrid(circles, await resolveCrs(crs), pixelM, MOST_PIXELS).grid;
}

/** Predicts every serving station of each option over the whole area, so that neither has a blank where the other serves. */
export async function commonFields(
  predictors: readonly FieldPredictor[],
  scenarios: Scenario[],
  options: PlanOptions,
): Promise<CommonFields> {
  const circles = circlesOf(scenarios);
  const runs = scenarios.map((scenario) =>
    ownStations(scenario).map((station) => byDay(reaching({ ...scenario, outputs: [] }, station, circles))),
  );
  // Where the area is one circle, option A's own grid will do, and its solution may already be kept.
  const isOneCircle = circles.length === 1;
  const grid = isOneCircle
    ? (await predictors[0].predict(runs[0][0], options)).field.grid
    : await gridFor(scenarios[0], circles);
  const cut = isOneCircle ? undefined : cutTo(grid, await maskOf(grid, circles));

  const fields: OptionField[] = [];
  for (const [i, stations] of runs.entries()) {
    const onProgress: PlanOptions['onProgress'] = ({ stage, fraction }) =>
      options.onProgress?.({ stage: `Option ${'AB'[i]}: ${stage}`, fraction });
    let strongest: Bands = [];
    let periods: string[] = [];
    const warnings = new Set<string>();
    for (const station of stations) {
      const { field, summary } = await predictors[i].predict(station, { ...options, grid, onProgress });
      periods = field.bands.map(({ name }) => name);
      strongest = field.bands.map(({ values }, period) =>
        strongest[period] ? extreme([strongest[period], values], Math.max) : values,
      );
      for (const warning of summary.warnings) warnings.add(warning);
    }
    const bands = cut ? strongest.map(cut.band) : strongest;
    fields.push({ periods, bands, warnings: [...warnings] });
  }
  return { grid: cut?.grid ?? grid, circles, fields };
}

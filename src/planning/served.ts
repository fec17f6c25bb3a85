import { compiled } from '../base/loops/compiled.js';
import type { Summary } from '../coverage/types.js';
import type { Circle } from '../geo/geodesic.js';
import type { Band, Grid } from '../geo/grid.js';
import type { Scenario } from '../scenario/schema.js';
import { levelIndex } from '../settings/chosen-level.js';
import * as loops from './served.loops.js';
import type { LevelService, Network, Plan, Served } from './types.js';

const { widen, strongestAtEdge } = compiled(loops, { widen: ['changes', 'changes'], strongestAtEdge: [] });

/** The field in each period, and each pixel's weakest and strongest. */
interface Envelope {
  periods: Float32Array[];
  worst: Float32Array;
  best: Float32Array;
}

/** The amount at or above each service level in one band. */
export type Measure = (values: Float32Array) => number[];

/** Two sums of the same pixels, taken in different orders, differ by less than this. */
const ROUNDING_SHARE = 1e-9;

export function circleOf({ scenario }: Summary): Circle {
  const { lat, lon } = scenario.transmitter;
  return { centre: { lat, lon }, radiusM: 1000 * scenario.radiusKm };
}

export function severalServe({ otherTransmitters = [] }: Pick<Scenario, 'otherTransmitters'>): boolean {
  return otherTransmitters.some(({ role }) => role !== 'interferer');
}

/** The label of what shows only the main transmitter, where several stations serve. */
export function mainAlone(scenario: Scenario): string | undefined {
  return severalServe(scenario) ? `${scenario.transmitter.name?.trim() || 'Transmitter 1'} alone` : undefined;
}

/** The network, where more than one station serves. */
export function servingNetwork({ network }: Pick<Plan, 'network'>): Network | undefined {
  return network && network.circles.length > 1 ? network : undefined;
}

/** What all the serving stations give together, level by level, without interference. */
export function wholeService(plan: Pick<Plan, 'network' | 'service'>): LevelService[] {
  return (servingNetwork(plan) ?? plan).service;
}

/** That service at the plan's own level. */
export function headlineService(plan: Plan): LevelService {
  const service = wholeService(plan);
  return service[levelIndex(service, plan.level.thresholdDbuVPerM)];
}

/** A pixel with no value in some period has no worst, and may still have a best. */
export function envelopeOf(bands: readonly Pick<Band, 'values'>[]): Envelope {
  const periods = bands.map((band) => band.values);
  const worst = periods[0].slice();
  const best = periods[0].slice();
  for (const values of periods.slice(1)) widen(worst, best, values);
  return { periods, worst, best };
}

/** What is served at each level. `byPeriod` holds each period's amounts, level by level, where they are known. */
export function servedOf(envelope: Envelope, measure: Measure, byPeriod = envelope.periods.map(measure)): Served[] {
  // One period is its own worst and best, and its amounts may have been rounded.
  const always = byPeriod.length === 1 ? byPeriod[0] : measure(envelope.worst);
  const ever = byPeriod.length === 1 ? byPeriod[0] : measure(envelope.best);
  return always.map((everyPeriod, level) => ({
    everyPeriod,
    somePeriodsOnly: ever[level] - everyPeriod > ROUNDING_SHARE * everyPeriod ? ever[level] - everyPeriod : 0,
    byPeriod: byPeriod.map((amounts) => amounts[level]),
  }));
}

/** The row that ends on a pole, in a grid that goes the whole way round it. Its sides and that end are no rim. */
export function poleRowOf({ geographic, width, height, top, pixelWidth }: Grid): number | undefined {
  if (!geographic || width * pixelWidth < 360 - 1e-6) return undefined;
  return top > 0 ? 0 : height - 1;
}

/** The strongest value at the edge of the area that has values. */
export function strongestOnRim(values: Float32Array, grid: Grid): number {
  return strongestAtEdge(values, grid.width, grid.height, poleRowOf(grid) ?? -1);
}

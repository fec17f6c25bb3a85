import { LIMITS } from '../base/limits.js';
import type { RunOptions } from '../base/progress.js';
import type { PointField, Predictor } from '../coverage/types.js';
import { bearing, type LatLon } from '../geo/geodesic.js';
import { onBehalfOf, ownStations } from '../night/stations/neighbours.js';
import type { Scenario } from '../scenario/schema.js';
import { levelsOf } from '../settings/chosen-level.js';
import { powerKwOfTransmitter, type Transmitter } from '../settings/transmitter.js';
import { farthestM } from './circles.js';
import { scenarioOf } from './network/fields.js';
import type { NetworkReception, Reception, SiteService } from './types.js';

type Periods = PointField['periods'];

/** One station's field at a place. */
interface Heard {
  name: string;
  transmitter: Transmitter;
  point: PointField;
}

export interface PlaceService {
  /** The main transmitter's path. */
  point: PointField;
  reception: Reception & Pick<SiteService, 'network'>;
}

function worstOf(periods: Periods): Periods[number] {
  return periods.reduce((least, period) => (period.fieldDbuVPerM < least.fieldDbuVPerM ? period : least));
}

function fieldsOf(periods: Periods): Pick<Reception, 'fieldDbuVPerM' | 'worstPeriod' | 'worstFieldDbuVPerM'> {
  const worst = worstOf(periods);
  return {
    fieldDbuVPerM: periods.map((period) => period.fieldDbuVPerM),
    worstPeriod: worst.label,
    worstFieldDbuVPerM: worst.fieldDbuVPerM,
  };
}

function receptionOf({ transmitter, point }: Heard, thresholdsDbuVPerM: number[]): Reception {
  const fields = fieldsOf(point.periods);
  const powerKw = powerKwOfTransmitter(transmitter);
  return {
    distanceKm: point.distanceKm,
    azimuthDeg: point.azimuthDeg,
    ...fields,
    powerNeededKw: thresholdsDbuVPerM.map((level) => powerKw * 10 ** ((level - fields.worstFieldDbuVPerM) / 10)),
  };
}

function networkReceptionOf(stations: Heard[], thresholdsDbuVPerM: number[]): NetworkReception {
  const weakest = ({ point }: Heard): number => worstOf(point.periods).fieldDbuVPerM;
  const best = stations.reduce((leader, station) => (weakest(station) > weakest(leader) ? station : leader));
  const strongest = best.point.periods.map(({ label }, period) => ({
    label,
    fieldDbuVPerM: Math.max(...stations.map(({ point }) => point.periods[period].fieldDbuVPerM)),
  }));
  return { station: best.name, ...receptionOf(best, thresholdsDbuVPerM), ...fieldsOf(strongest) };
}

/** What some places receive from the main transmitter and from its network, each along its own path. */
export async function servePlaces(
  predictor: Pick<Predictor, 'points'>,
  scenario: Scenario,
  places: LatLon[],
  options: RunOptions,
): Promise<PlaceService[]> {
  const [main, ...others] = ownStations(scenario).filter(({ role }) => role === 'network');
  const circle = { centre: scenario.transmitter, radiusM: 1000 * scenario.radiusKm };
  // The step was chosen for the radius, and may be far too short for a path that goes beyond it.
  const beyond = places.some((place) => bearing(circle.centre, place).distanceM > circle.radiusM);
  const points = await predictor.points(beyond ? { ...scenario, stepM: undefined } : scenario, places, options);
  const heard: Heard[][] = points.map((point) => [{ ...main, point }]);

  for (const station of others) {
    const isInReach = (i: number): boolean =>
      bearing(station.transmitter, places[i]).distanceM <= 1000 * LIMITS.maxRadiusKm;
    const reached = [...places.keys()].filter(isInReach);
    // Its circle takes in the main transmitter's, where the layers are known to have data.
    const radiusKm = Math.min(LIMITS.maxRadiusKm, farthestM(station.transmitter, [circle]) / 1000);
    const receivers = reached.map((i) => places[i]);
    const run = predictor.points(scenarioOf(scenario, station, radiusKm), receivers, options);
    for (const [k, point] of (await onBehalfOf(station, run)).entries()) heard[reached[k]].push({ ...station, point });
  }

  const thresholds = levelsOf(scenario).map((level) => level.thresholdDbuVPerM);
  return heard.map((stations) => ({
    point: stations[0].point,
    reception: {
      ...receptionOf(stations[0], thresholds),
      ...(others.length && { network: networkReceptionOf(stations, thresholds) }),
    },
  }));
}

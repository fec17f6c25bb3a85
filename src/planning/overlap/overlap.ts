import { InputError } from '../../base/errors.js';
import type { RunOptions } from '../../base/progress.js';
import type { Predictor, Profile, Summary } from '../../coverage/types.js';
import { bearing } from '../../geo/geodesic.js';
import { channelOf, offsetKHzOf, WIDEST_OFFSET_KHZ } from '../../night/channels.js';
import { LOWEST_FCC_KHZ } from '../../night/regions.js';
import { type Neighbour, patternWarnings, someNames, stationsOnAir } from '../../night/stations/neighbours.js';
import type { Scenario } from '../../scenario/schema.js';
import { scenarioOf } from '../network/fields.js';
import { arcOf, contourKm, type Fan, fanAzimuthsDeg, gapKm, reachTowardsKm } from './fan.js';
import { type UtmostKm, utmostReach } from './reach.js';
import { type Rule, rulesFor } from './rules.js';
import type { ContourPair, Overlap, OverlapStudy } from './types.js';

/** One side of a pair: a station, the bearing of the other, and the weakest of its contours that the rules name. */
interface Side {
  station: Neighbour;
  towardsDeg: number;
  weakestMvPerM: number;
}

interface Pair {
  own: Side;
  other: Side;
  offsetKHz: number;
  distanceKm: number;
  rules: Rule[];
}

/** The protection margin already judges these, and the rule is not meant for them. */
function isLeftToMargin(own: Neighbour, other: Neighbour, offsetKHz: number): boolean {
  if (other.role === 'listed' || !channelOf(offsetKHz)) return false;
  return other.role === 'network' || own.transmitter.frequencyKHz < LOWEST_FCC_KHZ;
}

function pairsOf(stations: Neighbour[]): Pair[] {
  return stations.flatMap((own, i) => {
    if (own.role !== 'network') return [];
    return stations.flatMap((other, k) => {
      const offsetKHz = offsetKHzOf(own.transmitter, other.transmitter);
      const isCounted = other.role === 'network' && k <= i;
      if (isCounted || offsetKHz > WIDEST_OFFSET_KHZ || isLeftToMargin(own, other, offsetKHz)) return [];
      const rules = rulesFor(offsetKHz, other.isClassA);
      const side = (station: Neighbour, facing: Neighbour, column: number): Side => ({
        station,
        towardsDeg: bearing(station.transmitter, facing.transmitter).azimuthDeg,
        weakestMvPerM: Math.min(...rules.map((rule) => rule[column])),
      });
      const distanceKm = bearing(own.transmitter, other.transmitter).distanceM / 1000;
      return { own: side(own, other, 0), other: side(other, own, 1), offsetKHz, distanceKm, rules };
    });
  });
}

/** Solves each station once, along the radials of all its fans. A station that the layers do not reach gets none. */
async function traceFans(
  predictor: Predictor,
  scenario: Scenario,
  sides: Side[],
  utmostKm: UtmostKm,
  { signal, onProgress, warnings }: RunOptions & { warnings: string[] },
): Promise<Map<Side, Fan>> {
  const fans = new Map<Side, Fan>();
  const stations = [...new Set(sides.map(({ station }) => station))];
  for (const [i, station] of stations.entries()) {
    onProgress?.({ stage: 'Studying overlaps', fraction: i / stations.length });
    const own = sides.filter((side) => side.station === station);
    const azimuthsDeg = [...new Set(own.flatMap(({ towardsDeg }) => fanAzimuthsDeg(towardsDeg)))];
    const radiusKm = Math.max(...own.map(({ weakestMvPerM }) => utmostKm(station, weakestMvPerM)));
    const alone: Scenario = { ...scenarioOf(scenario, station, radiusKm), receiver: 'open' };
    const profiles = await predictor.profiles(alone, azimuthsDeg, { signal }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      warnings.push(
        `The contours of ${station.name} could not be traced, so its overlaps are unknown. ${error.message}`,
      );
    });
    if (!profiles) continue;
    const along = (azimuthDeg: number): Profile => profiles[azimuthsDeg.indexOf(azimuthDeg)];
    for (const side of own) {
      const { towardsDeg } = side;
      fans.set(side, { mast: station.transmitter, towardsDeg, profiles: fanAzimuthsDeg(towardsDeg).map(along) });
    }
  }
  return fans;
}

function farthestKm({ profiles }: Fan, mvPerM: number): number {
  return Math.max(
    ...profiles.flatMap((profile) => profile.periods.map((_, period) => contourKm(profile, period, mvPerM))),
  );
}

function contourPair(own: Fan, other: Fan, distanceKm: number, [mvPerM, otherMvPerM]: Rule): ContourPair {
  const byPeriod = own.profiles[0].periods.map(({ label }, period): ContourPair => {
    const ownArc = arcOf(own, period, mvPerM);
    const otherArc = arcOf(other, period, otherMvPerM);
    const reachKm = reachTowardsKm(ownArc, own.towardsDeg) as number;
    const otherReachKm = reachTowardsKm(otherArc, other.towardsDeg) as number;
    const clearanceKm = Math.min(distanceKm - reachKm - otherReachKm, gapKm(ownArc, otherArc), gapKm(otherArc, ownArc));
    return { mvPerM, otherMvPerM, reachKm, otherReachKm, clearanceKm, worstPeriod: label };
  });
  return byPeriod.reduce((worst, each) => (each.clearanceKm < worst.clearanceKm ? each : worst));
}

function overlapOf({ own, other, offsetKHz, distanceKm, rules }: Pair, ownFan: Fan, otherFan: Fan): Overlap {
  const contours = rules
    .map((rule) => contourPair(ownFan, otherFan, distanceKm, rule))
    .sort((a, b) => a.clearanceKm - b.clearanceKm);
  return {
    station: own.station.name,
    other: other.station.name,
    otherFrequencyKHz: other.station.transmitter.frequencyKHz,
    ...{ offsetKHz, distanceKm, azimuthDeg: own.towardsDeg },
    prohibited: contours[0].clearanceKm < 0,
    contours,
  };
}

/** No map counts the ground wave of a listed station, or of one two channels away, so these must not pass in silence. */
function overlapWarnings(overlaps: Overlap[], stations: Neighbour[]): string[] {
  const isListed = (name: string): boolean =>
    stations.some((station) => station.name === name && station.role === 'listed');
  const unseen = overlaps.filter(
    ({ prohibited, other, offsetKHz }) => prohibited && (isListed(other) || !channelOf(offsetKHz)),
  );
  if (!unseen.length) return [];
  const names = someNames(unseen.map(({ other, offsetKHz }) => ({ name: `${other} (${offsetKHz} kHz away)` })));
  return [
    `Daytime contours that 47 CFR 73.37 keeps apart overlap with those of ${names}. No map or area allows for such a station's ground wave.`,
  ];
}

/** The daytime overlaps of 47 CFR 73.37(a), between the network's stations and all others within 30 kHz. */
export async function studyOverlaps(
  predictor: Predictor,
  { scenario, warnings: alreadySaid }: Summary,
  options: RunOptions,
): Promise<{ overlaps?: OverlapStudy; warnings: string[] }> {
  const { files } = predictor.platform;
  const { stations, warnings: ofList } = await stationsOnAir(scenario, 'day', files);
  const warnings = ofList.filter((warning) => !alreadySaid.includes(warning));
  const all = pairsOf(stations);
  if (!all.length) return { warnings };
  const utmostKm = await utmostReach(
    [...new Set(all.flatMap(({ own, other }) => [own.station, other.station]))],
    files,
  );
  const mayMeet = ({ other, distanceKm, rules }: Pair, ownKm: (mvPerM: number) => number): boolean =>
    rules.some(([mvPerM, otherMvPerM]) => ownKm(mvPerM) + utmostKm(other.station, otherMvPerM) > distanceKm);
  const trace = (sides: Side[]): Promise<Map<Side, Fan>> =>
    traceFans(predictor, scenario, sides, utmostKm, { ...options, warnings });

  // The network's true contours rule out more stations than their bounds do, so they are traced first.
  const possible = all.filter((pair) => mayMeet(pair, (mvPerM) => utmostKm(pair.own.station, mvPerM)));
  const ownFans = await trace(possible.map(({ own }) => own));
  const near = possible.filter((pair) => {
    const fan = ownFans.get(pair.own);
    return !fan || mayMeet(pair, (mvPerM) => farthestKm(fan, mvPerM));
  });
  const otherFans = await trace(near.map(({ other }) => other));

  const pairs = near
    .flatMap((pair) => {
      const ownFan = ownFans.get(pair.own);
      const otherFan = otherFans.get(pair.other);
      return ownFan && otherFan ? overlapOf(pair, ownFan, otherFan) : [];
    })
    .sort((a, b) => a.contours[0].clearanceKm - b.contours[0].clearanceKm);
  warnings.push(
    ...patternWarnings([...new Set(near.map(({ other }) => other.station))], 'day'),
    ...overlapWarnings(pairs, stations),
  );
  return { overlaps: { pairs, clearByDistance: all.length - near.length }, warnings };
}

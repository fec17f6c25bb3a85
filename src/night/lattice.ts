import { destination, type LatLon } from '../geo/geodesic.js';
import { dbuVPerMOf, mvPerMOf } from '../physics/field.js';
import { rootSumSquare } from './formulas.js';
import { skyPath } from './sky-wave.js';
import { distanceKmBetween, pointTowards, type Terminal, terminalAt } from './sphere.js';
import { contributionMvPerM, type Intruder, type NightStudy } from './study.js';

// The sky wave is smooth, so a map of it is worked out on a polar lattice, and interpolated.

interface Size {
  spokes: number;
  rings: number;
}

/** Pixels by their place around the transmitter. The distance is NaN outside the circle. */
interface Pixels {
  distanceKm: Float32Array;
  azimuthDeg: Float32Array;
}

const SIZES = {
  omnidirectional: { spokes: 72, rings: 96 },
  directional: { spokes: 360, rings: 96 },
  limit: { spokes: 120, rings: 40 },
  screening: { spokes: 12, rings: 3 },
};
/** An intruder is dropped if it stays 10 dB short of entering the sum wherever it is tried. */
const SCREENING_SHARE = 0.3;

/** Spoke by spoke, from the centre to the rim. The rings crowd inwards, where the departure angle changes fast. */
function nodesOf(centre: LatLon, radiusKm: number, { spokes, rings }: Size): Terminal[] {
  const hub = terminalAt(centre);
  return Array.from({ length: spokes }, (_, spoke) => {
    const end = terminalAt(destination(centre, (360 * spoke) / spokes, 1000 * radiusKm));
    const lengthKm = distanceKmBetween(hub, end);
    return Array.from({ length: rings + 1 }, (_, ring) => pointTowards(hub, end, lengthKm * (ring / rings) ** 2));
  }).flat();
}

/** In dBµV/m. The nodes are in mV/m, in which an antenna's null interpolates well. */
function spread(nodesMvPerM: number[], radiusKm: number, { spokes, rings }: Size, pixels: Pixels): Float32Array {
  const { distanceKm, azimuthDeg } = pixels;
  const values = distanceKm.slice();
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(distanceKm[i])) continue;
    const share = distanceKm[i] / radiusKm;
    const ring = Math.min(rings - 1, Math.floor(rings * Math.sqrt(share)));
    const outward = (share * rings * rings - ring * ring) / (2 * ring + 1);
    const turn = (azimuthDeg[i] / 360 + 1) * spokes;
    const left = (Math.floor(turn) % spokes) * (rings + 1) + ring;
    const right = ((Math.floor(turn) + 1) % spokes) * (rings + 1) + ring;
    const onLeft = nodesMvPerM[left] + outward * (nodesMvPerM[left + 1] - nodesMvPerM[left]);
    const onRight = nodesMvPerM[right] + outward * (nodesMvPerM[right + 1] - nodesMvPerM[right]);
    values[i] = dbuVPerMOf(onLeft + (turn - Math.floor(turn)) * (onRight - onLeft));
  }
  return values;
}

/** The station's own median sky wave. */
export function skyWaveMap({ sky, emitter, antenna }: NightStudy, radiusKm: number, pixels: Pixels): Float32Array {
  // Sea gain follows the coast, and needs as many spokes as a pattern.
  const size = antenna.directional || sky.isSea ? SIZES.directional : SIZES.omnidirectional;
  const nodes = nodesOf(emitter, radiusKm, size).map((node) => mvPerMOf(skyPath(sky, emitter, node).medianDbuVPerM));
  return spread(nodes, radiusKm, size, pixels);
}

/** Those that may enter the sum somewhere in the circle. A pattern could hide a lobe between the places tried. */
function screened({ sky, emitter, intruders, exclusion }: NightStudy, radiusKm: number): Intruder[] {
  const kept = new Set(intruders.filter(({ transmitter }) => transmitter.antenna ?? transmitter.nightAntenna));
  for (const node of nodesOf(emitter, radiusKm, SIZES.screening)) {
    const fields = intruders.map((intruder) => contributionMvPerM(sky, intruder, node));
    const leastMvPerM = SCREENING_SHARE * exclusion * fields.reduce((most, field) => Math.max(most, field));
    for (const [i, field] of fields.entries()) if (field >= leastMvPerM) kept.add(intruders[i]);
  }
  return [...kept];
}

/** The field that a wanted signal needs at each place, against the other stations' sky waves. */
export function nightLimitMap(study: NightStudy, radiusKm: number, pixels: Pixels): Float32Array {
  const intruders = screened(study, radiusKm);
  const nodes = nodesOf(study.emitter, radiusKm, SIZES.limit).map((node) => {
    const fields = Float64Array.from(intruders, (intruder) => contributionMvPerM(study.sky, intruder, node));
    return rootSumSquare(fields.sort().reverse(), study.exclusion).total;
  });
  return spread(nodes, radiusKm, SIZES.limit, pixels);
}

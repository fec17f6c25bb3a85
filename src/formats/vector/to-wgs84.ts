import type { Crs } from '../../geo/crs.js';
import { lonNear } from '../../geo/geodesic.js';
import { boundsOf } from './shapes.js';

/** An edge is halved until its middle is within about 5 m of the straight line in longitude and latitude. */
const TOLERANCE_DEG = 5e-5;
const MAX_HALVINGS = 10;
/** Shorter edges, in metres or feet, never bend by that much. */
const STRAIGHT_LENGTH = 1000;
/** A longer step in longitude is taken the short way, across 180°. */
const JUMP_DEG = 270;

type Point = { x: number; y: number; lon: number; lat: number };

function unprojected(ring: Float64Array, crs: Crs, count: (vertices: number) => void): number[] {
  const out: number[] = [];
  const at = (x: number, y: number): Point => ({ x, y, ...crs.unproject(x, y) });
  const divide = (from: Point, to: Point, halvings: number): void => {
    if (crs.geographic || halvings === MAX_HALVINGS || Math.hypot(to.x - from.x, to.y - from.y) < STRAIGHT_LENGTH)
      return;
    const middle = at((from.x + to.x) / 2, (from.y + to.y) / 2);
    const fromLon = lonNear(from.lon, middle.lon);
    const toLon = lonNear(to.lon, middle.lon);
    const offDeg = Math.hypot(middle.lon - (fromLon + toLon) / 2, middle.lat - (from.lat + to.lat) / 2);
    if (!(offDeg > TOLERANCE_DEG || Math.abs(toLon - fromLon) > 5)) return;
    count(1);
    divide(from, middle, halvings + 1);
    out.push(middle.lon, middle.lat);
    divide(middle, to, halvings + 1);
  };
  count(ring.length / 2);
  const first = at(ring[0], ring[1]);
  for (let i = 2, from = first; i <= ring.length; i += 2) {
    const to = i < ring.length ? at(ring[i], ring[i + 1]) : first;
    out.push(from.lon, from.lat);
    divide(from, to, 0);
    from = to;
  }
  if (ring.at(-2) !== ring[0] || ring.at(-1) !== ring[1]) out.push(first.lon, first.lat);
  return out;
}

function middleLon(ring: readonly number[]): number {
  const { west, east } = boundsOf([ring]);
  return (west + east) / 2;
}

/** A closed ring with no jump across 180°; undefined where it is fine as it is. */
function unwrapped(ring: readonly number[], jumpDeg: number): number[] | undefined {
  const out = [...ring];
  let turns = 0;
  let jumps = false;
  let spansWorld = false;
  for (let i = 2; i < ring.length; i += 2) {
    const step = ring[i] - ring[i - 2];
    if (Math.abs(step) > jumpDeg) {
      turns -= Math.sign(step);
      jumps = true;
      spansWorld ||= Math.abs(Math.abs(step) - 360) < 1e-6;
    }
    out[i] += 360 * turns;
  }
  if (!jumps) return undefined;
  const { west, east } = boundsOf([out]);
  // A box around the world, or Antarctica drawn along the map's edge, means its edges from -180° to 180°.
  if (spansWorld && jumpDeg === JUMP_DEG && (turns || east - west < 1e-6)) return undefined;
  if (turns) {
    const pole = 90 * Math.sign(ring.reduce((sum, value, i) => sum + (i % 2) * value, 0));
    out.push(out[0] + 360 * turns, pole, out[0], pole, out[0], out[1]);
  }
  return out;
}

/** A polygon's rings in WGS 84, as `Shape` wants them. They hold NaN where a vertex has no place on the earth. */
export function polygonToWgs84(
  rings: readonly Float64Array[],
  crs: Crs,
  count: (vertices: number) => void,
): Float64Array[] {
  const plain = rings.filter((ring) => ring.length >= 6).map((ring) => unprojected(ring, crs, count));
  const mended = plain.map((ring) => unwrapped(ring, crs.geographic ? JUMP_DEG : 180));
  const crossing = mended.find(Boolean);
  const middle = crossing && middleLon(crossing);
  return plain.map((original, i) => {
    const ring = mended[i] ?? original;
    // A hole must lie on the same turn of the earth as the ring around it.
    const shift = middle === undefined ? 0 : lonNear(middleLon(ring), middle) - middleLon(ring);
    return shift ? Float64Array.from(ring, (value, j) => (j % 2 ? value : value + shift)) : new Float64Array(ring);
  });
}

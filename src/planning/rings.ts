import { booleanPointInPolygon } from '@turf/turf';
import type { Position } from 'geojson';
import { RADIANS_PER_DEGREE } from '../geo/geodesic.js';

// Rings are closed lists of longitude and latitude, with the inside on their left, as RFC 7946 asks.

const POLAR_RADIUS_KM = 6356.752314245;
const ECCENTRICITY = 0.0818191908426215;

/** The area of WGS 84 between the equator and a parallel, for each radian of longitude. */
function zoneAreaKm2(lat: number): number {
  const x = ECCENTRICITY * Math.sin(lat * RADIANS_PER_DEGREE);
  return (POLAR_RADIUS_KM ** 2 / (2 * ECCENTRICITY)) * (x / (1 - x * x) + Math.atanh(x));
}

/** Positive for an outer ring and negative for a hole. Edges must be short. */
export function ringAreaKm2(ring: Position[]): number {
  const zones = ring.map(([, lat]) => zoneAreaKm2(lat));
  let sum = 0;
  for (let i = 1; i < ring.length; i++) sum += (ring[i - 1][0] - ring[i][0]) * (zones[i - 1] + zones[i] - 2 * zones[0]);
  return (sum * RADIANS_PER_DEGREE) / 2;
}

/** A stretch of a ring between two crossings of 180°. */
type Run = Position[];

const startOf = (run: Run): Position => run[0];
const endOf = (run: Run): Position => run[run.length - 1];
const turnsOf = ([lon]: Position): number => Math.floor((lon + 180) / 360);

/** A ring's runs, each brought within ±180. A ring that never crosses is its own one run. */
function runsOf(ring: Position[]): Run[] {
  // A vertex on the meridian would leave a run of no width.
  const points = ring.map(([lon, lat]) => [Math.abs(lon % 360) === 180 ? lon + 1e-9 : lon, lat]);
  const runs: Run[] = [];
  let run: Run = [];
  for (const [i, point] of points.entries()) {
    const [lon, lat] = point;
    const eastwards = i && turnsOf(point) - turnsOf(points[i - 1]);
    const mapLon = lon - 360 * turnsOf(point);
    if (eastwards) {
      const [lastLon, lastLat] = points[i - 1];
      const crossingLat = lat - ((lat - lastLat) * (mapLon + 180 * eastwards)) / (lon - lastLon);
      runs.push([...run, [180 * eastwards, crossingLat]]);
      run = [[-180 * eastwards, crossingLat]];
    }
    run.push([+mapLon.toFixed(9), lat]);
  }
  // The ring's last stretch leads into its first.
  return [[...run, ...(runs[0]?.slice(1) ?? [])], ...runs.slice(1)];
}

/** Joins runs anticlockwise round the map's edge: north up 180°, over the pole, and south down −180°. */
function joinRuns(runs: Run[]): Position[][] {
  const along = ([lon, lat]: Position): number => (lon > 0 ? lat : 180 - lat);
  const byStart = runs.toSorted((a, b) => along(startOf(a)) - along(startOf(b)));
  const byEnd = runs.toSorted((a, b) => along(endOf(a)) - along(endOf(b)));
  const holdsSouthPole = along(startOf(byStart[0])) < along(endOf(byEnd[0]));
  const next = new Map(byEnd.map((run, i) => [run, byStart[(i + Number(holdsSouthPole)) % runs.length]]));
  return runs.flatMap((first) => {
    const parts: Run[] = [];
    for (let run = first, after = next.get(run); after; run = after, after = next.get(run)) {
      next.delete(run);
      parts.push(run);
      const [lon] = endOf(run);
      const poleLat = 90 * Math.sign(lon);
      if (startOf(after)[0] !== lon) parts.push([lon, -lon].map((cornerLon) => [cornerLon, poleLat]));
    }
    return parts.length ? [[...parts.flat(), startOf(first)]] : [];
  });
}

/** A polygon as pieces within ±180. Its longitudes may run past them, and a ring round a pole ends a turn away. */
export function cutAtAntimeridian(polygon: Position[][]): Position[][][] {
  if (polygon.every((ring) => ring.every(([lon]) => Math.abs(lon) <= 180))) return [polygon];
  const runs = polygon.flatMap(runsOf);
  const cut = runs.filter((run) => Math.abs(startOf(run)[0]) === 180);
  if (!cut.length) return [runs];
  const holes = runs.filter((run) => !cut.includes(run));
  return joinRuns(cut).map((outer) => [
    outer,
    ...holes.filter((hole) => booleanPointInPolygon(hole[0], { type: 'Polygon', coordinates: [outer] })),
  ]);
}

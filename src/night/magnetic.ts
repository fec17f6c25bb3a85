import geomagnetism from 'geomagnetism';
import { RADIANS_PER_DEGREE } from '../geo/geodesic.js';
import { polarisationLossDb } from './formulas.js';
import { azimuthDegBetween, type Terminal } from './sphere.js';

/** The World Magnetic Model at one fixed date, so that no result depends on the day of the run. */
const MODEL = geomagnetism.model(new Date('2025-01-01T00:00:00Z'));

interface Compass {
  dipDeg: number;
  declinationDeg: number;
}

const wholeDegrees = new Map<number, Compass>();
const terminals = new WeakMap<Terminal, Compass>();

function compassAtNode(lat: number, lon: number): Compass {
  const key = 1000 * lat + lon;
  if (!wholeDegrees.has(key)) {
    const { incl, decl } = MODEL.point([Math.max(-89.9, Math.min(89.9, lat)), lon]);
    wholeDegrees.set(key, { dipDeg: incl, declinationDeg: decl });
  }
  return wholeDegrees.get(key) as Compass;
}

/** Interpolated between whole degrees, since the model is slow and a map asks for it often. */
function compassAt({ lat, lon }: Terminal): Compass {
  const compass = { dipDeg: 0, declinationDeg: 0 };
  for (const nodeLat of [Math.floor(lat), Math.floor(lat) + 1]) {
    for (const nodeLon of [Math.floor(lon), Math.floor(lon) + 1]) {
      const weight = (1 - Math.abs(lat - nodeLat)) * (1 - Math.abs(lon - nodeLon));
      const { dipDeg, declinationDeg } = compassAtNode(nodeLat, nodeLon);
      compass.dipDeg += weight * dipDeg;
      compass.declinationDeg += weight * declinationDeg;
    }
  }
  return compass;
}

/** Lp at one end of a medium-wave path. */
export function couplingLossDb(end: Terminal, otherEnd: Terminal): number {
  const compass = terminals.get(end) ?? compassAt(end);
  terminals.set(end, compass);
  const magneticRad = (azimuthDegBetween(end, otherEnd) - compass.declinationDeg) * RADIANS_PER_DEGREE;
  return polarisationLossDb(Math.asin(Math.cos(magneticRad)) / RADIANS_PER_DEGREE, compass.dipDeg);
}

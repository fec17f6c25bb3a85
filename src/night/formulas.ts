import { RADIANS_PER_DEGREE } from '../geo/geodesic.js';
import { cosineBetween, type Terminal, terminalAt } from './sphere.js';

// The scalar terms of 47 CFR 73.190 and ITU-R P.1147-4. Losses are in dB.

/** The north pole of the earth's dipole, as both methods place it. */
const GEOMAGNETIC_POLE = terminalAt({ lat: 78.5, lon: -69 });
const HIGHEST_LATITUDE_DEG = 60;

export const isLongWave = (frequencyKHz: number): boolean => frequencyKHz <= 300;

/** |Φ|, held at 60°. */
export function geomagneticLatitudeDeg(place: Terminal): number {
  const latitudeDeg = Math.asin(cosineBetween(place, GEOMAGNETIC_POLE)) / RADIANS_PER_DEGREE;
  return Math.min(HIGHEST_LATITUDE_DEG, Math.abs(latitudeDeg));
}

/** p, by way of a layer 100 km up. */
function slantKmOf(distanceKm: number): number {
  return Math.sqrt(distanceKm ** 2 + 200 ** 2);
}

/** k, the basic loss factor. */
export function lossFactor(geomagneticDeg: number): number {
  return 2 * Math.PI + 4.95 * Math.tan(geomagneticDeg * RADIANS_PER_DEGREE) ** 2;
}

/** 20·log p + k·√(p/1000): spreading and absorption. */
export function pathLossDb(distanceKm: number, factor: number): number {
  const slantKm = slantKmOf(distanceKm);
  return 20 * Math.log10(slantKm) + factor * Math.sqrt(slantKm / 1000);
}

/** How far the field of 10% of the time lies above the median, at medium wave. */
export function tenPercentRiseDb(geomagneticDeg: number): number {
  return Math.max(6, Math.min(10, 0.2 * geomagneticDeg - 2));
}

/** K of 73.190(d): the layer's height over the earth's radius, halved. */
export const LAYER_HEIGHTS = { low: 0.00565, median: 0.00752, high: 0.00938 };

export function departureAngleDeg(distanceKm: number, layerHeight = LAYER_HEIGHTS.median): number {
  const quarterArcDeg = distanceKm / 444.54;
  const steepDeg = Math.atan2(layerHeight, Math.tan(quarterArcDeg * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE;
  return Math.max(0, steepDeg - quarterArcDeg);
}

/** Lp at one end of a medium-wave path, which lies `fromEastWestDeg` off magnetic east–west. */
export function polarisationLossDb(fromEastWestDeg: number, dipDeg: number): number {
  return Math.abs(dipDeg) > 45 ? 0 : 180 / Math.sqrt(36 + fromEastWestDeg ** 2 + dipDeg ** 2) - 2;
}

/** Lr at medium wave. */
export function solarLossDb(distanceKm: number, geomagneticDeg: number, sunspots: number, inEurope: boolean): number {
  if (geomagneticDeg <= 45) return 0;
  const factor = inEurope ? 1 : (geomagneticDeg - 45) / 3;
  return factor * (sunspots / 100) * (slantKmOf(distanceKm) / 1000);
}

/** Lt in full daylight, where the curves of dusk and dawn end. */
export const DAYLIGHT_LOSS_DB = 30;

/** Lt, some hours after sunset. */
export function duskLossDb(hours: number): number {
  if (hours < -1) return DAYLIGHT_LOSS_DB;
  return hours < 4 ? 12.4 - 9.248 * hours + 2.892 * hours ** 2 - 0.3343 * hours ** 3 : 0;
}

/** Lt, some hours after sunrise. */
export function dawnLossDb(hours: number): number {
  if (hours > 1) return DAYLIGHT_LOSS_DB;
  return hours > -3 ? 9.6 + 12.2 * hours + 5.62 * hours ** 2 + 0.86 * hours ** 3 : 0;
}

/**
 * The root-sum-square of 47 CFR 73.182(k), and how many of the fields enter it.
 * @param descending In mV/m. The sum stops at the first that is under `exclusion` times the total so far.
 */
export function rootSumSquare(descending: ArrayLike<number>, exclusion: number): { total: number; count: number } {
  let total = 0;
  let count = 0;
  while (count < descending.length && descending[count] >= exclusion * total) {
    total = Math.sqrt(total ** 2 + descending[count++] ** 2);
  }
  return { total, count };
}

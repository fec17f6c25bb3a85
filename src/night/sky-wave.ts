import { dbuVPerMOf } from '../physics/field.js';
import type { SkyWaveMethod } from '../settings/night.js';
import {
  departureAngleDeg,
  geomagneticLatitudeDeg,
  isLongWave,
  LAYER_HEIGHTS,
  lossFactor,
  pathLossDb,
  solarLossDb,
  tenPercentRiseDb,
} from './formulas.js';
import { inEurope, inSouthernRegion3 } from './regions.js';
import { coastalGainDb, seaGainDb } from './sea-gain.js';
import { azimuthDegBetween, distanceKmBetween, pointTowards, type Terminal } from './sphere.js';

/** A station as the ionosphere sees it. */
export interface Emitter extends Terminal {
  frequencyKHz: number;
  /** The field at 1 km in one direction, in mV/m. Never 0. */
  cmfV(azimuthDeg: number, elevationDeg: number): number;
}

/** A method, and what the ITU's needs to know of the world. A term that is left out is zero. */
export interface Sky {
  method: SkyWaveMethod;
  sunspotNumber?: number;
  isSea?(place: Terminal): boolean;
  couplingLossDb?(end: Terminal, otherEnd: Terminal): number;
  hourlyLossDb?(from: Terminal, to: Terminal): number;
}

/** The terms that only the ITU's method has. */
interface ItuTerms {
  seaGainDb: number;
  polarisationLossDb: number;
  solarLossDb: number;
  hourlyLossDb: number;
}

export interface SkyPath extends ItuTerms {
  distanceKm: number;
  azimuthDeg: number;
  departureAngleDeg: number;
  /** At the middle of the path, without its sign, and held at 60°. */
  geomagneticLatitudeDeg: number;
  /** What the antenna sends along the departure angle. */
  departureCmfV: number;
  medianDbuVPerM: number;
  /** Exceeded for 10% of the time. */
  tenPercentDbuVPerM: number;
}

const NO_TERMS: ItuTerms = { seaGainDb: 0, polarisationLossDb: 0, solarLossDb: 0, hourlyLossDb: 0 };
/** Beyond this the ITU's method takes the loss factor of each half. */
const HALVED_BEYOND_KM = 3000;
const LONG_WAVE_RISE_DB = 6.5;
const ANGLE_STEPS = 4;

/** The method's constant, and the cymomotive force for which it is stated. */
function referenceOf({ method }: Sky, frequencyKHz: number, middle: Terminal): { constantDb: number; cmfV: number } {
  if (method === 'fcc') return { constantDb: 97.5, cmfV: 100 };
  if (isLongWave(frequencyKHz)) return { constantDb: 110.2, cmfV: 300 };
  return { constantDb: inSouthernRegion3(middle) ? 110 : 107, cmfV: 300 };
}

function ituTerms(sky: Sky, from: Emitter, to: Terminal, middle: Terminal, distanceKm: number): ItuTerms {
  const { isSea, couplingLossDb, sunspotNumber = 0 } = sky;
  const { frequencyKHz } = from;
  const atBothEnds = (term: (end: Terminal, otherEnd: Terminal) => number): number => term(from, to) + term(to, from);
  const coastalDb = coastalGainDb(distanceKm, frequencyKHz);
  const gainAt = (end: Terminal, otherEnd: Terminal): number =>
    isSea ? seaGainDb(coastalDb, frequencyKHz, (alongKm) => isSea(pointTowards(end, otherEnd, alongKm))) : 0;
  const terms = { ...NO_TERMS, seaGainDb: atBothEnds(gainAt), hourlyLossDb: sky.hourlyLossDb?.(from, to) ?? 0 };
  if (isLongWave(frequencyKHz)) return terms;
  terms.polarisationLossDb = couplingLossDb ? atBothEnds(couplingLossDb) : 0;
  terms.solarLossDb = solarLossDb(distanceKm, geomagneticLatitudeDeg(middle), sunspotNumber, inEurope(middle));
  return terms;
}

/** The most that is sent at any angle that the layer's changing height brings into play: 47 CFR 73.185(c). */
function strongestCmfV(from: Emitter, azimuthDeg: number, distanceKm: number): number {
  const lowDeg = departureAngleDeg(distanceKm, LAYER_HEIGHTS.low);
  const highDeg = departureAngleDeg(distanceKm, LAYER_HEIGHTS.high);
  let strongest = from.cmfV(azimuthDeg, lowDeg);
  for (let step = 1; step <= ANGLE_STEPS && highDeg > lowDeg; step++) {
    strongest = Math.max(strongest, from.cmfV(azimuthDeg, lowDeg + ((highDeg - lowDeg) * step) / ANGLE_STEPS));
  }
  return strongest;
}

/** The night sky wave along one path, by either method. */
export function skyPath(sky: Sky, from: Emitter, to: Terminal): SkyPath {
  const byItu = sky.method === 'itu';
  const distanceKm = distanceKmBetween(from, to);
  const azimuthDeg = azimuthDegBetween(from, to);
  const middle = pointTowards(from, to, distanceKm / 2);
  const geomagneticDeg = geomagneticLatitudeDeg(middle);

  const factorAt = (share: number): number =>
    lossFactor(geomagneticLatitudeDeg(pointTowards(from, to, share * distanceKm)));
  const factor =
    byItu && distanceKm > HALVED_BEYOND_KM ? (factorAt(0.25) + factorAt(0.75)) / 2 : lossFactor(geomagneticDeg);
  const terms = byItu ? ituTerms(sky, from, to, middle, distanceKm) : NO_TERMS;
  const furtherDb = terms.seaGainDb - terms.polarisationLossDb - terms.solarLossDb - terms.hourlyLossDb;
  const reference = referenceOf(sky, from.frequencyKHz, middle);
  const referenceDbuVPerM = reference.constantDb - pathLossDb(distanceKm, factor) + furtherDb;
  const fieldOf = (cmfV: number): number => referenceDbuVPerM + dbuVPerMOf(cmfV) - dbuVPerMOf(reference.cmfV);

  const angleDeg = departureAngleDeg(distanceKm);
  const departureCmfV = from.cmfV(azimuthDeg, angleDeg);
  const riseDb = byItu && isLongWave(from.frequencyKHz) ? LONG_WAVE_RISE_DB : tenPercentRiseDb(geomagneticDeg);
  return {
    distanceKm,
    azimuthDeg,
    departureAngleDeg: angleDeg,
    geomagneticLatitudeDeg: geomagneticDeg,
    departureCmfV,
    medianDbuVPerM: fieldOf(departureCmfV),
    tenPercentDbuVPerM: fieldOf(Math.max(departureCmfV, strongestCmfV(from, azimuthDeg, distanceKm))) + riseDb,
    seaGainDb: terms.seaGainDb,
    polarisationLossDb: terms.polarisationLossDb,
    solarLossDb: terms.solarLossDb,
    hourlyLossDb: terms.hourlyLossDb,
  };
}

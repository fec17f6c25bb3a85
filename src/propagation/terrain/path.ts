import { effectiveEarthRadiusM, wavenumberPerM } from '../../physics/constants.js';
import { checkPath, type Path, type PathPoint, solvePath, stretchesOf } from '../path.js';
import { startTerrainWave, terrainPhaseRad, terrainStep } from './march.js';
import { buildMesh, type Fineness } from './mesh.js';
import { easeCliffs, type Relief, reliefOf } from './relief.js';

/** The ground's height along a path, with straight lines between. It is level beyond the last distance. */
export interface GroundProfile {
  /** Ascending from 0. */
  distancesM: readonly number[];
  heightsM: readonly number[];
}

const FINE: Fineness = { first: 0.05, growth: 0.2, turnRad: 0.4, gain: 1.5, top: 20, mostElements: 600 };
/** 76°. The equation means nothing on such a slope, and a steeper one would only take longer. */
const STEEPEST_PATH_SLOPE = 4;
/** The most that a wave may turn in one step, and the first step after a bend, in radians. */
const STEP_TURN_RAD = 0.5;
const FIRST_STEP_RAD = 1;
const LONGEST_STEP_M = 2000;
const SLOPE_MEMORY_M = 2000;
const RELIEF_SAMPLES = 20_000;

function pathRelief({ distancesM }: GroundProfile, heightsM: Float64Array, lengthM: number): Relief {
  const spacingM = Math.max(10, lengthM / RELIEF_SAMPLES);
  let row = 0;
  const even = Float64Array.from({ length: Math.ceil(lengthM / spacingM) + 1 }, (_, i) => {
    while (distancesM[row + 1] < i * spacingM) row++;
    if (row === distancesM.length - 1) return heightsM[row];
    const share = (i * spacingM - distancesM[row]) / (distancesM[row + 1] - distancesM[row]);
    return heightsM[row] + share * (heightsM[row + 1] - heightsM[row]);
  });
  return reliefOf([even], spacingM);
}

/** The attenuation function W along a path of uniform sections over hills. Level ground takes the smooth earth's solver. */
export function solveTerrainPath(path: Path, ground?: GroundProfile): PathPoint[] {
  if (!ground || !path.distancesM.length || ground.heightsM.every((heightM) => heightM === ground.heightsM[0]))
    return solvePath(path);
  checkPath(path);
  const { frequencyHz, sections, distancesM, earthRadiusM = effectiveEarthRadiusM() } = path;
  const stops = [...new Set(distancesM)].sort((a, b) => a - b);
  const runM = (row: number): number => ground.distancesM[row + 1] - ground.distancesM[row];
  const heightsM = Float64Array.from(ground.heightsM);
  easeCliffs(heightsM, runM, STEEPEST_PATH_SLOPE);
  const wavenumber = wavenumberPerM(frequencyHz);
  const relief = pathRelief(ground, heightsM, stops[stops.length - 1]);
  // The field close to the mast has detail as fine as its Fresnel zone.
  const first = Math.min(FINE.first, 0.1 * Math.sqrt(wavenumber * stops[0]));
  const mesh = buildMesh({ frequencyHz, earthRadiusM }, relief, { ...FINE, first });
  const step = terrainStep(mesh, 3);
  const wave = startTerrainWave(mesh);
  const stretches = stretchesOf(sections);
  const points = new Map<number, PathPoint>();
  const at = { distanceM: 0, heightM: 0, lagRad: 0, phaseRad: 0, row: 0, stretch: 0 };
  let lastSlope = 0;

  while (points.size < stops.length) {
    const { endM, impedance } = stretches[at.stretch];
    const bendM = ground.distancesM[at.row + 1] ?? Infinity;
    const stopM = stops[points.size];
    const slope = bendM === Infinity ? 0 : (heightsM[at.row + 1] - heightsM[at.row]) / runM(at.row);
    const startM = at.distanceM;
    const nextM = Math.min(endM, bendM, stopM);
    // Waves from the slopes behind still cross this one, so their steepness is forgotten slowly.
    const steepness = Math.max(Math.abs(slope), lastSlope);
    const turnRadPerM = (wavenumber * (steepness + Math.hypot(impedance.re, impedance.im)) ** 2) / 2;
    const longestM = Math.max(0.1, Math.min(LONGEST_STEP_M, STEP_TURN_RAD / turnRadPerM));
    const firstM = startM
      ? Math.min(FIRST_STEP_RAD / wavenumber, startM / 4, (nextM - startM) / 4)
      : Math.min(1, nextM / 100);
    while (at.distanceM < nextM) {
      // W changes as √distance after the mast, a bend or a boundary, so the steps grow from each.
      const wantedM = Math.min(longestM, Math.max(firstM, at.distanceM - startM), at.distanceM / 3 || firstM);
      const stepM = Math.min(Math.max(wantedM, 1e-6), nextM - at.distanceM);
      step.prepare(wavenumber * stepM, slope);
      step.advance(wave, impedance);
      at.lagRad += (wavenumber / earthRadiusM) * stepM * (at.heightM + (slope * stepM) / 2);
      at.phaseRad = terrainPhaseRad(wave[0], wave[1], at.lagRad, at.phaseRad);
      at.heightM += slope * stepM;
      at.distanceM = stepM === nextM - at.distanceM ? nextM : at.distanceM + stepM;
    }
    lastSlope = steepness / (1 + (nextM - startM) / SLOPE_MEMORY_M);
    if (nextM === endM) at.stretch++;
    if (nextM === bendM) at.row++;
    if (nextM < stopM) continue;
    const attenuation = Math.sqrt((Math.PI * wavenumber * stopM) / 2) * Math.hypot(wave[0], wave[1]);
    points.set(stopM, { distanceM: stopM, attenuation, phaseRad: at.phaseRad });
  }
  return distancesM.map((distanceM) => points.get(distanceM) as PathPoint);
}

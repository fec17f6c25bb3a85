import type { LineChart, Point } from '../export/svg/line-chart.js';
import { CANOPY_CURVES, type CanopyCurveName } from '../physics/canopy.js';
import { type HuffordPath, huffordStepM, solveHuffordPath } from '../propagation/hufford-path.js';
import { solvePath } from '../propagation/path.js';
import { agreement, type Finding, type Topic, worst } from './finding.js';
import { impedanceOf, steps } from './forest-path.js';
import PATHS from './reference/paths.json';

type ReferencePath = (typeof PATHS)[number];
type Solution = readonly { attenuation: number; phaseRad: number }[];

const TOLERANCE_DB = 0.02;
const TOLERANCE_RAD = 0.005;
/** More would take the integral equation over a second. */
const MAX_HUFFORD_STEPS = 16_000;
const DRAWN = 'land, sea, land: recovery';

function pathOf(reference: ReferencePath, distancesKm = reference.points.map((at) => at.distanceKm)): HuffordPath {
  const { frequencyKHz } = reference;
  const curve = CANOPY_CURVES[reference.canopyCurve as CanopyCurveName];
  const sections = reference.sections.map(([km, conductivitySPerM, permittivity, percent, heightM, temperatureC]) => {
    const forest = { frequencyKHz, ground: { conductivitySPerM, permittivity }, heightM, temperatureC, curve };
    return { lengthM: km * 1e3, impedance: impedanceOf(forest, percent / 100) };
  });
  return { frequencyHz: frequencyKHz * 1e3, sections, distancesM: distancesKm.map((km) => km * 1e3) };
}

function checkPoints(reference: ReferencePath, solution: Solution): { amplitude: Finding; phase: Finding }[] {
  const name = reference.name[0].toUpperCase() + reference.name.slice(1).replace(/ C$/, ' °C');
  return reference.points.map(({ distanceKm, attenuation, phaseModTwoPi }, i) => {
    const found = solution[i];
    const turns = Math.round((found.phaseRad - phaseModTwoPi) / (2 * Math.PI));
    const amplitudes = { published: attenuation, computed: found.attenuation, digits: 6 };
    const phases = { published: phaseModTwoPi, computed: found.phaseRad - 2 * Math.PI * turns, digits: 5 };
    return {
      amplitude: agreement({ quantity: `${name}: |W| at ${distanceKm} km`, ...amplitudes }, TOLERANCE_DB, ' dB'),
      phase: agreement({ quantity: `Worst phase (${name}, ${distanceKm} km), rad`, ...phases }, TOLERANCE_RAD, ' rad'),
    };
  });
}

/** Each path's worst amplitude, then the worst phase of all. */
function check(paths: readonly ReferencePath[], solve: (path: HuffordPath) => Solution): Finding[] {
  const checked = paths.map((path) => checkPoints(path, solve(pathOf(path))));
  const amplitudes = checked.map((points) => worst(points.map((point) => point.amplitude)));
  return [...amplitudes, worst(checked.flat().map((point) => point.phase))];
}

function recoveryChart(reference: ReferencePath): LineChart {
  const distancesKm = steps(1, 200, 0.5);
  const path = pathOf(reference, distancesKm);
  const line = (solution: Solution): Point[] => solution.map((at, i) => [distancesKm[i], at.attenuation]);
  const dots = reference.points.map((at): Point => [at.distanceKm, at.attenuation]);
  return {
    title: 'Dry land, sea from 50 to 130 km, and dry land again, at 1,000 kHz',
    x: { label: 'Distance, km' },
    y: { label: '|W|', log: true, min: 0.005 },
    series: [
      { label: 'Marching solver', colour: 5, points: line(solvePath(path)) },
      { label: 'Integral equation', colour: 1, style: 'dashed', points: line(solveHuffordPath(path)) },
      { label: 'Reference', colour: 6, style: 'dots', points: dots },
    ],
  };
}

export function referencePaths(paths: readonly ReferencePath[] = PATHS): Topic {
  const count = paths.reduce((sum, path) => sum + path.points.length, 0);
  return {
    title: 'Mixed paths: the marching solver',
    notes: [
      `The reference values are computed, not measured. They come from a separate solver of the same parabolic equation, with high-order finite elements in height and an exact matrix exponential in range. All ${count} points of the ${paths.length} paths in \`src/validation/reference/paths.json\` are checked, and each path's worst is shown. This tests the mathematics, not the forest model.`,
    ],
    findings: check(paths, solvePath),
    figures: [],
  };
}

export function integralEquation(): Topic {
  const affordable = PATHS.filter((reference) => {
    const path = pathOf(reference);
    return Math.max(...path.distancesM) / huffordStepM(path) <= MAX_HUFFORD_STEPS;
  });
  const others = PATHS.filter((path) => !affordable.includes(path)).map((path) => `"${path.name}"`);
  const drawn = PATHS.filter((path) => path.name === DRAWN);
  return {
    title: "Mixed paths: Hufford's integral equation",
    notes: [
      `The marching solver and the reference start from one equation. [Hufford's](model.md#an-independent-check) is a different formulation, so its agreement with the same points checks both. Its cost grows as the square of the number of steps, and paths that need more than ${MAX_HUFFORD_STEPS.toLocaleString('en')} are left out: ${others.join(', ')}.`,
    ],
    findings: check(affordable, solveHuffordPath),
    figures: drawn.map((path) => ({ name: 'recovery', chart: () => recoveryChart(path) })),
  };
}

import type { LineChart, Point } from '../export/svg/line-chart.js';
import { CANOPY_CURVES } from '../physics/canopy.js';
import { type Path, type PathPoint, solvePath } from '../propagation/path.js';
import { solveTerrainPath } from '../propagation/terrain/path.js';
import { agreement, claim, comparison, type Finding, type Topic, worst } from './finding.js';
import { impedanceOf } from './forest-path.js';
import PATHS from './reference/terrain-paths.json';

type ReferencePath = (typeof PATHS)[number];

interface Solved {
  reference: ReferencePath;
  overTerrain: PathPoint[];
  smooth: PathPoint[];
}

const TOLERANCE_DB = 0.05;
const TOLERANCE_RAD = 0.02;
const MOST_RMS_DB = 1;
const DRAWN = 'Sangre de Cristo, MF';

const decibels = ({ attenuation }: PathPoint): number => 20 * Math.log10(attenuation);

function solve(reference: ReferencePath): Solved {
  const { frequencyKHz, elevationsM, stepM } = reference;
  const sections = reference.sections.map((row) => {
    const ground = { conductivitySPerM: row.conductivity_s_per_m, permittivity: row.permittivity };
    const trees = { heightM: row.canopy_height_m, temperatureC: row.temperature_c, curve: CANOPY_CURVES['path-fit'] };
    const impedance = impedanceOf({ frequencyKHz, ground, ...trees }, row.forest_percent / 100);
    return { lengthM: row.length_km * 1e3, impedance };
  });
  const path: Path = {
    frequencyHz: frequencyKHz * 1e3,
    sections,
    distancesM: reference.distancesKm.map((km) => km * 1e3),
  };
  const profile = { distancesM: elevationsM.map((_, i) => i * stepM), heightsM: elevationsM };
  return { reference, overTerrain: solveTerrainPath(path, profile), smooth: solvePath(path) };
}

function amplitudes({ reference, overTerrain }: Solved): Finding[] {
  return overTerrain.map(({ distanceM, attenuation }, i) => {
    const quantity = `${reference.name}: |W| at ${distanceM / 1e3} km`;
    const published = Number((10 ** (reference.attenuationDb[i] / 20)).toPrecision(5));
    return agreement({ quantity, published, computed: attenuation, digits: 5 }, TOLERANCE_DB, ' dB');
  });
}

function phases({ reference, overTerrain }: Solved): Finding[] {
  return overTerrain.map(({ distanceM, phaseRad }, i) => {
    const quantity = `Worst phase (${reference.name}, ${distanceM / 1e3} km), rad`;
    const published = reference.phaseRad[i];
    const computed = phaseRad - 2 * Math.PI * Math.round((phaseRad - published) / (2 * Math.PI));
    return agreement({ quantity, published, computed, digits: 5 }, TOLERANCE_RAD, ' rad');
  });
}

function againstExact({ reference: { name, helmholtzDb }, overTerrain, smooth }: Solved): Finding[] {
  if (!helmholtzDb) return [];
  const rmsDb = (points: PathPoint[]): number =>
    Math.hypot(...points.map((point, i) => decibels(point) - helmholtzDb[i])) / Math.sqrt(points.length);
  const published = 'exact: 0';
  return [
    claim(
      { quantity: `${name}: RMS error, dB`, published, computed: rmsDb(overTerrain), digits: 2 },
      { below: MOST_RMS_DB },
    ),
    comparison({ quantity: `${name}: that of a smooth earth, dB`, published, computed: rmsDb(smooth), digits: 2 }),
  ];
}

function rangeChart({ reference, overTerrain, smooth }: Solved): LineChart {
  const line = (valuesDb: readonly number[]): Point[] => valuesDb.map((db, i) => [reference.distancesKm[i], db]);
  return {
    title: 'Across the Sangre de Cristo range at 1,000 kHz, with 60% forest',
    x: { label: 'Distance, km' },
    y: { label: '|W|, dB' },
    series: [
      { label: 'Over the terrain', colour: 0, points: line(overTerrain.map(decibels)) },
      { label: 'Exact (Helmholtz)', colour: 1, style: 'dashed', points: line(reference.helmholtzDb ?? []) },
      { label: 'A smooth earth', colour: 6, style: 'dashed', points: line(smooth.map(decibels)) },
    ],
  };
}

export function terrainTopics(): Topic[] {
  const solved = PATHS.map(solve);
  const count = PATHS.reduce((sum, path) => sum + path.distancesKm.length, 0);
  return [
    {
      title: 'Terrain: the solver',
      notes: [
        `The reference values are computed, not measured. They come from a separate solver of [the same equation](terrain.md#the-model), with elements of the eighth order. All ${count.toLocaleString('en')} points of the ${PATHS.length} paths in \`src/validation/reference/terrain-paths.json\` are checked, and each path's worst is shown.`,
      ],
      findings: [...solved.map((path) => worst(amplitudes(path))), worst(solved.flatMap(phases))],
      figures: [],
    },
    {
      title: 'Terrain: the equation against the exact wave',
      notes: [
        "The parabolic equation follows only the wave that goes forward, at gentle angles. Here it is set against Helmholtz's equation, solved by boundary elements over the same profiles, which has every angle and the waves that slopes send back.",
        'Both take each hill for an endless ridge across the path, so both overstate lone peaks. Neither has been checked against measurements in mountains.',
      ],
      findings: solved.flatMap(againstExact),
      figures: solved
        .filter(({ reference }) => reference.name === DRAWN)
        .map((path) => ({ name: 'terrain', chart: () => rangeChart(path) })),
    },
  ];
}

import { bearing, destination } from '../../src/geo/geodesic.js';
import { pathFields } from './planning.js';
import { python } from './tools.js';

const MAST = { lat: 50, lon: 10 };
const PLACES = Array.from({ length: 80 }, (_, i) => destination(MAST, 137.5 * i, 5000 + 1450 * i));
const DISTANCES_M = PLACES.map((place) => bearing(MAST, place).distanceM);

export const table = (heading: string, cells: (i: number) => string | number, count = 80) =>
  `lat,lon,${heading}\n${PLACES.slice(0, count)
    .map(({ lat, lon }, i) => `${lat.toFixed(6)},${lon.toFixed(6)},${cells(i)}\n`)
    .join('')}`;

/** The fields at the first 20 places, over 3 mS/m. */
export function exact(conditions = {}) {
  const distancesKm = DISTANCES_M.slice(0, 20).map((metres) => +(metres / 1000).toFixed(3));
  return pathFields(distancesKm, conditions);
}

/** 80 readings from the reference solver, with seeded noise, taking the temperatures in turn. */
export function oracleTable(truth: {
  kHz: number;
  ground: number;
  forest?: number;
  canopy?: number;
  celsius?: number[];
  noiseDb?: number;
}) {
  const all = { forest: 0, canopy: 1, celsius: [15], noiseDb: 1, ...truth };
  const fields = python(
    `import numpy as np, oracle
f = 1e3 * data['kHz']
solver, rng, fields = oracle.Solver(f), np.random.default_rng(7), []
oracle.CURVES['scaled'] = [data['canopy'] * s for s in oracle.CURVES['path-fit']]
for i, d in enumerate(data['distances']):
    delta = oracle.cell_impedance(f, data['ground'], 15, data['forest'], 15, data['celsius'][i % len(data['celsius'])], 'scaled')
    fields.append(60 + 20 * np.log10(300 * 10 ** 0.5 * abs(solver.path([(d, delta)], [d])[0]) / (d / 1e3)) + rng.normal(0, data['noiseDb']))
print(json.dumps(fields))`,
    { ...all, distances: DISTANCES_M },
  );
  return table(
    'field_dbuv_per_m,temperature_c',
    (i) => `${fields[i].toFixed(2)},${all.celsius[i % all.celsius.length]}`,
  );
}

import { RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { GridMap } from '../../geo/grid.js';
import { CANOPY_CURVES, isPaperCurve } from '../../physics/canopy.js';
import { cellImpedanceFor } from '../../propagation/cell-impedance.js';
import { MAP_OUTPUTS, type MapOutput, type Scenario } from '../../scenario/schema.js';
import { combined, type Fields } from '../field/map-fields.js';
import type { MapRun, Variant } from '../field/sweep.js';
import { interpolateLattice } from '../sampling/climate.js';
import type { MapName, Prediction } from '../types.js';

export const FIELD_UNIT = 'dBµV/m';

/** The range of the paper's measurements of the canopy's permittivity. */
const MEASURED_PERMITTIVITIES = [1.15, 1.25];

interface Context {
  run: MapRun;
  fields: Fields;
  /** The field strength in each period. */
  field: Float32Array[];
}

/** One band for each period, or a single band under the title. */
type Drawn = [title: string, unit: string, bands: Float32Array[] | Float32Array];

interface Output {
  /** How many bands a period it holds in memory while it is made, and how many it solves. */
  held: number;
  solved: number;
  make(context: Context): Promise<Partial<Record<MapName, Drawn>>>;
}

function extreme(bands: Float32Array[], pick: (a: number, b: number) => number): Float32Array {
  const out = bands[0].slice();
  for (const band of bands.slice(1)) for (let i = 0; i < out.length; i++) out[i] = pick(out[i], band[i]);
  return out;
}

function nightAndDay({ scenario }: MapRun, usual: Variant): Variant[] {
  const { dailyRangeC } = scenario;
  if (dailyRangeC === undefined) {
    return [
      { ...usual, temperature: 'temperatureMin' },
      { ...usual, temperature: 'temperatureMax' },
    ];
  }
  return [-0.5, 0.5].map((half) => ({
    ...usual,
    canopy: { ...usual.canopy, offsetC: usual.canopy.offsetC + half * dailyRangeC },
  }));
}

/** The highest field less the lowest, over the paper's two curves (or the user's one) and the measured permittivities. */
async function spread({ fields, field }: Context): Promise<Float32Array[]> {
  const { usual } = fields;
  let [lowest, highest] = [field, field];
  for (const curve of isPaperCurve(usual.canopy.curve) ? Object.values(CANOPY_CURVES) : [usual.canopy.curve]) {
    for (const permittivity of MEASURED_PERMITTIVITIES) {
      const bands = await fields.strength({ ...usual, canopy: { ...usual.canopy, curve, permittivity } });
      lowest = lowest.map((band, period) => extreme([band, bands[period]], Math.min));
      highest = highest.map((band, period) => extreme([band, bands[period]], Math.max));
    }
  }
  return highest.map((band, period) => combined(band, -1, lowest[period]));
}

function impedanceBands(
  { run, fields }: Context,
  name: string,
  part: (re: number, im: number) => number,
): Promise<Float32Array[]> {
  const cellImpedance = cellImpedanceFor(run.settings);
  const impedance = { re: 0.5, im: 0.5 };
  return fields.cells(name, fields.usual, (surface, season, radial, step) => {
    cellImpedance(surface, season, radial, step, impedance);
    return part(impedance.re, impedance.im);
  });
}

async function temperatureBands({ climate, index, canopy }: MapRun): Promise<Float32Array[]> {
  const { lattice, temperaturesC } = await climate('temperature');
  const toward = (part: (angleRad: number) => number): Float32Array =>
    index.distanceKm.map((distanceKm, pixel) => 1e3 * distanceKm * part(index.azimuthDeg[pixel] * RADIANS_PER_DEGREE));
  const [eastM, northM] = [toward(Math.sin), toward(Math.cos)];
  return temperaturesC.map((values) =>
    interpolateLattice(lattice, values, eastM, northM).map((value) => value + canopy.offsetC),
  );
}

const OUTPUTS: Record<MapOutput, Output> = {
  'seasonal-difference': {
    held: 0,
    solved: 0,
    make: async ({ field }) => ({
      'seasonal-difference': [
        'Strongest period less weakest',
        'dB',
        combined(extreme(field, Math.max), -1, extreme(field, Math.min)),
      ],
    }),
  },
  'worst-period': {
    held: 0,
    solved: 0,
    make: async ({ field }) => ({
      'worst-period': ['Field in the worst period', FIELD_UNIT, extreme(field, Math.min)],
    }),
  },
  'forest-loss': {
    held: 1,
    solved: 0,
    async make({ fields, field }) {
      const [bare] = await fields.strength({ ...fields.usual, bare: true });
      return { 'forest-loss': ['Loss due to forest', 'dB', field.map((band) => combined(bare, -1, band))] };
    },
  },
  phase: {
    held: 1,
    solved: 0,
    make: async ({ fields }) => ({ phase: ['Phase lag', 'rad', (await fields.solved(fields.usual)).phaseRad] }),
  },
  attenuation: {
    held: 1,
    solved: 0,
    async make({ fields }) {
      const { attenuationDb } = await fields.solved(fields.usual);
      const moduli = attenuationDb.map((band) => band.map((db) => Math.exp((db * Math.LN10) / 20)));
      return { attenuation: ['Attenuation function |W|', '', moduli] };
    },
  },
  impedance: {
    held: 2,
    solved: 0,
    make: async (context) => ({
      'impedance-modulus': [
        'Surface impedance |δ|',
        '',
        await impedanceBands(context, 'modulus', (re, im) => Math.sqrt(re * re + im * im)),
      ],
      'impedance-argument': [
        'Surface impedance arg δ',
        '°',
        await impedanceBands(context, 'argument', (re, im) => Math.atan2(im, re) / RADIANS_PER_DEGREE),
      ],
    }),
  },
  inputs: {
    held: 1,
    solved: 0,
    async make({ run, fields }) {
      const { steps } = run.resolution;
      const [cover] = await fields.cells(
        'cover',
        { ...fields.usual, bare: true },
        ({ forestShare }, _, radial, step) => 100 * forestShare[radial * steps + step],
      );
      return {
        'forest-cover': ['Forest cover', '%', cover],
        temperature: ['Air temperature', '°C', await temperatureBands(run)],
      };
    },
  },
  'day-night': {
    held: 4,
    solved: 2,
    async make({ run, fields }) {
      const [cold, warm] = nightAndDay(run, fields.usual);
      const [night, day] = [await fields.strength(cold), await fields.strength(warm)];
      return {
        'field-night': ['Ground wave by night', FIELD_UNIT, night],
        'field-day': ['Ground wave by day', FIELD_UNIT, day],
        'day-night-difference': ['Night less day', 'dB', night.map((band, period) => combined(band, -1, day[period]))],
      };
    },
  },
  uncertainty: {
    held: 4,
    solved: 4,
    make: async (context) => ({ uncertainty: ['Spread between canopy models', 'dB', await spread(context)] }),
  },
};

/** A daily variation asks for the night and day maps by itself. */
function wanted({ outputs, dailyRangeC, temperatureMin }: Scenario): MapOutput[] {
  const daily = dailyRangeC !== undefined || temperatureMin !== undefined;
  return MAP_OUTPUTS.filter((name) => outputs.includes(name) || (daily && name === 'day-night'));
}

/** How many bands a period the whole run holds in memory, and how many it solves. */
export function bandsPerPeriod(scenario: Scenario): { held: number; solved: number } {
  const total = (cost: 'held' | 'solved'): number =>
    wanted(scenario).reduce((sum, name) => sum + OUTPUTS[name][cost], 1);
  return { held: total('held') + 1, solved: total('solved') };
}

export function gridMap({ grid, inputs }: MapRun, ...[title, unit, bands]: Drawn): GridMap {
  const named = Array.isArray(bands)
    ? bands.map((values, period) => ({ name: inputs.periodLabels[period], values }))
    : [{ name: title, values: bands }];
  return { grid, title, unit, bands: named };
}

/** The maps that the scenario asks for, beside the field strength. */
export async function extraMaps(context: Context): Promise<Prediction['maps']> {
  const maps: Prediction['maps'] = {};
  for (const output of wanted(context.run.scenario)) {
    for (const [name, drawn] of Object.entries(await OUTPUTS[output].make(context))) {
      maps[name as MapName] = gridMap(context.run, ...drawn);
    }
  }
  return maps;
}

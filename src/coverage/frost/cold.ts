import { InputError } from '../../base/errors.js';
import { type AirKey, layerFiles, openLayer } from '../../layers/all.js';
import type { LayerFiles } from '../../layers/forms.js';
import { coldDegreeDays } from '../../physics/winter.js';
import type { Run } from '../run/run.js';
import { circleMean, type Lattice, latticeFor, readClimate } from '../sampling/climate.js';
import { areValues, calendarOf } from './calendar.js';

/** The mean air temperature, with its offset, in every period of the files: also those that the run leaves out. */
export interface WholeAir {
  lattice: Lattice;
  labels: string[];
  temperaturesC: Float32Array[];
  /** Where each of the run's periods is among them. */
  places: number[];
}

/** Less of the circle than this is not worth a word. */
const NOTICEABLE_SHARE = 0.05;

async function readWholeAir(run: Run): Promise<Omit<WholeAir, 'places'> | undefined> {
  const { scenario, site, resolution, engine, pace } = run;
  const keys: AirKey[] = run.inputs.air.temperature ? ['temperature'] : ['temperatureMin', 'temperatureMax'];
  const specs = keys.map((key) => layerFiles(key, scenario[key]));
  if (specs.some((spec) => spec?.periods === undefined)) return undefined;
  const wholeSpecs = specs.map((spec) => ({ ...(spec as LayerFiles), periods: undefined }));
  const layers = await Promise.all(keys.map((key, i) => openLayer(key, wholeSpecs[i], engine.platform)));
  const lattice = latticeFor(layers, site, resolution.steps);
  const climates = await Promise.all(keys.map((key, i) => readClimate(key, layers[i], site, lattice, pace)));
  const [low, high = low] = climates.map((climate) => climate.temperaturesC);
  return {
    lattice,
    labels: layers[0].periods.map(({ label }) => label),
    temperaturesC: low.map((values, period) => values.map((value, node) => (value + high[period][node]) / 2)),
  };
}

/** `whole` is false where the run's own periods are enough. */
export async function airOf(run: Run, whole: boolean): Promise<WholeAir> {
  const { periodLabels } = run.inputs;
  const everyPeriod = whole && (await readWholeAir(run).catch(explain));
  const { lattice, labels, temperaturesC } = everyPeriod || {
    ...(await run.climate('temperature')),
    labels: periodLabels,
  };
  return {
    lattice,
    labels,
    temperaturesC: temperaturesC.map((values) => values.map((value) => value + run.usual.offsetC)),
    places: periodLabels.map((label, period) => (everyPeriod ? labels.indexOf(label) : period)),
  };
}

function explain(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  const cause = `Frost builds up over the periods that are left out too, and they cannot be read: ${error.message}`;
  throw new InputError(`${cause} Or give the frost depth and the ice thickness.`, 'frostDepthM');
}

/** The freezing degree-days at each node in each of the run's periods; undefined where the periods are no calendar. */
export function coldOf(air: WholeAir, warnings: string[]): Float32Array[] | undefined {
  const { lattice, labels, temperaturesC, places } = air;
  const calendar = calendarOf(labels);
  if (!calendar) return undefined;
  const isWidespread = (holds: (node: number) => boolean): boolean =>
    circleMean(
      lattice,
      new Float32Array(lattice.side ** 2).map((_, node) => Number(holds(node))),
    ) > NOTICEABLE_SHARE;

  if (calendar.perYear) {
    const year = temperaturesC.slice(0, calendar.perYear);
    if (areValues(labels)) warnings.push('For frost, the twelve temperatures are taken as the months of a year.');
    if (isWidespread((node) => year.reduce((sum, values) => sum + values[node], 0) < 0)) {
      warnings.push("The year's mean is below 0 °C, so there may be permafrost. Only one winter's frost is modelled.");
    }
  } else {
    // Dates that begin in a frost do not say how long it has lasted.
    if (isWidespread((node) => temperaturesC[0][node] < 0)) return undefined;
    warnings.push(`The temperatures span less than a year, so the ground is taken as thawed before ${labels[0]}.`);
  }

  const cold = places.map(() => new Float32Array(lattice.side ** 2));
  for (let node = 0; node < lattice.side ** 2; node++) {
    const series = coldDegreeDays(
      temperaturesC.map((values) => values[node]),
      calendar,
    );
    for (let period = 0; period < places.length; period++) cold[period][node] = series[places[period]];
  }
  return cold;
}

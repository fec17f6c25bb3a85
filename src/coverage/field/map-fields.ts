import type { Antenna } from '../../antenna/load.js';
import { inverseDistanceFieldDbuVPerM } from '../../physics/field.js';
import { powerKwOfTransmitter } from '../../scenario/transmitter.js';
import { whipLossDb } from '../surface/seasons.js';
import { cellBands, type MapRun, type SolvedBands, solveBands, type Variant } from './sweep.js';

/** A run's maps of W and of the field, under any conditions. What is solved is kept; power and antenna are not in it. */
export interface Fields {
  /** The scenario's own conditions. */
  usual: Variant;
  solved(variant: Variant): Promise<SolvedBands>;
  /** dBµV/m at the scenario's receiver. */
  strength(variant: Variant): Promise<Float32Array[]>;
  /** `cellBands`, kept under a name. */
  cells(name: string, variant: Variant, cellValue: Parameters<typeof cellBands>[2]): Promise<Float32Array[]>;
}

const DB_PER_NEPER = 20 / Math.LN10;

/** The field that each pixel would have over a perfect flat earth. Its 1/d is exact, never interpolated. */
function unattenuatedDbuVPerM({ index, scenario }: MapRun, antenna: Antenna): Float32Array {
  const atOneKm = inverseDistanceFieldDbuVPerM(powerKwOfTransmitter(scenario.transmitter), 1);
  const { distanceKm, azimuthDeg } = index;
  const values = distanceKm.slice();
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (Number.isNaN(distanceKm[pixel])) continue;
    const relative = antenna.directional ? antenna.relativeField(azimuthDeg[pixel]) : 1;
    values[pixel] = atOneKm + DB_PER_NEPER * Math.log(relative / distanceKm[pixel]);
  }
  return values;
}

/** a + sign·b, pixel by pixel. */
export function combined(a: Float32Array, sign: 1 | -1, b: Float32Array): Float32Array {
  const out = new Float32Array(a.length);
  for (let i = 0; i < out.length; i++) out[i] = a[i] + sign * b[i];
  return out;
}

export function createFields(run: MapRun, antenna: Antenna): Fields {
  const { scenario, settings, grid } = run;
  const usual: Variant = { canopy: run.canopy, temperature: 'temperature' };
  const bandBytes = 4 * grid.width * grid.height;
  const unattenuated = unattenuatedDbuVPerM(run, antenna);

  function keep<T>(name: string, variant: Variant, bandsEach: number, make: () => Promise<T>): Promise<T> {
    const conditions = variant.bare ? 'bare' : [variant, run.climateKey];
    const bands = bandsEach * (variant.bare ? 1 : run.inputs.periodLabels.length);
    return run.engine.memory.recent([name, run.surfaceKey, settings, grid, conditions], bands * bandBytes, make);
  }

  // The run holds its own copy of the usual solution, which several maps need and memory may have dropped.
  let usualBands: SolvedBands | undefined;
  async function solved(variant: Variant): Promise<SolvedBands> {
    if (variant !== usual) return keep('W', variant, 1, () => solveBands(run, variant, false));
    const withPhase = scenario.outputs.includes('phase');
    usualBands ??= await keep(withPhase ? 'W and phase' : 'W', usual, withPhase ? 2 : 1, () =>
      solveBands(run, usual, withPhase),
    );
    return usualBands;
  }

  const cells: Fields['cells'] = (name, variant, cellValue) =>
    keep(name, variant, 1, () => cellBands(run, variant, cellValue));

  async function strength(variant: Variant): Promise<Float32Array[]> {
    const open = (await solved(variant)).attenuationDb.map((band) => combined(unattenuated, 1, band));
    if (scenario.receiver !== 'whip' || variant.bare) return open;
    const losses = await cells('whip', variant, (...cell) => whipLossDb(settings, ...cell));
    return open.map((band, period) => combined(band, -1, losses[period]));
  }

  return { usual, solved, strength, cells };
}

import { compiled } from '../../base/loops/compiled.js';
import { type Bands, combined, less } from '../../maps/bands.js';
import type { CellValue, Conditions, Places } from '../../maps/definition.js';
import { displacementSPerM } from '../../physics/constants.js';
import { inverseDistanceFieldDbuVPerM } from '../../physics/field.js';
import { type RadialSettings, seasonConductivitySPerM } from '../../propagation/radials.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';
import type { Run } from '../run/run.js';
import * as loops from './assemble.loops.js';

const { spreadField } = compiled(loops, { spreadField: ['changes'] });

/** The field that each place would have over a perfect flat earth. Its 1/d is exact, never interpolated. */
function unattenuatedDbuVPerM({ scenario, antenna }: Run, { distanceKm, azimuthDeg }: Places): Float32Array {
  const atOneKm = inverseDistanceFieldDbuVPerM(powerKwOfTransmitter(scenario.transmitter), 1);
  const values = antenna.directional
    ? azimuthDeg.map((towardsDeg, place) => (Number.isNaN(distanceKm[place]) ? 1 : antenna.relativeField(towardsDeg)))
    : new Float32Array(distanceKm.length).fill(1);
  spreadField(values, distanceKm, atOneKm);
  return values;
}

/**
 * What a whip loses under the canopy of a cell, 20·log₁₀|ε′| (equations 15 and 19), averaged in decibels over the
 * cell's forest and its open ground.
 */
function whipLossDb({ frequencyHz, steps }: RadialSettings): CellValue {
  return (surface, season, radial, step) => {
    const cell = radial * steps + step;
    const conductivitySPerM = seasonConductivitySPerM(season, steps, radial, step) * surface.standScale[cell];
    const imaginary = conductivitySPerM / displacementSPerM(frequencyHz);
    return surface.forestShare[cell] * 10 * Math.log10(season.permittivity ** 2 + imaginary ** 2);
  };
}

/** The field in dBµV/m at the scenario's receiver: of maps, radials and points alike. `inPlace` overwrites the solution. */
export async function assembleField(run: Run, places: Places, conditions: Conditions, inPlace = false): Promise<Bands> {
  const { attenuationDb } = await places.solved(conditions);
  const unattenuated = unattenuatedDbuVPerM(run, places);
  const open: Bands = [];
  for (const [period, band] of attenuationDb.entries()) {
    const isRepeated = band === attenuationDb[period - 1];
    open.push(isRepeated ? open[period - 1] : combined(unattenuated, 1, band, inPlace ? band : undefined));
  }
  if (run.scenario.receiver !== 'whip' || conditions.bare) return open;
  return less(open, await places.cells('whip', conditions, whipLossDb(run.solver)));
}

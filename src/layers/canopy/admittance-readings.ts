import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { type Row, readTable } from '../../formats/text/table.js';
import {
  type Admittance,
  type CanopyConstants,
  type CanopyReading,
  canopyOfAdmittances,
} from '../../physics/admittance.js';

/** What a positive phase in the file means. */
export type PhaseConvention = 'loop-leads' | 'loop-lags';

/** That of air less the paper's error of measurement, up to the most that a scenario takes. */
const PERMITTIVITY = { min: 0.95, max: 5 };
/** About that of solid wood in summer. */
const MAX_CONDUCTIVITY_S_PER_M = 0.01;
/** Less than this is the rounding error of a phase difference of nought. */
const MIN_CONDUCTIVITY_S_PER_M = 1e-15;
const SITES = ['open', 'forest'] as const;

const COLUMNS = [
  { name: 'frequency_khz', aliases: ['f_khz', 'freq_khz'] },
  { name: 'temperature_c', aliases: ['air_temperature_c', 'temp_c'] },
  ...SITES.flatMap((site) => [
    { name: `${site}_ratio`, optional: true },
    { name: `${site}_ratio_db`, optional: true },
    { name: `${site}_phase_deg` },
  ]),
];

function admittanceOf(row: Row, site: (typeof SITES)[number], phase: PhaseConvention): Admittance {
  const ratioDb = row.optionalNumber(`${site}_ratio_db`, { min: -200, max: 200 });
  if (ratioDb !== undefined && row.optionalNumber(`${site}_ratio`) !== undefined) {
    throw row.error(`both ${site}_ratio and ${site}_ratio_db have a value. Keep one.`);
  }
  const ratio = ratioDb === undefined ? row.number(`${site}_ratio`) : 10 ** (ratioDb / 20);
  if (ratio <= 0) {
    throw row.error(
      `${site}_ratio is ${ratio}, but a ratio of amplitudes is above 0. If it is in decibels, name the column ${site}_ratio_db.`,
    );
  }
  const phaseDeg = row.number(`${site}_phase_deg`, { min: -360, max: 360 });
  return { ratio, loopLeadDeg: phase === 'loop-leads' ? phaseDeg : -phaseDeg };
}

/** Why no forest gives these constants, and the slip that most likely did. */
function faultOf(canopy: CanopyConstants, ratio: number, phase: PhaseConvention): string | undefined {
  const permittivity = `the permittivity comes out at ${canopy.permittivity.toPrecision(3)}`;
  const conductivity = `the conductivity comes out at ${canopy.conductivitySPerM.toExponential(1)} S/m`;
  if (ratio < PERMITTIVITY.min) {
    return `the ratio in the forest is ${ratio.toPrecision(3)} of that in the open, but a canopy can only raise it. Give the loop's signal over the whip's, and check that the open and forest columns are not swapped.`;
  }
  if (canopy.permittivity < 0) {
    return `${permittivity}, as the two phases are more than 90° apart. Check that the loop faced the same way at both places: turning it round adds 180°.`;
  }
  if (Math.abs(canopy.conductivitySPerM) < MIN_CONDUCTIVITY_S_PER_M) {
    return 'the two phases are equal, so the conductivity is too small for this reading to show. Remove the row, or measure at a lower frequency.';
  }
  if (canopy.conductivitySPerM < 0) {
    const otherSense = phase === 'loop-leads' ? 'lags' : 'leads';
    return `${conductivity}, but a canopy cannot amplify. If your instrument's phase is positive when the loop ${otherSense} the whip, use --phase loop-${otherSense}. If the two phases differ only by noise, remove the row.`;
  }
  if (!(canopy.permittivity >= PERMITTIVITY.min && canopy.permittivity <= PERMITTIVITY.max)) {
    return `${permittivity}, but a canopy's lies from 1 to ${PERMITTIVITY.max}. Check that the ratios are of amplitude, not power, and that the gains did not change between the two places.`;
  }
  if (canopy.conductivitySPerM > MAX_CONDUCTIVITY_S_PER_M) {
    return `${conductivity}, which is more than solid wood's. Check the ratios and the frequency.`;
  }
  return undefined;
}

function readingOf(row: Row, phase: PhaseConvention): CanopyReading & { line: number } {
  const frequencyKHz = row.number('frequency_khz', { min: LIMITS.minFrequencyKHz, max: LIMITS.maxFrequencyKHz });
  const temperatureC = row.number('temperature_c', { min: LIMITS.minTemperatureC, max: LIMITS.maxTemperatureC });
  const [open, forest] = SITES.map((site) => admittanceOf(row, site, phase));
  const canopy = canopyOfAdmittances(frequencyKHz * 1e3, open, forest);
  const fault = faultOf(canopy, forest.ratio / open.ratio, phase);
  if (fault) throw row.error(fault);
  return { line: row.line, frequencyKHz, temperatureC, ...canopy };
}

/** The canopy's constants from each row's pair of readings, one in the open and one in the forest. */
export async function readAdmittances(
  source: ByteSource,
  phase: PhaseConvention,
): Promise<{ readings: (CanopyReading & { line: number })[]; warnings: string[] }> {
  const { name, columns, rows, warnings } = await readTable(source, COLUMNS);
  const lacking = SITES.find((site) => !columns.some((column) => column.startsWith(`${site}_ratio`)));
  if (lacking) {
    throw new InputError(
      `${name} has no column ${lacking}_ratio or ${lacking}_ratio_db. Add one, with the loop's signal over the whip's.`,
    );
  }
  return { readings: rows.map((row) => readingOf(row, phase)), warnings };
}

import { mean, median } from '../../base/numbers.js';
import type { Choice } from './fit.js';
import type { SearchRange } from './least-squares.js';
import type { Calibration, Residual } from './types.js';

const OUTLIER_DB = 6;
const OUTLIER_DEVIATIONS = 4;
const BIAS_DB = 1;

export function rms(values: readonly number[]): number {
  return Math.sqrt(mean(values.map((value) => value * value)));
}

export function canopyRemark({ canopyFitted, canopyMatters }: Choice, forested: boolean): Calibration['canopy'] {
  if (canopyFitted)
    return { status: 'fitted', note: 'The readings tell the canopy from the ground, so both were fitted.' };
  if (!forested)
    return { status: 'no-forest', note: 'The paths cross next to no forest, so only the ground was fitted.' };
  const doubt = canopyMatters
    ? 'They suggest that the canopy curve is off, and the fitted ground makes up for it.'
    : 'The fitted ground holds only if the canopy curve is right.';
  return {
    status: 'inseparable',
    note: `The readings cannot tell the canopy from the ground, so only the ground was fitted. ${doubt} Readings in both frost and warmth, or along both open and wooded paths, would separate the two.`,
  };
}

/** @param groundText Words for the ground at a logarithm of its scale. */
export function fitWarnings({ fit }: Choice, range: SearchRange, groundText: (log: number) => string): string[] {
  const log = fit.logs.ground;
  const warnings: string[] = [];
  if (log <= range.lower.ground || log >= range.upper.ground) {
    warnings.push(
      `The fit stopped at the end of its range, ${groundText(log)}: no ground explains these readings. Check the power, the antenna and the readings' unit.`,
    );
  } else if (fit.halfWidths.ground > Math.LN2) {
    warnings.push('The readings fix the ground no better than to a factor of two. Take more, further from the mast.');
  }
  if (fit.rival) {
    warnings.push(
      `A ground of ${groundText(fit.rival.ground)} explains the readings about as well as ${groundText(log)}. Take more, over a wider range of distances.`,
    );
  }
  return warnings;
}

export function residualWarnings(file: string, readings: readonly Residual[]): string[] {
  const residualsDb = readings.map((reading) => reading.afterDb);
  const warnings: string[] = [];
  const middleDb = median(residualsDb);
  // The median deviation, scaled to a standard deviation, is not swayed by the outliers that it looks for.
  const scatterDb = 1.4826 * median(residualsDb.map((residualDb) => Math.abs(residualDb - middleDb)));
  const limitDb = Math.max(OUTLIER_DB, OUTLIER_DEVIATIONS * scatterDb);
  const lines = readings.filter((reading) => Math.abs(reading.afterDb - middleDb) > limitDb).map(({ line }) => line);
  if (lines.length) {
    const listed = `line${lines.length > 1 ? 's' : ''} ${lines.slice(0, 10).join(', ')}${lines.length > 10 ? ', …' : ''}`;
    warnings.push(
      `${file}, ${listed}: more than ${limitDb.toFixed(0)} dB from the fit, and still counted in it. Check or remove.`,
    );
  }
  const biasDb = mean(residualsDb);
  if (Math.abs(biasDb) > Math.max(BIAS_DB, (2 * rms(residualsDb)) / Math.sqrt(readings.length))) {
    warnings.push(
      `The readings still lie ${Math.abs(biasDb).toFixed(1)} dB ${biasDb > 0 ? 'above' : 'below'} the fit on average. Check the radiated power and the meter.`,
    );
  }
  return warnings;
}

import { InputError } from '../base/errors.js';
import { RADIANS_PER_DEGREE } from '../geo/geodesic.js';
import { cmfVOf } from '../physics/field.js';
import type { AntennaSpec } from '../settings/antenna.js';
import type { Entry, Pattern } from './pattern.js';

export type Tower = NonNullable<AntennaSpec['towers']>[number];

export interface ArrayOptions {
  pattern: NonNullable<AntennaSpec['pattern']>;
  /** Radiated, at the theoretical pattern's RMS. */
  powerKw: number;
  inputPowerKw: number;
}

const MAX_TOWERS = 64;
const MAX_SPACING_DEG = 3600;
/** The pattern's square holds no harmonic above twice the largest spacing in radians, so this mean is exact. */
const RMS_SAMPLES = 720;

function check({ value: tower, error }: Entry<Tower>): Tower {
  if (tower.fieldRatio < 0) {
    throw error(`the field ratio ${tower.fieldRatio} is negative. Make it positive and add 180° to the phase.`);
  }
  if (tower.spacingDeg < 0 || tower.spacingDeg > MAX_SPACING_DEG) {
    throw error(
      `the spacing ${tower.spacingDeg} is out of range. Give electrical degrees, from 0 to ${MAX_SPACING_DEG}.`,
    );
  }
  for (const [what, angleDeg] of Object.entries({ phase: tower.phaseDeg, orientation: tower.orientationDeg })) {
    if (Math.abs(angleDeg) > 720) throw error(`the ${what} ${angleDeg} is out of range. Give degrees, within ±720.`);
  }
  return tower;
}

/** |Σ F·exp(i(S·cos(φ_tower − φ) + ψ))|, the sum of 47 CFR 73.150 at ground level. */
function arrayFactor(towers: Tower[], azimuthDeg: number): number {
  let re = 0;
  let im = 0;
  for (const { fieldRatio, phaseDeg, spacingDeg, orientationDeg } of towers) {
    const leadDeg = spacingDeg * Math.cos((orientationDeg - azimuthDeg) * RADIANS_PER_DEGREE) + phaseDeg;
    re += fieldRatio * Math.cos(leadDeg * RADIANS_PER_DEGREE);
    im += fieldRatio * Math.sin(leadDeg * RADIANS_PER_DEGREE);
  }
  return Math.sqrt(re * re + im * im);
}

/** Relative to the RMS of the theoretical pattern. */
export function arrayPattern(name: string, entries: Entry<Tower>[], options: ArrayOptions): Pattern {
  if (!entries.length || entries.length > MAX_TOWERS) {
    throw new InputError(`${name} has ${entries.length} towers. Give from 1 to ${MAX_TOWERS}.`);
  }
  const towers = entries.map(check);
  const samples = Array.from({ length: RMS_SAMPLES }, (_, i) => arrayFactor(towers, (360 * i) / RMS_SAMPLES));
  const rms = Math.hypot(...samples) / Math.sqrt(RMS_SAMPLES);
  const rootSumSquare = Math.hypot(...towers.map((tower) => tower.fieldRatio));
  if (rms <= 1e-6 * rootSumSquare) {
    throw new InputError(`${name} radiates nothing: its towers cancel everywhere. Check the ratios and spacings.`);
  }

  const theoretical = (azimuthDeg: number): number => arrayFactor(towers, azimuthDeg) / rms;
  // The rule's Q, which fills the nulls, as a share of the RMS.
  const fill = Math.max(
    (0.025 * rootSumSquare) / rms,
    (10 * Math.sqrt(Math.max(1, options.inputPowerKw))) / cmfVOf(options.powerKw),
  );
  const standard = (azimuthDeg: number): number => 1.05 * Math.sqrt(theoretical(azimuthDeg) ** 2 + fill ** 2);
  return {
    description: `Array of ${towers.length} tower${towers.length > 1 ? 's' : ''}, ${options.pattern} pattern`,
    warnings: [],
    fromTowers: true,
    relativeField: options.pattern === 'standard' ? standard : theoretical,
  };
}

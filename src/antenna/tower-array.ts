import { InputError, messageOf } from '../base/errors.js';
import { uncapitalised } from '../base/words.js';
import { RADIANS_PER_DEGREE } from '../geo/geodesic.js';
import { cmfVOf } from '../physics/field.js';
import type { AntennaSpec } from '../settings/antenna.js';
import type { Entry, Pattern } from './pattern.js';
import { QUARTER_WAVE_DEG, type TowerShape, verticalPattern } from './vertical.js';

export type Tower = NonNullable<AntennaSpec['towers']>[number];

export interface ArrayOptions {
  pattern: NonNullable<AntennaSpec['pattern']>;
  /** Radiated, at the theoretical pattern's RMS. */
  powerKw: number;
  inputPowerKw: number;
  /** Of the towers that state no height of their own. */
  shape?: TowerShape;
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

/** A tower with its f(θ). */
interface Radiator extends Tower {
  vertical(elevationDeg: number): number;
}

function radiatorOf(entry: Entry<Tower>, shape: TowerShape = {}): Radiator {
  const given = check(entry);
  const tower =
    given.heightDeg === undefined
      ? { ...given, ...shape, topLoadingDeg: given.topLoadingDeg ?? shape.topLoadingDeg }
      : given;
  try {
    return { ...tower, vertical: verticalPattern(tower) };
  } catch (error) {
    throw entry.error(uncapitalised(messageOf(error)));
  }
}

/** |Σ F·f(θ)·exp(i(S·cos θ·cos(φ_tower − φ) + ψ))|, the sum of 47 CFR 73.150. */
function arrayFactor(towers: Radiator[], azimuthDeg: number, elevationDeg = 0): number {
  const foreshortening = Math.cos(elevationDeg * RADIANS_PER_DEGREE);
  let re = 0;
  let im = 0;
  for (const { fieldRatio, phaseDeg, spacingDeg, orientationDeg, vertical } of towers) {
    const aheadDeg = spacingDeg * foreshortening * Math.cos((orientationDeg - azimuthDeg) * RADIANS_PER_DEGREE);
    const field = elevationDeg ? fieldRatio * vertical(elevationDeg) : fieldRatio;
    re += field * Math.cos((aheadDeg + phaseDeg) * RADIANS_PER_DEGREE);
    im += field * Math.sin((aheadDeg + phaseDeg) * RADIANS_PER_DEGREE);
  }
  return Math.sqrt(re * re + im * im);
}

/** The rule's g(θ), by which Q falls with elevation: the shortest tower's f(θ), with its null filled if it has one. */
function fillPattern(towers: Radiator[]): (elevationDeg: number) => number {
  const electricalDeg = ({ heightDeg = QUARTER_WAVE_DEG, topLoadingDeg = 0 }: Tower): number =>
    heightDeg + topLoadingDeg;
  const shortest = towers.reduce((least, tower) => (electricalDeg(tower) < electricalDeg(least) ? tower : least));
  if (electricalDeg(shortest) <= 2 * QUARTER_WAVE_DEG) return shortest.vertical;
  return (elevationDeg) => Math.hypot(shortest.vertical(elevationDeg), 0.25) / Math.hypot(1, 0.25);
}

/** Relative to the RMS of the theoretical pattern. */
export function arrayPattern(name: string, entries: Entry<Tower>[], options: ArrayOptions): Pattern {
  if (!entries.length || entries.length > MAX_TOWERS) {
    throw new InputError(`${name} has ${entries.length} towers. Give from 1 to ${MAX_TOWERS}.`);
  }
  const towers = entries.map((entry) => radiatorOf(entry, options.shape));
  const samples = Array.from({ length: RMS_SAMPLES }, (_, i) => arrayFactor(towers, (360 * i) / RMS_SAMPLES));
  const rms = Math.hypot(...samples) / Math.sqrt(RMS_SAMPLES);
  const rootSumSquare = Math.hypot(...towers.map((tower) => tower.fieldRatio));
  if (rms <= 1e-6 * rootSumSquare) {
    throw new InputError(`${name} radiates nothing: its towers cancel everywhere. Check the ratios and spacings.`);
  }

  const theoretical = (azimuthDeg: number, elevationDeg: number): number =>
    arrayFactor(towers, azimuthDeg, elevationDeg) / rms;
  // The rule's Q, which fills the nulls, as a share of the RMS.
  const fill = Math.max(
    (0.025 * rootSumSquare) / rms,
    (10 * Math.sqrt(Math.max(1, options.inputPowerKw))) / cmfVOf(options.powerKw),
  );
  const fillAt = fillPattern(towers);
  const standard = (azimuthDeg: number, elevationDeg: number): number =>
    1.05 *
    Math.sqrt(theoretical(azimuthDeg, elevationDeg) ** 2 + (elevationDeg ? fill * fillAt(elevationDeg) : fill) ** 2);
  const elevatedField = options.pattern === 'standard' ? standard : theoretical;
  return {
    description: `Array of ${towers.length} tower${towers.length > 1 ? 's' : ''}, ${options.pattern} pattern`,
    warnings: [],
    fromTowers: true,
    relativeField: (azimuthDeg) => elevatedField(azimuthDeg, 0),
    elevatedField,
  };
}

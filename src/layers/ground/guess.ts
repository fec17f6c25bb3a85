import { GROUND_TYPES } from '../../physics/ground.js';
import type { LayerSpec } from '../forms.js';
import { groundTypeOf } from './value.js';

/** What a scenario says of its ground. */
export interface GroundChoices {
  conductivity: LayerSpec;
  conductivityScale?: number;
}

/** The ground type that stands where nobody has said what the ground is. */
export const GUESSED_TYPE = 'land';
export const GUESSED_MS_PER_M = GROUND_TYPES[GUESSED_TYPE].conductivitySPerM * 1e3;

/**
 * Whether the ground is only the default guess. A value, a map, another ground type or a calibrated scale is a choice.
 * `land` is none even when typed: it says nothing of the place, and saved scenarios and links spell the default out.
 * Areas of known conductivity do not end the guess, which still holds around them.
 */
export function isGroundGuessed({ conductivity, conductivityScale = 1 }: GroundChoices): boolean {
  return typeof conductivity === 'string' && groundTypeOf(conductivity) === GUESSED_TYPE && conductivityScale === 1;
}

/** @param knownPercent How much of the circle lies in areas of known conductivity. */
export function guessWarnings(ground: GroundChoices, knownPercent = 0): string[] {
  if (!isGroundGuessed(ground) || knownPercent === 100) return [];
  const where = knownPercent ? 'Outside the known areas, the' : 'The';
  const cause = `${where} ground's conductivity is a guess: ${GUESSED_MS_PER_M} mS/m, for land of no known kind.`;
  const stake = 'Real land has from under 1 to 30 mS/m, which can change the area served several times over.';
  return [`${cause} ${stake} Give this place's conductivity or a map of it, or calibrate against readings.`];
}

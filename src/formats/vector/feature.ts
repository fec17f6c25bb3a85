import { InputError } from '../../base/errors.js';

/** Of one file, after edges have been divided to follow a projection. */
const MAX_VERTICES = 20_000_000;

export interface Feature {
  /** Each polygon's rings of x, y pairs, filled by the even-odd rule. */
  polygons: Float64Array[][];
  attributes: Readonly<Record<string, unknown>>;
}

/** Counts a file's vertices before memory is taken for them, and refuses too many. */
export function vertexCounter(file: string): (count: number) => void {
  let total = 0;
  return (count) => {
    total += count;
    if (total <= MAX_VERTICES) return;
    throw new InputError(`${file} has more than ${MAX_VERTICES / 1e6} million vertices. Clip or simplify it.`);
  };
}

import { InputError } from '../base/errors.js';
import { RADIANS_PER_DEGREE } from '../geo/geodesic.js';

/** A tower in electrical degrees, with the letters of 47 CFR 73.160. */
export interface TowerShape {
  /** A, or C where the tower has two sections. */
  heightDeg?: number;
  /** B, or D where the tower has two sections. */
  topLoadingDeg?: number;
  /** A and B of the lower of two sections. */
  sectionHeightDeg?: number;
  sectionLoadingDeg?: number;
}

export const QUARTER_WAVE_DEG = 90;
/** A shorter tower has the same pattern, cos θ, and would only lose digits. */
const SHORTEST_DEG = 0.5;

const sin = (angleDeg: number): number => Math.sin(angleDeg * RADIANS_PER_DEGREE);
const cos = (angleDeg: number): number => Math.cos(angleDeg * RADIANS_PER_DEGREE);

/** The numerator of f(θ), as a function of sin θ: 73.160(b)(1) to (3). */
function radiation(shape: TowerShape): (rise: number) => number {
  const { heightDeg = QUARTER_WAVE_DEG, topLoadingDeg = 0, sectionHeightDeg, sectionLoadingDeg = 0 } = shape;
  const height = Math.max(SHORTEST_DEG, heightDeg);
  const top = (rise: number): number =>
    cos(topLoadingDeg) * cos(height * rise) - rise * sin(topLoadingDeg) * sin(height * rise);
  if (!sectionHeightDeg) return (rise) => top(rise) - cos(height + topLoadingDeg);

  const upperDeg = height + topLoadingDeg - sectionHeightDeg;
  return (rise) => {
    const joint = cos(sectionHeightDeg * rise);
    const lower = cos(sectionLoadingDeg) * joint - cos(sectionHeightDeg + sectionLoadingDeg);
    return sin(upperDeg) * lower + sin(sectionLoadingDeg) * (top(rise) - cos(upperDeg) * joint);
  };
}

/** f(θ): a tower's field at an elevation, over its field along the ground. Negative in a high lobe. */
export function verticalPattern(shape: TowerShape): (elevationDeg: number) => number {
  const { heightDeg = QUARTER_WAVE_DEG, sectionHeightDeg = 0 } = shape;
  if (sectionHeightDeg && sectionHeightDeg >= heightDeg) {
    throw new InputError(`A lower section of ${sectionHeightDeg}° does not fit a tower of ${heightDeg}°. Shorten it.`);
  }
  const at = radiation(shape);
  const alongGround = at(0);
  if (Math.abs(alongGround) < 1e-6) {
    throw new InputError(`A tower of ${heightDeg}° with this loading sends nothing along the ground. Check both.`);
  }
  return (elevationDeg) => (elevationDeg > 89.99 ? 0 : at(sin(elevationDeg)) / (alongGround * cos(elevationDeg)));
}

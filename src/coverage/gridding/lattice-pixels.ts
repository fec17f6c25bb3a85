import { RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import { type Lattice, latticeReader } from '../sampling/climate.js';
import type { PixelIndex } from './pixel-index.js';

/** Gives a function that turns values at a lattice's nodes into a band of a map. */
export function latticeAtPixels(lattice: Lattice, index: PixelIndex): (values: Float32Array) => Float32Array {
  const toward = (part: (angleRad: number) => number): Float32Array =>
    index.distanceKm.map((distanceKm, pixel) => 1e3 * distanceKm * part(index.azimuthDeg[pixel] * RADIANS_PER_DEGREE));
  return latticeReader(lattice, toward(Math.sin), toward(Math.cos));
}

import { openKnownGround } from '../../layers/ground/known.js';
import type { KnownGroundKeys } from '../../layers/ground/known-area.js';
import type { LayerContext } from '../../layers/reading/input.js';

/** An area of known ground, as the map draws it. */
export interface Outline {
  name?: string;
  conductivityMsPerM: number;
  /** Closed, of longitude and latitude. */
  rings: number[][][];
}

function closed(ring: Float64Array): number[][] {
  const corners = Array.from({ length: ring.length / 2 }, (_, i) => [ring[2 * i], ring[2 * i + 1]]);
  return [...corners, corners[0]];
}

/** The areas of a file of known ground. They are many, so they go without their names. */
export async function fileOutlines(keys: KnownGroundKeys, context: LayerContext): Promise<Outline[]> {
  const { shapes } = await openKnownGround(keys, context);
  return shapes.map(({ rings, value }) => ({ conductivityMsPerM: value.conductivityMsPerM, rings: rings.map(closed) }));
}

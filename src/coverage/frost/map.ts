import type { Bands } from '../../maps/bands.js';
import type { MapSource } from '../../maps/definition.js';
import { FROZEN_KINDS } from '../../physics/frost.js';
import type { MapRun } from '../field/sweep.js';
import { latticeAtPixels } from '../gridding/lattice-pixels.js';
import { frostOf } from './depths.js';

/** The depth of each pixel's frozen soil and ice, weighted by their areas. */
export async function frostDepthBands(run: MapRun, sampled: MapSource['sampled']): Promise<Bands> {
  const frost = await frostOf(run);
  if (!frost) return [];
  const water = await sampled('water share', ({ waterShare }, cell) => waterShare[cell]);
  const sea = await sampled('sea share', ({ seaShare }, cell) => seaShare[cell]);
  const shares = { soil: water.map((wet) => 1 - wet), lake: water.map((wet, pixel) => wet - sea[pixel]), sea };
  const atPixels = latticeAtPixels(frost.lattice, await run.index());
  return frost.depthsM.map((depths) => {
    // NaN outside the circle.
    const band = water.map((wet) => 0 * wet);
    for (const kind of FROZEN_KINDS) {
      if (!depths[kind]) continue;
      const depthsM = atPixels(depths[kind]);
      const share = shares[kind];
      for (let pixel = 0; pixel < band.length; pixel++) band[pixel] += share[pixel] * depthsM[pixel];
    }
    return band;
  });
}

import type { Places } from '../../maps/definition.js';
import { cellAt, cellFraction } from '../gridding/pixel-index.loops.js';
import type { Run } from '../run/run.js';
import { everyPeriod, type Radials, seasonsUnder } from '../surface/seasons.js';

/** Radials solved together. Few enough that a long list holds little memory at a time. */
export const RADIALS_PER_BATCH = 16;

/** A place on one of some radials. */
interface Stop {
  radial: number;
  distanceM: number;
}

/** Places on radials at any azimuths. They are solved on this thread, and read as a map's pixels are. */
export function placesAlong(run: Run, radials: Radials, stops: readonly Stop[]): Places {
  const { solver: settings } = run;
  const { stepM, steps } = run.resolution;
  // A distance at a cell's very end belongs to that cell.
  const cellOf = stops.map(({ distanceM }) => cellAt(distanceM * (1 - 1e-9), stepM, steps));
  const band = (valueAt: (stop: Stop, cell: number) => number): Float32Array =>
    new Float32Array(stops.length).map((_, i) => valueAt(stops[i], cellOf[i]));

  return {
    distanceKm: band(({ distanceM }) => distanceM / 1e3),
    azimuthDeg: band(({ radial }) => radials.azimuthsDeg[radial]),

    async solved(conditions) {
      const bands: Float32Array[] = [];
      for (const { surface, seasons } of (await seasonsUnder(run, conditions)).along(radials)) {
        const { attenuationDb } = await run.engine.pool.solveHere({ settings, surface, seasons, withPhase: false });
        const solved = seasons.map((_, season) =>
          band(({ radial, distanceM }, cell) => {
            const at = (season * surface.radials + radial) * steps + cell;
            const nearDb = cell ? attenuationDb[at - 1] : 0;
            return nearDb + cellFraction(distanceM, cell, stepM) * (attenuationDb[at] - nearDb);
          }),
        );
        bands.push(...solved);
      }
      return { attenuationDb: everyPeriod(run, bands), phaseRad: [] };
    },

    async cells(_name, conditions, valueAt) {
      const bands: Float32Array[] = [];
      for (const { surface, seasons } of (await seasonsUnder(run, conditions)).along(radials)) {
        for (const season of seasons) bands.push(band(({ radial }, cell) => valueAt(surface, season, radial, cell)));
      }
      return everyPeriod(run, bands);
    },
  };
}

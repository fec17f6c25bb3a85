import type { Antenna } from '../../antenna/load.js';
import { inverseDistanceFieldDbuVPerM } from '../../physics/field.js';
import type { Season, Surface } from '../../propagation/radials.js';
import { powerKwOfTransmitter } from '../../scenario/transmitter.js';
import { cellAt, cellFraction } from '../gridding/pixel-index.js';
import type { Run } from '../run/run.js';
import { whipLossDb } from '../surface/seasons.js';

/** Radials solved together. Few enough that a long list holds little memory at a time. */
export const RADIALS_PER_BATCH = 16;

/** The field in dBµV/m on one of some solved radials, in one of their seasons, at any distance. */
export type RadialField = (season: number, radial: number, distanceM: number) => number;

/** Solves radials at any azimuths, on this thread, and reads them as the map does. */
export async function solveRadials(
  run: Run,
  antenna: Antenna,
  azimuthsDeg: readonly number[],
  surface: Surface,
  seasons: Season[],
): Promise<RadialField> {
  const { settings, resolution, scenario } = run;
  const { attenuationDb } = await run.engine.pool.solveHere({ settings, surface, seasons, withPhase: false });
  const powerKw = powerKwOfTransmitter(scenario.transmitter);
  const powersKw = azimuthsDeg.map((azimuthDeg) => powerKw * antenna.relativeField(azimuthDeg) ** 2);
  return (season, radial, distanceM) => {
    // A distance at a cell's very end belongs to that cell.
    const cell = cellAt(distanceM * (1 - 1e-9), resolution);
    const at = (season * surface.radials + radial) * settings.steps + cell;
    const nearDb = cell ? attenuationDb[at - 1] : 0;
    const db = nearDb + cellFraction(distanceM, cell, resolution) * (attenuationDb[at] - nearDb);
    const lossDb = scenario.receiver === 'whip' ? whipLossDb(settings, surface, seasons[season], radial, cell) : 0;
    return inverseDistanceFieldDbuVPerM(powersKw[radial], distanceM / 1e3) + db - lossDb;
  };
}

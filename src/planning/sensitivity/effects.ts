import { areasAboveKm2 } from '../../coverage/gridding/area.js';
import type { Prediction } from '../../coverage/types.js';
import type { GridLocator } from '../../geo/grid.js';
import { envelopeOf, strongestOnRim } from '../served.js';
import type { LevelService } from '../types.js';
import type { Effect } from './types.js';

type Change = Pick<Effect, 'meanDb' | 'rmsDb'>;

/** The change from one band to another, by area, where the first reaches a level. */
function changeOf(
  before: Float32Array,
  after: Float32Array,
  width: number,
  rowAreasKm2: number[],
  levelDb: number,
): Change {
  let areaKm2 = 0;
  let sum = 0;
  let squares = 0;
  for (let pixel = 0; pixel < before.length; pixel++) {
    if (!(before[pixel] >= levelDb)) continue;
    const changeDb = after[pixel] - before[pixel];
    if (!Number.isFinite(changeDb)) continue;
    const weight = rowAreasKm2[Math.floor(pixel / width)];
    areaKm2 += weight;
    sum += weight * changeDb;
    squares += weight * changeDb ** 2;
  }
  return areaKm2 ? { meanDb: sum / areaKm2, rmsDb: Math.sqrt(squares / areaKm2) } : { meanDb: 0, rmsDb: 0 };
}

const percentChange = (before: number, after: number): number | null => (before ? 100 * (after / before - 1) : null);

/**
 * Compares two predictions on one geographic grid, level by level. `service` is that of the full run, whose areas the
 * relative changes are applied to.
 */
export function effectsOf(
  before: Prediction,
  after: Prediction,
  locator: GridLocator,
  service: LevelService[],
): Effect[] {
  const { grid, bands } = before.field;
  const thresholds = service.map((level) => level.thresholdDbuVPerM);
  const rowAreasKm2 = Array.from({ length: grid.height }, (_, row) => locator.pixelAreaKm2(0, row));
  const pair = [before, after];
  const alwaysKm2 = pair.map(({ field }) => areasAboveKm2(envelopeOf(field.bands).worst, grid, locator, thresholds));

  return service.map(({ label, thresholdDbuVPerM, areaKm2 }, level) => {
    const changes = bands.map(({ values }, period) =>
      changeOf(values, after.field.bands[period].values, grid.width, rowAreasKm2, thresholdDbuVPerM),
    );
    const period = changes.reduce((most, change, i) => (change.rmsDb > changes[most].rmsDb ? i : most), 0);
    const [fromKm2, toKm2] = pair.map(({ summary }) => summary.periods[period].coverage[level].areaKm2);
    return {
      label,
      thresholdDbuVPerM,
      period: bands[period].name,
      areaChangeKm2: fromKm2 ? areaKm2.byPeriod[period] * (toKm2 / fromKm2 - 1) : toKm2,
      areaChangePercent: percentChange(fromKm2, toKm2),
      ...changes[period],
      alwaysChangePercent: percentChange(alwaysKm2[0][level], alwaysKm2[1][level]),
      limitedByRadius: pair.some(({ field }) => strongestOnRim(field.bands[period].values, grid) >= thresholdDbuVPerM),
    };
  });
}

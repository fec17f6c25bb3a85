import { blaming, InputError } from '../base/errors.js';
import { baseName } from '../base/files.js';
import type { RunOptions } from '../base/progress.js';
import type { Predictor, Summary } from '../coverage/types.js';
import { openTable } from '../formats/text/open-table.js';
import { readTable } from '../formats/text/table.js';
import { bearing } from '../geo/geodesic.js';
import { powerKwOfTransmitter } from '../settings/transmitter.js';
import { gapWarnings, PLACE_COLUMNS, placeOf } from './places.js';
import type { SiteService } from './types.js';

const MAX_SITES = 10_000;

/** The main transmitter's field at each receiving site, along that site's own path. */
export async function serveSites(
  predictor: Predictor,
  { scenario, levels }: Summary,
  path: string,
  options: RunOptions,
): Promise<{ sites: SiteService[]; warnings: string[] }> {
  const { places, warnings } = await blaming('sites', async () => {
    const { name, rows, warnings } = await readTable(await openTable(path, predictor.platform.files), PLACE_COLUMNS);
    if (rows.length > MAX_SITES) {
      throw new InputError(`${name} has ${rows.length} sites, and the limit is ${MAX_SITES}. Split it.`);
    }
    const { transmitter } = scenario;
    const places = rows.map((row, i) => ({ name: row.text('name') ?? `Site ${i + 1}`, ...placeOf(row, transmitter) }));
    return { places, warnings };
  });
  const powerKw = powerKwOfTransmitter(scenario.transmitter);
  // The step was chosen for the radius, and may be far too short for a path that goes beyond it.
  const beyond = places.some((place) => bearing(scenario.transmitter, place).distanceM > 1000 * scenario.radiusKm);
  const fields = await predictor.points(beyond ? { ...scenario, stepM: undefined } : scenario, places, options);
  const sites = fields.map(({ distanceKm, azimuthDeg, periods }, i) => {
    const worst = periods.reduce((least, period) => (period.fieldDbuVPerM < least.fieldDbuVPerM ? period : least));
    return {
      ...places[i],
      distanceKm,
      azimuthDeg,
      fieldDbuVPerM: periods.map((period) => period.fieldDbuVPerM),
      worstPeriod: worst.label,
      worstFieldDbuVPerM: worst.fieldDbuVPerM,
      powerNeededKw: levels.map((level) => powerKw * 10 ** ((level.thresholdDbuVPerM - worst.fieldDbuVPerM) / 10)),
    };
  });
  return { sites, warnings: [...warnings, ...gapWarnings(baseName(path), fields)] };
}

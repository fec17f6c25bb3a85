import { fitFacts, usesFit } from '../../planning/calibration/record.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Markup } from './markup.js';
import { facts, note, section, table } from './parts.js';
import { decibels, position } from './tables.js';

export function calibrationSection(scenario: Scenario): Markup | undefined {
  const { calibration: record } = scenario;
  if (!record) return undefined;
  const { readings, readingCount, readingsFile } = record;
  const rows = readings.map((reading, i) => [
    reading.name ?? String(i + 1),
    position(reading),
    ...[reading.fieldDbuVPerM, reading.beforeDb, reading.afterDb].map(decibels),
  ]);
  const changed = 'The ground or the canopy has been changed since, so these errors are not those of this prediction.';
  return section(
    'Calibration',
    note(`The model was fitted to the readings in ${readingsFile}. ${usesFit(scenario, record) ? '' : changed}`.trim()),
    facts(fitFacts(record)),
    table([['Reading', 'Position', 'Measured, dBµV/m', 'Error before, dB', 'After, dB'], ...rows], 2),
    note('An error is measured less predicted. The held-out error is the one to expect at a new place.'),
    readingCount > readings.length && note(`These are the first ${readings.length} of ${readingCount} readings.`),
  );
}

import type { Platform } from '../../base/platform.js';
import type { Prediction } from '../../coverage/types.js';
import type { OverlapStudy } from '../../planning/overlap/types.js';
import type { Night, Plan } from '../../planning/types.js';
import { predictionPng } from '../png/prediction.js';
import type { Markup } from './markup.js';
import {
  dayAndNightTable,
  interferersTable,
  limitNote,
  mapLevelIndex,
  nightNotes,
  nightPeriodsTable,
  overlapsNote,
  overlapsTable,
} from './night-tables.js';
import { extremesOf, note, pngFigure, section, table } from './parts.js';
import { aloneNote, RADIUS_NOTE } from './tables.js';

/** With more periods than this, their rows would fill the report. */
const MOST_PERIODS = 24;

export async function nightSection(
  prediction: Prediction,
  plan: Plan,
  night: Night,
  platform: Platform,
): Promise<Markup> {
  const bands = extremesOf(night.service[mapLevelIndex(night)].groundWave.areaKm2.byPeriod);
  const [least, most] = bands.map((band) => plan.periods[band]);
  const when = most ? `when the ground wave serves least (${least}) and most (${most})` : least;
  const png = await predictionPng(prediction, platform, { name: 'night-service', bands, heading: false });
  return section(
    'Night',
    note(aloneNote(plan)),
    pngFigure(png, `Night service at ${night.mapLevel.label}, ${when}.`),
    table(dayAndNightTable(plan, night), 2),
    [...plan.service, ...night.service].some((level) => level.limitedByRadius) && note(RADIUS_NOTE),
    nightNotes(night).map(note),
    plan.periods.length <= MOST_PERIODS && table(nightPeriodsTable(plan, night)),
    night.interferers.length > 0 && table(interferersTable(night)),
    note(limitNote(night)),
  );
}

export function overlapsSection(overlaps: OverlapStudy): Markup {
  return section(
    'Daytime overlap',
    overlaps.pairs.length > 0 && table(overlapsTable(overlaps)),
    note(overlapsNote(overlaps)),
  );
}

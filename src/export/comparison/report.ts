import type { Platform } from '../../base/platform.js';
import type { Comparison, LevelChange } from '../../planning/compare/types.js';
import { type Markup, markup } from '../report/markup.js';
import { card, page, warningsAside } from '../report/page.js';
import { extremesOf, note, pngFigure, section, table } from '../report/parts.js';
import { amount, audienceNote, RADIUS_NOTE } from '../report/tables.js';
import { differencePng, sideBySidePng } from './pictures.js';
import { levelsTable, peopleWord, periodsTable, settingsTable, townsTable } from './tables.js';

const MOST_TOWNS = 40;
const MOST_PERIODS = 24;

function cards(comparison: Comparison, { label, areaKm2, people }: LevelChange): Markup {
  const when = `${label}${comparison.periods.length > 1 ? ' in every period' : ''}`;
  const who = peopleWord(comparison).toLowerCase();
  return markup`<div class="cards">${[
    card(`${amount(areaKm2.everyPeriod.gained)} km²`, `gain ${when} with B`),
    card(`${amount(areaKm2.everyPeriod.lost)} km²`, 'lose it'),
    card(amount(people.everyPeriod.gained), `${who} gain it`),
    card(amount(people.everyPeriod.lost), `${who} lose it`),
  ]}</div>\n`;
}

function townsSection(comparison: Comparison, level: LevelChange): Markup | false {
  const rows = townsTable(comparison, level);
  const unlisted = rows.length - 1 - MOST_TOWNS;
  if (rows.length === 1) return false;
  return section(
    `Towns that gain or lose ${level.label}`,
    table(rows.slice(0, MOST_TOWNS + 1), 2),
    unlisted > 0 && note(`${unlisted} smaller towns are in towns-changed.csv.`),
  );
}

/** @param level The one that the headline and the lists are for. */
export async function comparisonHtml(comparison: Comparison, level: LevelChange, platform: Platform): Promise<string> {
  const { a, b, periods, service } = comparison;
  const title = `${b.name} against ${a.name}`;
  const settings = settingsTable(comparison);
  const shown = extremesOf(level.areaKm2.byPeriod.map((change) => change.a));
  const which = periods.length > 1 ? `, in the periods when A serves least and most` : '';
  return page(`${title}: comparison`, [
    markup`<header><p class="kind">Comparison of two options</p><h1>${title}</h1><p>A is ${a.name}. B is ${b.name}.</p></header>\n`,
    cards(comparison, level),
    section('What differs', settings.length > 1 ? table(settings, 3) : note('The two have the same settings.')),
    section(
      'Field strength',
      pngFigure(await differencePng(comparison, platform, shown), `B less A${which}.`),
      pngFigure(await sideBySidePng(comparison, platform, shown[0]), `Both options in ${periods[shown[0]]}.`),
    ),
    warningsAside(comparison.warnings),
    section(
      periods.length > 1 ? 'Service in every period' : 'Service',
      table(levelsTable(comparison)),
      service.some(({ limitedByRadius }) => limitedByRadius) && note(RADIUS_NOTE),
      note('Both options are predicted over the whole area that either covers.'),
      note(audienceNote(comparison)),
    ),
    periods.length > 1 &&
      periods.length <= MOST_PERIODS &&
      section(`${level.label}, period by period`, table(periodsTable(comparison, level))),
    townsSection(comparison, level),
  ]);
}

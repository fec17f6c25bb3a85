import { plainSigns, quoted } from '../../formats/text/number.js';
import { listed, optionError } from '../reading/input.js';
import { englishMonth, MONTHS } from './months.js';
import type { Moment } from './steps.js';

/** The places of the periods that one term names: a label, a number from 1, the start of a date, or a month. */
function matches(term: string, moments: readonly Moment[]): number[] {
  const where = (test: (moment: Moment) => boolean | undefined): number[] =>
    moments.flatMap((moment, i) => (test(moment) ? [i] : []));
  if (/^\d+$/.test(term) && Number(term) >= 1 && Number(term) <= moments.length) return [Number(term) - 1];
  const labelled = where(({ label }) => label.toLowerCase() === term.toLowerCase());
  if (labelled.length) return labelled;
  if (/^\d{4}(?:-\d\d(?:-\d\d(?:[ t]\d\d(?::\d\d)?)?)?)?$/i.test(term)) {
    return where(({ time }) => time?.startsWith(term.replace(/[ t]/, 'T')));
  }
  const month = /^[a-z]+$/i.test(term) ? englishMonth(term) : undefined;
  if (month === undefined) return [];
  return where(({ label, time }) => label === MONTHS[month] || Number(time?.slice(5, 7)) === month + 1);
}

/** A range runs from the first period of one term to the last of another, and may pass the end, as Nov-Feb does. */
function rangeMatches(term: string, moments: readonly Moment[]): number[] {
  for (const { index, 0: mark } of term.matchAll(/\.\.|\/|-|:| to /g)) {
    const first = matches(term.slice(0, index).trim(), moments).at(0);
    const last = matches(term.slice(index + mark.length).trim(), moments).at(-1);
    if (first === undefined || last === undefined) continue;
    const count = ((last - first + moments.length) % moments.length) + 1;
    return Array.from({ length: count }, (_, i) => (first + i) % moments.length);
  }
  return [];
}

/** No label, date or range has more. */
const MOST_WORDS = 20;

/** The periods that the first words name, taking as many words as will do. */
function leadingMatches(words: readonly string[], moments: readonly Moment[]): { found: number[]; rest: string[] } {
  for (let count = Math.min(words.length, MOST_WORDS); count > 0; count--) {
    const term = words.slice(0, count).join(' ');
    const single = matches(term, moments);
    const found = single.length ? single : rangeMatches(term.slice(0, 100), moments);
    if (found.length) return { found, rest: words.slice(count) };
  }
  return { found: [], rest: [] };
}

/** One term, or several with spaces between them, as PowerShell passes a list. Empty unless all of them match. */
function spacedMatches(text: string, moments: readonly Moment[]): number[] {
  let places: number[] = [];
  for (let words = text.split(' '); words.length; ) {
    const { found, rest } = leadingMatches(words, moments);
    if (!found.length) return [];
    places = places.concat(found);
    words = rest;
  }
  return places;
}

/** The periods that a list such as `1,7`, `Nov-Feb` or `2022-07-01..2022-07-03` names, in its order. */
export function selectPeriods<T extends Moment>(periods: readonly T[], list: string, key: string): T[] {
  const terms = plainSigns(list)
    .split(/[,;]/)
    .map((term) => term.trim())
    .filter(Boolean);
  const places = (terms.length ? terms : [list]).flatMap((term) => {
    const found = spacedMatches(term, periods);
    if (found.length) return found;
    const labels = listed(periods.map(({ label }) => label));
    throw optionError(
      key,
      'periods',
      `No period matches ${quoted(term)}. Give numbers from 1 to ${periods.length}, labels, dates or ranges. The periods are ${labels}.`,
    );
  });
  return [...new Set(places)].map((place) => periods[place]);
}

import { InputError } from '../../base/errors.js';
import type { ReadBuiltin } from '../../base/files.js';
import { grouped } from '../../base/numbers.js';
import { editDistance } from '../../base/suggest.js';
import { ENGLISH_NAMES } from './english-names.js';
import { loadPlaces, type Place, type Region } from './places.js';
import { LEAST_TOWN_POPULATION } from './towns.js';

export type { Place };

const MOST_NAMED = 3;
const LONGEST_QUERY = 100;

/** Letters that Unicode does not take apart into a plain letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ə: 'a',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
};
const SHORT_WORDS: Record<string, string> = { st: 'saint', ste: 'sainte', ft: 'fort', mt: 'mount' };
/** Names in common use, beside the official one and the code. */
const OTHER_COUNTRY_NAMES: Record<string, string[]> = {
  US: ['usa', 'united states of america'],
  GB: ['uk', 'britain', 'great britain'],
  AE: ['uae'],
  CD: ['drc', 'congo'],
  CG: ['congo'],
  CI: ['ivory coast'],
  CZ: ['czech republic'],
  HK: ['hong kong'],
  KR: ['korea'],
  MM: ['myanmar', 'burma'],
  NL: ['holland'],
  TR: ['turkey', 'turkiye'],
};

/** Words in lower case, with no accents or punctuation. */
function plain(text: string): string {
  return text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\p{M}'’‘`ʻʼ]/gu, '')
    .replace(/[^ -~]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/\b([a-z])\.([a-z])\b\.?/g, '$1$2')
    .replaceAll('&', ' and ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .replace(/\b(?:ste?|ft|mt)(?= \S)/g, (word) => SHORT_WORDS[word])
    .trim();
}

/** A town under one of its names, in plain letters. */
interface Entry {
  name: string;
  place: Place;
}

const indexes = new WeakMap<Place[], Entry[]>();

function entriesOf(place: Place): Entry[] {
  const others = ENGLISH_NAMES[place.region.countryCode]?.[place.name] ?? [];
  return [place.name, ...others].map((name) => ({ name: plain(name), place }));
}

/** Every way to say where a town is: its state, its country, or both. */
function spellingsOf({ countryCode, country, state, stateCode }: Region): string[] {
  const countries = [countryCode, country, ...(OTHER_COUNTRY_NAMES[countryCode] ?? [])].map(plain);
  const states = [state, stateCode].filter(Boolean).map(plain);
  return [...countries, ...states, ...states.flatMap((first) => countries.map((second) => `${first} ${second}`))];
}

/** What a query says after a town's name; undefined if it does not start with that name. */
function afterName(query: string, name: string): string | undefined {
  if (query === name) return '';
  if (query.startsWith(name) && query[name.length] === ' ') return query.slice(name.length + 1);
  // New York City is New York.
  return name.endsWith(' city') ? afterName(query, name.slice(0, -' city'.length)) : undefined;
}

/** From the best down. Only the first is sure enough to be taken unasked. */
const FITS = ['exact', 'begun', 'elsewhere', 'within', 'misspelt'] as const;
type Fit = (typeof FITS)[number];

function fitOf(query: string, name: string, region: Region): Fit | undefined {
  const where = afterName(query, name);
  if (where === '') return 'exact';
  if (where === undefined) {
    if (name.startsWith(query)) return 'begun';
    return name.includes(` ${query}`) ? 'within' : undefined;
  }
  const spellings = spellingsOf(region);
  if (spellings.includes(where)) return 'exact';
  return spellings.some((spelling) => spelling.startsWith(where)) ? 'begun' : 'elsewhere';
}

/** The places whose names are the fewest slips away from what was typed. */
function misspelt(typed: string, index: Entry[]): Place[] {
  const mostSlips = Math.min(3, Math.floor(typed.length / 3));
  const bySlips = Array.from({ length: mostSlips + 1 }, (): Place[] => []);
  for (const { name, place } of index) {
    if (Math.abs(name.length - typed.length) <= mostSlips) bySlips[editDistance(typed, name)]?.push(place);
  }
  return bySlips.flat();
}

/** The towns that some text may mean, by how well they fit, and the largest first. */
async function matchPlaces(text: string, readBuiltin: ReadBuiltin): Promise<Record<Fit, Place[]>> {
  const places = await loadPlaces(readBuiltin);
  const index = indexes.get(places) ?? places.flatMap(entriesOf);
  indexes.set(places, index);
  const typed = text.slice(0, LONGEST_QUERY);
  const query = plain(typed);
  const found: Record<Fit, Place[]> = { exact: [], begun: [], elsewhere: [], within: [], misspelt: [] };
  if (!query) return found;
  for (const { name, place } of index) {
    const fit = fitOf(query, name, place.region);
    if (fit && found[fit].at(-1) !== place) found[fit].push(place);
  }
  if (found.exact.length + found.begun.length) return { ...found, elsewhere: [] };
  const name = plain(typed.split(',')[0]);
  // "San Fransisco" is no town called San in a strange country.
  const elsewhere = found.elsewhere.filter((place) =>
    entriesOf(place).some((entry) => afterName(name, entry.name) === ''),
  );
  return { ...found, elsewhere, misspelt: misspelt(name, index) };
}

const ranked = (found: Record<Fit, Place[]>): Place[] => [...new Set(FITS.flatMap((fit) => found[fit]))];

/** Such as `Maine, United States`. */
export function regionLabel({ name, region }: Place): string {
  return [region.state !== name && region.state, region.country].filter(Boolean).join(', ');
}

export const placeLabel = (place: Place): string => `${place.name}, ${regionLabel(place)}`;

const quotedLabels = (places: Place[]): string[] =>
  places.slice(0, MOST_NAMED).map((place) => `"${placeLabel(place)}"`);

/** For text that is still being typed. */
export async function suggestPlaces(text: string, readBuiltin: ReadBuiltin, most: number): Promise<Place[]> {
  return ranked(await matchPlaces(text, readBuiltin)).slice(0, most);
}

/** The largest town of a name, and a sentence that says which that is. `key` takes the blame for a miss. */
export async function findPlace(
  text: string,
  readBuiltin: ReadBuiltin,
  key: string,
): Promise<{ place: Place; remark: string }> {
  const found = await matchPlaces(text, readBuiltin);
  const [place, ...others] = found.exact;
  if (!place) {
    const likely = quotedLabels(ranked(found));
    const offer = likely.length ? ` Did you mean ${likely.join(' or ')}?` : '';
    const cure = `Try its local name. For a place of under ${grouped(LEAST_TOWN_POPULATION)} people, give its latitude and longitude.`;
    throw new InputError(`No built-in town is called "${text.slice(0, LONGEST_QUERY)}".${offer} ${cure}`, key);
  }
  const rivals = others.length
    ? ` It is the largest of ${found.exact.length} of that name, ahead of ${quotedLabels(others).join(' and ')}.`
    : '';
  return { place, remark: `The place is ${placeLabel(place)}, at ${place.lat}, ${place.lon}.${rivals}` };
}

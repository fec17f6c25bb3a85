import type { Feature } from '../../formats/vector/feature.js';
import type { PolygonFile } from '../../formats/vector/read.js';
import { attributeOf } from '../reading/attributes.js';
import { fileStem } from '../reading/input.js';

const SAYS_LAND =
  /(?<![a-z])(?:(?:dry|main)?land(?:s|mass(?:es)?|mask|areas?|poly(?:gon)?s?)?|continents?|islands)(?![a-z])/;
const SAYS_MORE = /water|lake|sea|ocean|river|reserv|hydro|wet|land.?(?:use|cover)/;
/** A name of water may hold a place's, as `Gewässer_Land_Berlin` and `Solomon_Islands_lagoons` do. */
const SAYS_WATER =
  /w(?:a|ä|ae)sser|vatten|vatn|järv|(?<![a-z])(?:seen?|meer|vann|vesi|lacs?|lagos?|eaux?|aguas?|(?:pond|bay|lagoon|stream|canal|fjord)s?)(?![a-z])/;
const SAYS_COUNTRIES = /(?<![a-z])(?:countr(?:y|ies)|admin|gadm\d*|nuts|cntr|provinces?|coastlines?)(?![a-z])/;

function wordsOf({ name }: PolygonFile): string {
  const words = fileStem(name)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase();
  return SAYS_MORE.test(words) || SAYS_WATER.test(words) ? '' : words;
}

/** Whether a file's name says that its polygons are land, as OpenStreetMap's and Natural Earth's do. */
export const namesLand = (file: PolygonFile): boolean => SAYS_LAND.test(wordsOf(file));

/** Whether its polygons may well be land, though what lies outside them need not be water. */
export const namesCountries = (file: PolygonFile): boolean => SAYS_COUNTRIES.test(wordsOf(file));

/** GSHHG's level: 1 is land, 2 a lake, 3 an island in one, 4 a pond on that, and 5 and 6 are Antarctica. */
export function shorelineLevel(file: PolygonFile, feature: Feature): number | undefined {
  const [, named] = /gshh[sg]_[cfhil]_l([1-6])/i.exec(fileStem(file.name)) ?? [];
  if (named) return Number(named);
  const isShoreline = /gshh[sg]/i.test(file.name) || 'sibling_id' in feature.attributes;
  const level = attributeOf(feature, 'level');
  return isShoreline && typeof level === 'number' ? level : undefined;
}

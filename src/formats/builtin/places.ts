// Reads layers/places.bin, whose format layers/README.md describes.
import type { ReadBuiltin } from '../../base/files.js';
import { inflate } from '../raster/codecs/inflate.js';
import type { Town } from './decode.js';
import { builtinReader } from './reader.js';

export interface Region {
  /** Of ISO 3166, such as `NZ`. */
  countryCode: string;
  country: string;
  /** The state or province; empty where it is not known. */
  state: string;
  /** Such as `ME`; empty where there is none in letters. */
  stateCode: string;
}

export interface Place extends Town {
  region: Region;
}

const MAX_TEXT_BYTES = 4e6;
const UNITS_PER_DEG = 1000;

function parsePlaces(text: string): Place[] {
  const countries = new Intl.DisplayNames('en', { type: 'region' });
  const places = text.split('\n\n').flatMap((paragraph) => {
    const [[countryCode, state, stateCode], ...towns] = paragraph.split('\n').map((line) => line.split('\t'));
    const region = { countryCode, country: countries.of(countryCode) ?? countryCode, state, stateCode };
    return towns.map(([name, population, lat, lon]) => ({
      name,
      population: Number(population),
      lat: Number(lat) / UNITS_PER_DEG,
      lon: Number(lon) / UNITS_PER_DEG,
      region,
    }));
  });
  return places.sort((a, b) => b.population - a.population);
}

const readPlaces = builtinReader(async (packed) => {
  const bytes = await inflate(packed, MAX_TEXT_BYTES).catch(() => undefined);
  return bytes && parsePlaces(new TextDecoder().decode(bytes));
});

/** Every built-in town with its state and country, the largest first. */
export function loadPlaces(readBuiltin: ReadBuiltin): Promise<Place[]> {
  return readPlaces(readBuiltin, 'places.bin');
}

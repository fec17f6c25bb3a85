import { expect, test } from 'vitest';
import { ENGLISH_NAMES } from '../../../src/formats/builtin/english-names.js';
import { findPlace, placeLabel, suggestPlaces } from '../../../src/formats/builtin/place-search.js';
import { loadPlaces } from '../../../src/formats/builtin/places.js';
import { readBuiltin } from '../../../src/host/package-files.js';

const find = (text) => findPlace(text, readBuiltin, 'place');

test.each([
  ['Atlanta', 33.75, -84.39],
  ['  KRASNOYARSK ', 56.01, 92.87],
  ['Christchurch, NZ', -43.53, 172.63],
  ['christchurch, uk', 50.74, -1.78],
  ['Portland', 45.52, -122.68],
  ['Portland, Maine', 43.66, -70.26],
  ['portland me usa', 43.66, -70.26],
  ['Prince George, B.C.', 53.92, -122.75],
  ['London, Ontario, Canada', 42.98, -81.25],
  ['sao paulo', -23.55, -46.63],
  ['Jyva\u0308skyla\u0308', 62.24, 25.75],
  ['Tromso', 69.65, 18.96],
  ['Lodz', 51.76, 19.46],
  ['St Petersburg', 59.94, 30.31],
  ['Saint Louis, MO', 38.63, -90.2],
  ['New York', 40.71, -74.01],
  ['Washington, D.C.', 38.9, -77.04],
  ['Cologne', 50.94, 6.96],
  ['Koln', 50.94, 6.96],
  ['Geneva', 46.2, 6.15],
  ['Geneva, Illinois', 41.89, -88.31],
  ['Hanover, Germany', 52.37, 9.73],
  ['Panama City', 8.98, -79.52],
])('%s is near %d, %d', async (text, lat, lon) => {
  const { place } = await find(text);
  expect(Math.hypot(place.lat - lat, place.lon - lon)).toBeLessThan(0.1);
});

test('the remark names the winner and its rivals, in words that find each again', async () => {
  const { remark } = await find('Portland');
  expect(remark).toMatch(/^The place is Portland, Oregon, United States, at 45\.5.*largest of \d+ of that name/);
  const [, rival] = /"(.*?)"/.exec(remark);
  expect(placeLabel((await find(rival)).place)).toBe('Portland, Maine, United States');
});

test.each([
  ['Insbruck', 'Did you mean "Innsbruck, '],
  ['San Fransisco', 'Did you mean "San Francisco, California'],
  ['Atlanta, France', 'Did you mean "Atlanta, Georgia'],
  ['Krasnoy', 'Did you mean "Krasnoyarsk, '],
  ['Qqqqqqqqq', 'give its latitude and longitude'],
  [',', 'No built-in town'],
])('%s is refused, and never guessed at', async (text, words) => {
  await expect(find(text)).rejects.toThrow(words);
});

test('suggestions follow text as it is typed', async () => {
  const first = async (text) => placeLabel((await suggestPlaces(text, readBuiltin, 3))[0]);
  expect(await first('manau')).toBe('Manaus, Amazonas, Brazil');
  expect(await first('Portland, Ma')).toBe('Portland, Maine, United States');
});

test('every English name belongs to a built-in town', async () => {
  const places = await loadPlaces(readBuiltin);
  const strays = Object.entries(ENGLISH_NAMES).flatMap(([code, towns]) => {
    const names = places.filter(({ region }) => region.countryCode === code).map(({ name }) => name);
    return Object.keys(towns).filter((town) => !names.includes(town));
  });
  expect(strays).toEqual([]);
});

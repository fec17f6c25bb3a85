import { expect, test } from 'vitest';
import { nodeFiles } from '../../../src/host/node-files.js';
import { stationsOnAir } from '../../../src/night/stations/neighbours.js';
import { parseScenario } from '../../../src/scenario/parse.js';
import { scratchWriter, uniformScenario } from '../../support/planning.js';

const { save } = scratchWriter();

async function onAir(text, hours, changes = {}) {
  const scenario = parseScenario(
    uniformScenario({ stations: save('list.txt', text), ...changes }, { lat: 40, lon: -100 }),
  );
  const { stations, warnings } = await stationsOnAir(scenario, hours, nodeFiles);
  const others = stations.slice(1);
  return { others, powers: others.map(({ name, transmitter }) => [name, transmitter.powerKw]), warnings };
}

/** A made-up row in the AM Query's layout. */
const row = (call, kHz, hours, kW, { status = 'LIC', id = call.charCodeAt(1), lat = 43, kind = '', rank = 'B' } = {}) =>
  `|${call} |${kHz}  kHz |AM | |${hours} |Words |${rank} |B |${status} |TOWN |NE |US |BL-1 |${kW} kW |${kind} | |- |${id} |N |${lat} |0 |36.0 |W |100 |0 |0.0 |OWNER |\r\n`;

const QUERY = [
  row('KAAA', 1000, 'DAY', '50.0', { status: 'CP' }),
  row('KAAA', 1000, 'DAY', '5.0', { rank: 'A' }),
  row('KAAA', 1000, 'NIG', '.25', { kind: 'Directional', rank: 'A' }),
  row('KAAA', 1000, 'CRI', '9.0', { rank: 'A' }),
  row('KBBB', 1010, 'UNL', '1.0'),
  row('KBBB', 1010, 'UNL', '1.0'),
  row('KCCC', 970, 'DAY', '2.0', { status: 'CP' }),
  row('KDDD', 1040, 'UNL', '1.0'),
  row('KEEE', 1000, 'UNL', '10.0', { lat: 40 }),
].join('');

test("an AM Query's stations count once, by the rows of the hour, and licences before permits", async () => {
  const day = await onAir(QUERY, 'day');
  expect(day.powers).toEqual([
    ['KAAA', 5],
    ['KBBB', 1],
    ['KCCC (CP)', 2],
  ]);
  expect(day.others[0]).toMatchObject({
    isClassA: true,
    patternUnknown: false,
    transmitter: { lat: 43.01, lon: -100 },
  });
  const night = await onAir(`<html><pre>\n${QUERY.replace('KBBB', '<a href="x">KBBB</a>')}</pre>`, 'night');
  expect(night.powers).toEqual([
    ['KAAA', 0.25],
    ['KBBB', 1],
  ]);
  expect(night.others[0].patternUnknown).toBe(true);
});

test("the user's own station, and one that the scenario has too, are not counted again", async () => {
  const otherTransmitters = [{ name: 'Mine', lat: 43, lon: -100, frequencyKHz: 1010, powerKw: 3, role: 'interferer' }];
  const { powers, warnings } = await onAir(QUERY, 'night', { otherTransmitters });
  expect(powers).toEqual([
    ['Mine', 3],
    ['KAAA', 0.25],
  ]);
  expect(warnings.join()).toMatch(/KBBB .* taken for Mine.*KEEE .* taken for your own station/);
});

test('a CSV may give the night in a column or in rows', async () => {
  const text = `Call;Latitude;Longitude;Frequency (kHz);Power (kW);Night power (kW);Hours
A;43°N;100°W;1000;5;0,5;
B;44;-100;1009;2;;day
B;44;-100;1009;1;;night
C;45;-100;991;7;0;
D;46;-100;1500;7;;`;
  expect((await onAir(text, 'day')).powers).toEqual([
    ['A', 5],
    ['B', 2],
    ['C', 7],
  ]);
  expect((await onAir(text, 'night')).powers).toEqual([
    ['A', 0.5],
    ['B', 1],
  ]);
});

test('west longitudes with no sign are questioned', async () => {
  const { warnings } = await onAir('lat,lon,frequency_khz,power_kw\n43,98,1000,5', 'night');
  expect(warnings).toEqual([expect.stringMatching(/west longitudes are negative/)]);
});

test.each([
  [QUERY + row('KFFF', 1000, 'DAY', '1.0').slice(0, 60), /line 10: this row is cut short/],
  [row('KFFF', 1000, 'DAY', '1.0', { lat: 95 }), /line 1: .* is no position/],
  ['lat,lon,frequency_khz,power_kw,hours\n43,-100,1000,5,dusk', /line 2: hours is .*dusk/],
  ['lat,lon,frequency_khz,power_kw\n43,-100,1.01,5', /line 2: frequency_khz/],
])('a bad list is refused: %#', async (text, message) => {
  await expect(onAir(text, 'day')).rejects.toMatchObject({ key: 'stations', message: expect.stringMatching(message) });
});

import { describe, expect, test } from 'vitest';
import { patternFigures } from '../../src/antenna/figures.js';
import { loadAntenna } from '../../src/antenna/load.js';
import { nodeFiles } from '../../src/host/node-files.js';
import type { Transmitter } from '../../src/settings/transmitter.js';
import { FCC_FIELDS } from '../support/fcc-array.js';
import { FCC_TOWERS_CSV, scratchWriter } from '../support/planning.js';

const { save } = scratchWriter();
const load = (antenna: Transmitter['antenna'], powerKw = 1) =>
  loadAntenna({ lat: 0, lon: 0, frequencyKHz: 1000, powerKw, antenna }, nodeFiles);
const tower = (fieldRatio: number, phaseDeg: number, spacingDeg: number, orientationDeg: number) => ({
  fieldRatio,
  phaseDeg,
  spacingDeg,
  orientationDeg,
});

describe('a tower array', () => {
  test.each([
    ['theoretical', 2],
    ['standard', 3],
  ])("gives the FCC's worked %s pattern within 0.02 mV/m", async (pattern, column) => {
    const RMS_MV_PER_M = 685;
    const antenna = await load(
      { file: save('fcc.csv', FCC_TOWERS_CSV), pattern, inputPowerKw: 5 },
      (RMS_MV_PER_M / 300) ** 2,
    );
    expect(FCC_FIELDS).toHaveLength(4);
    for (const row of FCC_FIELDS) {
      expect(Math.abs(RMS_MV_PER_M * antenna.relativeField(row[0]) - row[column])).toBeLessThan(0.02);
    }
  });

  test('has an RMS of 1', async () => {
    expect(patternFigures(await load(save('fcc.csv', FCC_TOWERS_CSV))).rms).toBeCloseTo(1, 9);
  });

  test('is the same where a reference switch places a tower from the first', async () => {
    const table = (last) =>
      save(
        'switch.csv',
        `Tower,Field Ratio,Phase,Spacing,Orientation,Tower Ref. Switch\n1,1,0,0,0,0\n2,1,-90,90,0,${last}\n`,
      );
    expect((await load(table(1))).relativeField(0)).toBeCloseTo(Math.SQRT2, 6);
    expect((await load(table(0))).relativeField(0)).toBeCloseTo(Math.SQRT2, 6);
  });

  test('beams towards a tower that lags by its spacing, and keeps the null behind it finite', async () => {
    const cardioid = await load({ towers: [tower(1, 0, 0, 0), tower(1, -90, 90, 70)] });
    expect(cardioid.relativeField(70)).toBeCloseTo(Math.SQRT2, 9);
    expect(20 * Math.log10(cardioid.relativeField(250))).toBe(-80);
  });

  test("fills the standard pattern's null to 2.5% of the RSS where that is the larger", async () => {
    // Two towers 10° apart in antiphase: RSS/RMS = √2/√(2 − 2·J0(10°)), with J0(10°) = 0.9923990.
    const close = await load({ towers: [tower(1, 0, 0, 0), tower(1, 180, 10, 0)], pattern: 'standard' }, 50);
    expect(close.relativeField(90)).toBeCloseTo((1.05 * 0.025) / Math.sqrt(1 - 0.992399), 4);
  });
});

describe('an azimuth table', () => {
  const CSV = 'azimuth_deg,relative_field\n90,0.5\n10,1\n180,0.2\n270,0.4\n350,0.8\n';

  test('is linear between its rows, in any order, and through north', async () => {
    const { relativeField } = await load(save('table.csv', CSV));
    for (const [azimuth, field] of [
      [50, 0.75],
      [0, 0.9],
      [355, 0.85],
      [-5, 0.85],
      [450, 0.5],
    ]) {
      expect(relativeField(azimuth)).toBeCloseTo(field, 12);
    }
  });

  test('turns clockwise', async () => {
    expect((await load({ file: save('table.csv', CSV), rotationDeg: 100 })).relativeField(110)).toBe(1);
  });

  test('may be in decibels', async () => {
    const antenna = await load(save('db.csv', 'Azimuth (°);Relative dB\n0;0\n90;−6,0206\n180;-20\n270;-6\n'));
    expect(antenna.relativeField(90)).toBeCloseTo(0.5, 5);
  });

  test('is not taken for towers because of its title', async () => {
    const antenna = await load(save('titled.csv', `Phased pair, spacing 90°, field ratio 1\n${CSV}`));
    expect(antenna.relativeField(90)).toBe(0.5);
  });

  test('warns of half a pattern', async () => {
    const azimuths = [0, 90, 180].map((azimuthDeg) => ({ azimuthDeg, relativeField: 1 }));
    expect((await load({ azimuths })).warnings).toEqual([expect.stringContaining('between 180° and 360°')]);
  });
});

describe('a SPLAT! file', () => {
  const AZ = '30.0 ; rotation\n0\t1.000\n90\t0.500 ; side\n\n180\t0.100\n270\t0.500\n360\t1.000\n';

  test('is turned clockwise by its first line, and then by the rotation', async () => {
    expect((await load(save('a.az', AZ))).relativeField(120)).toBe(0.5);
    expect((await load({ file: save('a.az', AZ), rotationDeg: -40 })).relativeField(170)).toBe(0.1);
  });

  test('is known by its content, even in UTF-16', async () => {
    const file = save('pattern.txt', Buffer.from(`\ufeff${AZ.replaceAll('\n', '\r\n')}`, 'utf16le'));
    expect((await load(file)).relativeField(210)).toBe(0.1);
  });
});

test.each([
  ['word.csv', 'azimuth_deg,relative_field\n0,1\n90,high\n', /word\.csv, line 3: .*"high".*not a number/],
  ['negative.csv', 'azimuth_deg,relative_field\n0,1\n\n90,-3\n', /line 4: .*negative.*relative_db/],
  ['percent.csv', 'azimuth_deg,relative_field\n0,100\n90,50\n', /line 2: .*not percent/],
  ['twice.csv', 'azimuth_deg,relative_field\n0,1\n90,0.5\n360,0.2\n', /line 4: .*360°.*Keep one/],
  ['range.csv', 'azimuth_deg,relative_field\n0,1\n900,0.5\n', /line 3: .*900° is out of range/],
  ['zero.csv', 'azimuth_deg,relative_field\n0,0\n180,0\n', /0 at every azimuth/],
  ['one.csv', 'azimuth_deg,relative_field\n0,1\n', /fewer than two/],
  ['short.csv', 'field_ratio,phase_deg,spacing_deg\n1,0,0\n', /line 1: .*no column orientation_deg/],
  [
    'blank.csv',
    'field_ratio,phase_deg,spacing_deg,orientation_deg\n1,0,0,0\n1,,90,0\n',
    /line 3: phase_deg has no value/,
  ],
  ['cancel.csv', 'field_ratio,phase_deg,spacing_deg,orientation_deg\n1,0,0,0\n1,180,0,0\n', /cancel everywhere/],
  ['bare.az', '0 1\n90 0.5\n', /bare\.az, line 1: .*rotation/],
  ['cut.az', '0\n0 1\n90\n', /line 3: expected an azimuth and a relative field/],
])('%s is refused with its cause', async (name, content, message) => {
  await expect(load(save(name, content))).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

test('an antenna is one of a file, azimuths and towers', async () => {
  await expect(load({ rotationDeg: 10 })).rejects.toThrow(/exactly one/);
});

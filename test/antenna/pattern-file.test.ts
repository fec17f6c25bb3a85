import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readPattern } from '../../src/antenna/pattern-file.js';
import { memorySource } from '../../src/base/files.js';
import { bytesOf, refusal } from '../support/layer-files.js';
import { ROOT } from '../support/tools.js';

const fault = (name) => readFileSync(join(ROOT, 'test/fixtures/faults', name), 'utf8');
const OPTIONS = { pattern: 'theoretical', powerKw: 1, inputPowerKw: 1 } as const;
const read = (text, hours?) => readPattern(memorySource('t.csv', bytesOf(text)), OPTIONS, hours);

async function expectSame(text, right, hours?) {
  const [pattern, expected] = [await read(text, hours), await read(right)];
  for (let deg = 0; deg < 360; deg += 15)
    expect(pattern.relativeField(deg)).toBeCloseTo(expected.relativeField(deg), 9);
  return pattern;
}

const HEAD = 'ratio,phase,spacing,orientation';
const withColumn = (heading, cells, rows) =>
  [`${HEAD},${heading}`, ...rows.map((row, i) => `${row},${cells.split(',')[i]}`)].join('\n');

describe('a reference switch', () => {
  // A 3-4-5 triangle: 120° north, then 90° east, is 150° towards 36.87°.
  const ROWS = ['1,0,0,0', '1,90,120,0', '0.5,180,90,90'];
  const CHAINED = `${HEAD}\n1,0,0,0\n1,90,120,0\n0.5,180,150,36.86989764584`;

  it('places a tower from the one before', async () => {
    const { warnings } = await expectSame(fault('tower-table/ref.csv'), fault('tower-table/ref-right.csv'));
    expect(warnings).toEqual([]);
  });

  it.each([
    ['ref_switch', '0,0,1'],
    ['Twr Ref Sw', ',,1'],
    ['Ref', 'N,N,Y'],
    ['From previous', 'no,yes,yes'],
    ['Reference tower', ',1,2'],
  ])('is read under %s', async (heading, cells) => {
    await expectSame(withColumn(heading, cells, ROWS), CHAINED);
  });

  it.each([
    ['Top Load Switch', '0,0,1'],
    ['Ref', 'A17,A18,A19'],
    ['Ref', 'x,,'],
    ['Height (deg)', '90,90,110'],
    ['Reference tower', '1,1,1'],
    ['Reference', '1,1,1'],
  ])('is not seen in %s of %s', async (heading, cells) => {
    const { warnings } = await expectSame(withColumn(heading, cells, ROWS), [HEAD, ...ROWS].join('\n'));
    expect(warnings).toEqual([]);
  });

  it("is the night's own, where two patterns stand side by side", async () => {
    const rows = ROWS.map((row, i) => `${row},${row.split(',')[1]},0,${i === 2 ? 1 : 0}`);
    const text = [`${HEAD},Night phase,Day ref switch,Night ref switch`, ...rows].join('\n');
    await expectSame(text, [HEAD, ...ROWS].join('\n'), 'day');
    await expectSame(text, CHAINED, 'night');
  });

  it('is asked about where it may be meant', async () => {
    expect((await read(withColumn('Bezug', '0,0,1', ROWS))).warnings).toEqual([expect.stringMatching(/ref_switch/)]);
    expect((await refusal(read(withColumn('Ref tower', '0,1,1', ROWS)))).message).toMatch(
      /tower 1, or the tower before/,
    );
  });
});

describe('day and night', () => {
  const DAY = ['1,0,0,0', '1,90,90,0'];
  const NIGHT = ['1,0,0,0', '0.8,-100,90,0'];

  it.each([
    fault('tower-table/day-night.csv'),
    withColumn('Hours', 'D,D,N,N', [...DAY, ...NIGHT]),
    withColumn('Betrieb', 'Nacht,,Tag,', [...NIGHT, ...DAY]),
    withColumn('ant_mode', 'U,DA-D,DA-N', [...DAY, NIGHT[1]]),
    'Day ratio,Day phase,Night ratio,Phase (night),spacing,orientation\n1,0,1,0,0,0\n1,90,0.8,-100,90,0',
  ])('are kept apart in %j', async (text) => {
    const { warnings } = await expectSame(text, fault('tower-table/day.csv'));
    expect(warnings).toEqual([expect.stringMatching(/ground wave uses .* day/)]);
    await expectSame(text, [HEAD, ...NIGHT].join('\n'), 'night');
  });

  it('are not summed where nothing tells them apart', async () => {
    const text = [HEAD, ...DAY, '# Night', HEAD, ...NIGHT].join('\n');
    expect((await refusal(read(text))).message).toMatch(/line 6: this tower stands where an earlier one does/);
  });

  it('are asked about where one row says something else', async () => {
    const text = withColumn('Mode', 'Day,Night,Dusk', [...DAY, '1,0,90,180']);
    expect((await refusal(read(text))).message).toMatch(/line 4: "Dusk" is neither day nor night/);
  });

  it('are kept apart in a table of azimuths', async () => {
    const text = 'azimuth,field,mode\n0,1,day\n180,0.5,day\n90,1,night\n270,0.1,night';
    expect((await read(text)).relativeField(90)).toBe(0.75);
    expect((await read(text, 'night')).relativeField(90)).toBe(1);
  });
});

it('honours a field in percent', async () => {
  await expectSame('Azimuth,Relative field (%)\n0,100\n180,25', 'azimuth,field\n0,1\n180,0.25');
});

it('honours the units of a tower table', async () => {
  const text = `ratio,Phase (rad),Spacing (λ),orientation\n1,0,0,0\n1,${Math.PI / 2},0.25,0`;
  await expectSame(text, fault('tower-table/day.csv'));
});

it.each([
  ['relative_db', '0,-20', /different patterns/],
  ['Elevation', '30,30', /ground level/],
  ['Rotation', '45,', /Apply it/],
])('questions a table of azimuths with %s', async (heading, cells, message) => {
  const [first, second] = cells.split(',');
  const { warnings } = await read(`azimuth,field,${heading}\n0,1,${first}\n180,0.5,${second}`);
  expect(warnings).toContainEqual(expect.stringMatching(message));
});

it.each([
  fault('positions-and-formats/pattern.msi'),
  'NAME a\r\nFREQUENCY 1\r\nHORIZONTAL\t360\r\n0\t0.0\r\n',
  'horizontal 2\n0 0\n180 3\nvertical 2\n0 0\n180 3',
  'NAME b\nMAKE c\nGAIN 2 dBd\nTILT ELECTRICAL\nCOMMENT d\nHorizontal 2\n0.0 0,0\n180.0 3,5\n',
])('names an MSI pattern', async (text) => {
  expect((await refusal(read(text))).message).toMatch(/MSI.*relative_db/);
});

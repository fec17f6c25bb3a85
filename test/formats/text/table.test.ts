import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { memorySource } from '../../../src/base/files.js';
import { readText } from '../../../src/formats/text/decode.js';
import { readTable } from '../../../src/formats/text/table.js';
import { loadCanopyCurve } from '../../../src/layers/canopy/curve.js';
import { readSections } from '../../../src/scenario/path-sections.js';
import { bytesOf, memoryFiles, refusal } from '../../support/layer-files.js';

const source = (content: string | Uint8Array) => memorySource('t.csv', bytesOf(content));
const sections = (content: string | Uint8Array) => readSections(source(content));
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const HEAD = 'length_km,conductivity_s_per_m,permittivity,forest_percent,canopy_height_m,temperature_c';
const CLEAN = `${HEAD}\n1200,0.003,22,62.5,15,-5\n12.125,5,70,0,0,1.5\n`;
const CONTINENTAL = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const EXPECTED = [
  {
    lengthKm: 1200,
    conductivitySPerM: 0.003,
    permittivity: 22,
    forestPercent: 62.5,
    canopyHeightM: 15,
    temperatureC: -5,
  },
  { lengthKm: 12.125, conductivitySPerM: 5, permittivity: 70, forestPercent: 0, canopyHeightM: 0, temperatureC: 1.5 },
];

describe('a table as people save it', () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16 with a mark': utf16(`\ufeff${CLEAN}`),
      'UTF-16 with no mark': utf16(CLEAN),
      'big-endian UTF-16 with no mark': utf16(CLEAN).swap16(),
      'Windows-1252': Buffer.from(`Päijänne\n${CLEAN.replace('_c\n', ' (°C)\n').replace('-5', '\x965')}`, 'latin1'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'CRLF and Ctrl-Z': `${CLEAN.replaceAll('\n', '\r\n')}\x1a`,
      'semicolons and decimal commas': CONTINENTAL,
      'semicolons and decimal points': CLEAN.replaceAll(',', ';'),
      'tabs and decimal commas': CONTINENTAL.replaceAll(';', '\t'),
      'aligned with spaces': CLEAN.replaceAll(',', '   '),
      'a sep= line': `sep=;\n${CONTINENTAL}`,
      'quoted decimal commas': CONTINENTAL.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ','),
      'title rows': `The 6" mast; permittivity, and so on,,\n,,,\n${CLEAN}`,
      comments: `# permittivity,length_km,conductivity_s_per_m\n${CLEAN}# it's "done\n#5,1,1,0,0,0\n`,
      'a commented header': `# ${CLEAN}`,
      'blank rows': CLEAN.replaceAll('\n', '\n\n,,,,,\n'),
      'empty columns': CLEAN.replace(/^(.+)$/gm, ',$1,,'),
      'a row of units': CLEAN.replace('\n', '\nkm,S/m,-,%,m,°C\n'),
      'a repeated header': CLEAN.replace('\n12.1', `\n${HEAD}\n12.1`),
      'headings in words': CLEAN.replace(
        HEAD,
        'Length (km), Conductivity [S/m],PERMITTIVITY,Forest %,canopyHeightM,Temp.\xa0°C',
      ),
      millisiemens: CLEAN.replace('_s_', '_ms_').replace('0.003', '3').replace(',5,', ',5000,'),
      metres: CLEAN.replace('length_km', 'length_m').replace('1200', '1200000').replace('12.125', '12125'),
      Fahrenheit: CLEAN.replace('temperature_c', 'Temp (°F)').replace('-5', '23').replace('1.5', '34.7'),
      'a fraction': CLEAN.replace('forest_percent', 'forest_fraction').replace('62.5', '0.625'),
      forest_pct: CLEAN.replace('forest_percent', 'forest_pct'),
      'the Unicode minus': CLEAN.replace('-', '−'),
      'percent signs': CLEAN.replace('62.5', '62.5 %'),
      'thousands by comma': CLEAN.replace('1200', '"1,200"'),
      'thousands by point': CONTINENTAL.replace('1200', '1.200'),
      'thousands by no-break space': CONTINENTAL.replace('1200', '1\u202f200,0'),
      exponents: CONTINENTAL.replace('0,003', '3,00E-03'),
    }),
  )('%s', async (_, content) => {
    expect(await sections(content)).toEqual({ sections: EXPECTED, warnings: [] });
  });
});

describe('a table that cannot be trusted', () => {
  it.each([
    ['a misspelt column', CLEAN.replace('temperature', 'temprature'), /line 1.*"temprature_c".*mean temperature_c/],
    ['a unit that is not known', CLEAN.replace('length_km', 'length_versts'), /"length_versts".*mean length_km/],
    ['no unit', CLEAN.replace('temperature_c', 'Temp'), /mean temperature_c/],
    ['percentages headed as a fraction', CLEAN.replace('forest_percent', 'forest_fraction'), /6250.*Check its unit/],
    ['a repeated column', CLEAN.replace('temperature_c', 'LENGTH_KM'), /two columns give length_km/],
    ['a missing column', 'length_km,permittivity\n1,2', /no column conductivity_s_per_m/],
    ['bare decimal commas', `${HEAD}\n\n10,0,003,22,50,15,-5`, /line 3: there are more values/],
    [
      'a comma that may be either',
      'length_km\tconductivity_s_per_m\tpermittivity\n1,200\t5\t70',
      /line 2.*1200 or 1\.2/,
    ],
    ['a point that may be either', 'length_km;conductivity_s_per_m;permittivity\n1.200;5;70', /line 2.*1\.2 or 1200/],
    ['another unit in a cell', CLEAN.replace('1200', '1200 m'), /line 2: length_km is "1200 m"/],
    ['a row of other units', CLEAN.replace('\n', '\nkm,mS/m,-,%,m,°C\n'), /line 2/],
    ['a value out of range', CLEAN.replace('62.5', '625'), /line 2: forest_percent is 625.*0 to 100/],
    ['conductivity in mS/m', CLEAN.replace('0.003', '8'), /line 2.*8 mS\/m, write 0\.008/],
    ['a spreadsheet error', CLEAN.replace('1200', '#DIV/0!'), /line 2: length_km is "#DIV\/0!"/],
    ['a column too narrow', CONTINENTAL.replace('1200', '####'), /line 2: length_km is "####"/],
    ['a blank cell', CLEAN.replace(',70,', ',,'), /line 3: permittivity has no value/],
    ['an open quote', CLEAN.replace('12.125', '"12.125'), /line 3: a quote opens/],
    ['no header', '10,0.003,22', /no header row.*length_km/],
    ['no rows', HEAD, /no rows/],
    ['nothing', '', /is empty/],
    ['a workbook', zipSync({ 'xl/workbook.xml': bytesOf('<a/>') }), /workbook.*Save the sheet as CSV/],
  ])('%s', async (_, content, message) => {
    expect((await refusal(sections(content))).message).toMatch(message);
  });

  it('is refused unread when too large', async () => {
    const huge = { name: 'huge.csv', sizeBytes: 2 ** 33, read: () => Promise.reject(new Error('It was read.')) };
    expect((await refusal(readText(huge))).message).toMatch(/8192 MB.*limit/);
  });
});

describe('sections', () => {
  it('are bare where the optional columns are absent', async () => {
    const { sections: found } = await sections('length_km,conductivity_s_per_m,permittivity\n10,0.01,30');
    expect(found[0]).toMatchObject({ forestPercent: 0, canopyHeightM: 15 });
  });

  it('say which columns were ignored, and what temperature was assumed', async () => {
    const { warnings } = await sections(CLEAN.replace('temperature_c', 'lämpötila'));
    expect(warnings).toEqual([expect.stringMatching(/ignored "lämpötila"/), expect.stringMatching(/line 2.*15 °C/)]);
  });
});

describe('text cells', () => {
  const sites = (content: string | Uint8Array) => readTable(source(content), [{ name: 'name' }, { name: 'lat' }]);

  it('keep separators, quotes and line breaks, and later rows keep their line numbers', async () => {
    const { rows } = await sites('name,lat\n"Lahti, ""old""\nmast",61\n#2 relay,60\n');
    expect(rows.map((row) => [row.line, row.text('name')])).toEqual([
      [2, 'Lahti, "old"\nmast'],
      [4, '#2 relay'],
    ]);
  });

  it.each([
    ['Jyväskylä–Šiauliai', 'Jyv\xe4skyl\xe4\x96\x8aiauliai', 'Windows-1252'],
    ['Jyväskylä\ufffd', 'Jyv\xc3\xa4skyl\xc3\xa4\xff', 'UTF-8'],
    ['Москва', '\xcc\xee\xf1\xea\xe2\xe0', 'Windows-1251'],
  ])('read %s from a code page, and say so', async (name, stored, codePage) => {
    const { rows, warnings } = await sites(Buffer.from(`name,lat\n${stored},60`, 'latin1'));
    expect(rows[0].text('name')).toBe(name);
    expect(warnings[0]).toContain(codePage);
  });

  it('let the range settle a number that could be either', async () => {
    const { rows } = await sites('name;lat\nA;60.125');
    expect(rows[0].number('lat', { min: -90, max: 90 })).toBe(60.125);
  });
});

describe('a canopy curve', () => {
  const load = (content: string) => loadCanopyCurve('c.csv', memoryFiles({ 'c.csv': content }));

  it('is sorted by temperature, and other columns are passed over', async () => {
    expect(await load('temperature_c;permittivity;conductivity_s_per_m\n15;1,2;2,5E-05\n−5;1,2;1E-05')).toEqual([
      { temperatureC: -5, conductivitySPerM: 1e-5 },
      { temperatureC: 15, conductivitySPerM: 2.5e-5 },
    ]);
  });

  it.each([
    ['5,1e-5\n5,2e-5', /line 3: 5 °C already/],
    ['5,0.00', /line 2.*rounded/],
  ])('refuses %j', async (rows, message) => {
    const error = await refusal(load(`temperature_c,conductivity_s_per_m\n${rows}`));
    expect(error).toMatchObject({ key: 'canopyCurve', message: expect.stringMatching(message) });
  });

  it('tells of a column that may change it', async () => {
    const files = memoryFiles({ 'c.csv': 'temperature_c,conductivity_s_per_m,exclude\n5,1e-5,no\n9,9e-3,yes' });
    const warnings = [];
    await loadCanopyCurve('c.csv', files, warnings);
    expect(warnings).toEqual([expect.stringMatching(/"exclude" is not read/)]);
  });

  it('suggests a built-in name', async () => {
    expect((await refusal(loadCanopyCurve('/a/path-fot', memoryFiles({})))).message).toMatch(/mean "path-fit"/);
  });
});

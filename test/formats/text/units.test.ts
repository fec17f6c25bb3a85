import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { memorySource } from '../../../src/base/files.js';
import { readAdmittances } from '../../../src/layers/canopy/admittance-readings.js';
import { loadCanopyCurve } from '../../../src/layers/canopy/curve.js';
import { readLegend } from '../../../src/layers/cover/legend-file.js';
import { readSections } from '../../../src/scenario/path-sections.js';
import { bytesOf, memoryFiles, refusal } from '../../support/layer-files.js';
import { ROOT } from '../../support/tools.js';

const fault = (name) => readFileSync(join(ROOT, 'test/fixtures/faults/path-ms-read-as-s', name), 'utf8');
const source = (text) => memorySource('t.csv', bytesOf(text));
const sections = (text) => readSections(source(text));
const HEAD = 'length_km,conductivity_s_per_m,permittivity';

describe('the unit in a heading', () => {
  it.each([
    fault('own-unit.csv'),
    'length_m,sigma_mS_m,permittivity\n10000,2,15\n25000,4,15',
    'Length [kilometres];Conductivity [mmho/m];Permittivity\nkm;mmho/m;\n10;2,0 mmho/m;15\n25;4;15',
    'Length (km),Conductivity (µS cm⁻¹),Permittivity\n10,20,15\n25,40,15',
    `${HEAD},length_mi\n10,0.002,15,6.2\n25,0.004,15,15.5`,
  ])('is honoured in %j', async (text) => {
    expect((await sections(text)).sections).toEqual((await sections(fault('right.csv'))).sections);
  });

  it('may be miles, feet and °F', async () => {
    const read = await sections('Length (miles),Sigma (mS/m),Permittivity,Tree height (ft),Temp °F\n10,8,15,50,-40');
    expect(read.sections[0]).toMatchObject({ lengthKm: 16.09344, canopyHeightM: 15.24, temperatureC: -40 });
  });

  it('is not applied to a cell that states another', async () => {
    const text = 'length_km,conductivity_ms_per_m,permittivity\n10,4 S/m,80';
    expect((await refusal(sections(text))).message).toMatch(/"4 S\/m"/);
  });

  it('is honoured in a canopy curve', async () => {
    const files = memoryFiles({ 'c.csv': 'Temperature (K),Conductivity (µS/m)\n273.15,10' });
    expect(await loadCanopyCurve('c.csv', files)).toEqual([{ temperatureC: 0, conductivitySPerM: 1e-5 }]);
  });

  it('is honoured in admittances', async () => {
    const read = (start, values) =>
      readAdmittances(
        source(`${start},open_ratio,open_phase_deg,forest_ratio,forest_phase_deg\n${values},1,0,1.5,-30`),
        'loop-leads',
      );
    expect(await read('Frequency (MHz),Temp (°F)', '0.35,59')).toEqual(await read('f_khz,temp_c', '350,15'));
  });
});

describe('sections that conduct like the sea', () => {
  it.each([
    fault('sections.csv'),
    `${HEAD}\n10,0.5,13`,
    `${HEAD}\n1,0.05,5\n9,3,22`,
    `${HEAD},forest_percent\n10,1,80,60`,
    `${HEAD}\n10,0.002,15\n10,2,15\n10,0.004,15`,
  ])('are questioned on land: %j', async (text) => {
    expect((await sections(text)).warnings[0]).toMatch(/like sea water.*conductivity_ms_per_m/);
  });

  it('are refused beyond sea water, with the heading that would mend them all', async () => {
    const { message } = await refusal(sections(`${HEAD}\n10,2,15\n10,8,15`));
    expect(message).toMatch(/line 3.*name it conductivity_ms_per_m/);
  });

  it.each([
    fault('right.csv'),
    fault('own-unit.csv'),
    `${HEAD}\n10,0.003,22\n50,5,70`,
    `${HEAD}\n10,0.003,15\n50,4,15\n10,0.003,15`,
  ])('are not in %j', async (text) => {
    expect((await sections(text)).warnings).toEqual([]);
  });
});

describe('a column that is not read', () => {
  it.each([
    ['unit', 'mS/m', /"unit" says "mS\/m"/],
    ['Multiplier', '0.001', /seems to scale/],
  ])('is refused where it is %s', async (heading, cell, message) => {
    expect((await refusal(sections(`${HEAD},${heading}\n10,2,15,${cell}`))).message).toMatch(message);
  });

  it('is questioned where sections of two paths are mixed', async () => {
    const { warnings } = await sections(`${HEAD},radial\n10,0.002,15,0\n10,0.002,15,90`);
    expect(warnings).toContainEqual(expect.stringMatching(/"radial" is not read, though/));
  });

  it("is questioned where it marks a legend's missing data", async () => {
    const warnings = [];
    await readLegend(source('code,name,forest_percent,water,NoData\n1,Pine,100,,\n9,Cloud,,,yes'), warnings);
    expect(warnings).toEqual([expect.stringMatching(/"NoData".*Write nodata/)]);
  });
});

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromArrayBuffer } from 'geotiff';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import {
  applicationPages,
  drop,
  enter,
  eventually,
  exported,
  headlineKm2,
  lacksChromium,
  linkTo,
  pick,
  press,
  rasterOf,
  SMALL,
  textbox,
  unfold,
} from '../../support/application.js';
import { reach, serve } from '../../support/browser.js';
import { staticHost } from '../../support/static-host.js';
import { forestwave, ROOT, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const file = (name) => join(folder, name);
const AREA = { west: 24, north: 62.5, width: 200, height: 100, pixelDeg: 0.02 };
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

async function readTiff(bytes) {
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  return { place: [image.getGeoKeys(), image.getBoundingBox()], bands: await image.readRasters() };
}

describe.skipIf(lacksChromium())("the user's own data", () => {
  const open = applicationPages({ map: false });

  beforeAll(async () => {
    const patches = (lon, lat) => 50 + 45 * Math.sin(9 * lon) * Math.cos(14 * lat);
    writeFileSync(file('forest.tif'), await rasterOf({ ...AREA, unit: '%' }, patches));
    writeFileSync(file('cut.tif'), readFileSync(file('forest.tif')).subarray(0, 300));
  });

  it("takes a dropped GeoTIFF, and exports the command line's GeoTIFF", async () => {
    const page = await open(linkTo({ ...SMALL, crs: 'EPSG:3067' }));
    await drop(page, [file('forest.tif')]);
    expect(await page.getByRole('dialog').getByRole('combobox').inputValue()).toBe('forest');
    await press(page, 'Use');
    const layer = page.getByRole('group', { name: 'Forest cover' });
    await layer.getByText('100% of the circle').waitFor();
    expect(await layer.innerText()).toMatch(/EPSG:4326.*percent/s);

    // Straight after a change, while the map is still the first look.
    await enter(textbox(page, 'Frequency'), '450');
    const ours = await readTiff((await exported(page, 'GeoTIFF')).bytes);
    const site = ['--lat', 61.5, '--lon', 26, '--frequency-khz', 450, '--power-kw', 10, '--radius-km', 80];
    forestwave([
      'predict',
      ...site,
      '--forest',
      file('forest.tif'),
      '--temperature=-5,15',
      '--crs',
      'EPSG:3067',
      '--out',
      file('out'),
    ]);
    const theirs = await readTiff(readFileSync(file('out/field-strength.tif')));
    expect(ours.place).toEqual(theirs.place);
    expect(ours.bands).toHaveLength(2);
    for (const [i, band] of theirs.bands.entries()) {
      expect(band.reduce((most, value, at) => Math.max(most, Math.abs(value - ours.bands[i][at])), 0)).toBeLessThan(
        0.01,
      );
    }
  });

  it('puts a message beside a bad value or file, and keeps the last good map', async () => {
    const page = await open(linkTo(SMALL));
    const good = await headlineKm2(page);
    const frequency = textbox(page, 'Frequency');
    await enter(frequency, '9000');
    const message = page.locator(`#${await frequency.getAttribute('aria-describedby')}`);
    expect(await message.innerText()).toMatch(/9000 kHz, is out of range/);
    await frequency.press('Escape');
    expect([await frequency.inputValue(), await message.innerText()]).toEqual(['600', '']);

    const layer = (await unfold(page, 'Forest')).getByRole('group', { name: 'Forest cover' });
    await drop(page, [file('cut.tif')], layer);
    await reach(page, 'failed');
    expect(await layer.getByRole('alert').innerText()).toContain('cut.tif');
    expect(await headlineKm2(page)).toBe(good);
    expect(await page.locator('.legend .colour-bar').isVisible()).toBe(true);

    await press(page, 'Undo');
    await reach(page);
    expect(await layer.getByRole('combobox', { name: 'Forest cover' }).inputValue()).toBe('60');
  });

  it('asks for what a file does not say, and takes the correction', async () => {
    const rows = Array.from({ length: 20 }, () => '10 30 10 80 10 40 10 10 10 50 '.repeat(2)).join('\n');
    writeFileSync(
      file('survey.asc'),
      `ncols 20\nnrows 20\nxllcorner 345000\nyllcorner 6720000\ncellsize 10000\n${rows}\n`,
    );
    const page = await open(linkTo(SMALL));
    const layer = (await unfold(page, 'Forest')).getByRole('group', { name: 'Forest cover' });
    await pick(page, layer.getByRole('button', { name: 'Load forest cover' }), [file('survey.asc')]);
    await reach(page, 'failed');
    expect(await textbox(layer, 'Projection').getAttribute('aria-invalid')).toBe('true');

    await enter(textbox(layer, 'Projection'), 'EPSG:3067');
    await layer.getByRole('combobox', { name: 'Legend' }).selectOption('worldcover');
    await eventually(() => layer.locator('.facts').allInnerTexts()).toEqual([
      expect.stringMatching(/3067.*WorldCover/is),
    ]);
  });

  it('takes twelve monthly files as a year', async () => {
    const coarse = { west: 20, north: 65, width: 12, height: 8, pixelDeg: 1, unit: 'K' };
    for (const [i, month] of MONTHS.entries())
      writeFileSync(file(`tavg_${month}.tif`), await rasterOf(coarse, () => 263.15 + 2 * i));
    const page = await open(linkTo(SMALL, { period: 3 }));
    await drop(
      page,
      MONTHS.toSorted().map((month) => file(`tavg_${month}.tif`)),
    );
    await press(page, 'Use');
    await eventually(() => page.locator('.timeline .now').innerText()).toMatch(/Apr\s+−4\.0 °C/);
  });

  async function saveJob() {
    mkdirSync(file('job/tiles'), { recursive: true });
    for (const west of [24, 26]) {
      writeFileSync(file(`job/tiles/${west}.tif`), await rasterOf({ ...AREA, west, width: 100, unit: '%' }, () => 60));
    }
    const forest = { files: ['tiles'], credit: 'A survey' };
    const scenario = {
      ...SMALL,
      $schema: '../s.json',
      notes: ['Draft'],
      forest,
      outputs: ['phase', 'kmz'],
      pixelM: 500,
    };
    writeFileSync(file('job/scenario.json'), JSON.stringify(scenario));
    return scenario;
  }

  it('opens a dropped folder that holds a scenario and its tiles', async () => {
    await saveJob();
    const page = await open(linkTo({ ...SMALL, radiusKm: 10, forest: 0 }));
    await drop(page, [file('job')]);
    await page.getByText('Opened job/scenario.json').waitFor();
    await reach(page);
    expect(await (await unfold(page, 'Forest')).innerText()).toMatch(/100% of the circle.*A survey/s);
  });

  it('opens a served scenario with its tiles, and exports it with every key', async () => {
    const scenario = await saveJob();
    const server = await serve([file('job/scenario.json'), '--port', '0']);
    onTestFinished(() => server.stop());
    const page = await open('', { url: server.url });
    expect(await (await unfold(page, 'Forest')).innerText()).toContain('100% of the circle');
    expect(JSON.parse((await exported(page, 'Scenario')).bytes)).toMatchObject(scenario);
  });

  it('shares a link that restores the settings and names the files it needs', async () => {
    const page = await open(linkTo(SMALL));
    await drop(page, [file('forest.tif')]);
    await press(page, 'Use');
    await enter(textbox(page, 'Temperature offset'), '−10');
    await page.getByRole('radio', { name: 'Forest loss' }).check();
    await reach(page);
    const area = await headlineKm2(page);
    expect(area).toBeLessThan(0.9 * Math.PI * SMALL.radiusKm ** 2);
    await press(page, 'Share');
    expect(await page.getByRole('dialog').innerText()).toContain('forest.tif');
    const { hash } = new URL(await textbox(page, 'Link').inputValue());
    await page.close();

    const again = await open(hash, { stage: 'waiting' });
    expect(await again.locator('.notices').innerText()).toContain('forest.tif');
    await pick(again, again.getByRole('button', { name: 'Choose files…' }), [file('forest.tif')]);
    await reach(again);
    expect(await headlineKm2(again)).toBe(area);
    expect(await again.locator('.legend').innerText()).toContain('Forest loss');
  });

  it("reads a link's files from another host only with the user's say", async () => {
    const host = await staticHost(folder, '/data/');
    const page = await open(linkTo({ ...SMALL, forest: `${host.url}forest.tif` }), { stage: 'waiting' });
    await page.getByText(new URL(host.url).origin).waitFor();
    expect(host.asked).toEqual([]);
    await press(page, 'Allow');
    await reach(page);
    expect(host.asked).toContain('/data/forest.tif');
  });

  it('runs the sample from a static host, under a sub-path', async () => {
    const { url } = await staticHost(join(ROOT, 'dist/web'), '/tools/forestwave/');
    const page = await open('', { url, map: true });
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    expect(await headlineKm2(page)).toBeGreaterThan(50_000);
  });

  it('shows names that hold markup as text', async () => {
    const name = '<img src=x onerror=alert(1)>';
    writeFileSync(file(`${name}.csv`), `name,lat,lon\n${name},61.6,26.2\n`);
    const others = [{ ...SMALL.transmitter, name, lon: 27 }];
    const scenario = { ...SMALL, name, notes: [name], otherTransmitters: others, sites: `${name}.csv` };
    const page = await open(linkTo(scenario, { name: 'best-server' }), { stage: 'waiting', map: true });
    await drop(page, [file(`${name}.csv`)]);
    await reach(page);
    for (const place of ['.brand', '.mast .caption', '.legend', '.chip', '.notes', 'table']) {
      await page.locator(place, { hasText: name }).first().waitFor({ state: 'attached' });
    }
    expect(await page.locator('img').count()).toBe(0);
  });
});

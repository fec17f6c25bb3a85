import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { predict } from '../../../src/node.js';
import { SAMPLE_SCENARIO } from '../../../src/web/state/sample.js';
import {
  applicationPages,
  drop,
  enter,
  eventually,
  exported,
  headlineKm2,
  lacksChromium,
  linkTo,
  mast,
  middleOf,
  numberIn,
  pick,
  press,
  rasterOf,
  SMALL,
  textbox,
  unfold,
} from '../../support/application.js';
import { drawn, reach } from '../../support/browser.js';
import { forestwave, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const file = (name) => join(folder, name);
const UNIFORM = { ...SMALL, water: 'none' };

async function readAt(page, { x, y }) {
  await page.mouse.move(x, y);
  return page.locator('.readout strong').innerText();
}

describe.skipIf(lacksChromium())('planning in the application', () => {
  const open = applicationPages();

  it('shows a directional antenna in its polar plot and on the map', async () => {
    writeFileSync(file('pattern.csv'), 'azimuth_deg,relative_field\n0,0.5\n80,1\n100,1\n180,0.5\n260,0.1\n280,0.1\n');
    const page = await open(linkTo(UNIFORM));
    const antenna = await unfold(page, 'Antenna');
    await page.jobs();
    await pick(page, antenna.getByRole('button', { name: 'Load pattern' }), [file('pattern.csv')]);
    await antenna.getByRole('img', { name: 'Relative field against azimuth' }).waitFor();
    await drawn(page);
    const { x, y } = await middleOf(mast(page));
    const eastLessWest = async () =>
      numberIn(await readAt(page, { x: x + 150, y })) - numberIn(await readAt(page, { x: x - 150, y }));
    expect(await eastLessWest()).toBeCloseTo(20, 0);
    expect((await page.jobs()).filter((job) => job.coarse)).toEqual([]);

    await enter(textbox(antenna, 'Rotation'), '180');
    await reach(page);
    expect(await eastLessWest()).toBeCloseTo(-20, 0);
  });

  it('says that the service goes past the radius only in the periods when it does', async () => {
    // By `path`, the field at 80 km is 59 dBµV/m in frost and 48.7 in warmth.
    const scenario = { ...UNIFORM, forest: 100, temperature: [-20, 15], levels: [54] };
    const page = await open(linkTo(scenario, { period: 0 }), { map: false });
    const hint = page.locator('.panel').getByText('The service goes on past the radius.');
    expect(await hint.count()).toBe(1);
    await page.getByRole('slider', { name: 'Period' }).press('ArrowRight');
    await eventually(() => hint.count()).toBe(0);
  });

  it('names January and July in full where they are the only periods', async () => {
    const months = { ...SAMPLE_SCENARIO.temperature, periods: '1,7' };
    const page = await open(linkTo({ ...UNIFORM, temperature: months }), { map: false });
    const shown = (span) => getComputedStyle(span, '::after').content;
    const names = await page.locator('.bars span').all();
    expect(await Promise.all(names.map((name) => name.evaluate(shown)))).toEqual(['"Jan"', '"Jul"']);
  });

  it('shows how a population raster was understood', async () => {
    const westernHalf = { west: 24, north: 63, width: 200, height: 300, pixelDeg: 0.01 };
    writeFileSync(file('people.tif'), await rasterOf(westernHalf, () => 10));
    const page = await open(linkTo(UNIFORM), { map: false });
    const population = (await unfold(page, 'Service and audience')).getByRole('group', { name: 'Population' });
    await pick(page, population.getByRole('button', { name: 'Load population' }), [file('people.tif')]);
    await eventually(() => population.innerText()).toMatch(/people per pixel.*4326.*770 m.*50% of the circle/s);
  });

  it('adds a second transmitter, with best server and protection margin', async () => {
    const page = await open(linkTo(UNIFORM));
    const network = await unfold(page, 'Other transmitters');
    await press(network, 'Add a transmitter');
    await press(network, 'Best server');
    await drawn(page);
    const first = await middleOf(mast(page));
    const second = await middleOf(page.getByRole('button', { name: /^Transmitter 2: drag/ }));
    const along = (share) => ({ x: first.x + share * (second.x - first.x), y: first.y + share * (second.y - first.y) });
    expect([await readAt(page, along(0.4)), await readAt(page, along(0.6))]).toEqual([
      'Transmitter 1',
      'Transmitter 2',
    ]);

    // Midway between twins their fields are equal, so the margin is the FCC's 26 dB ratio, short.
    await press(network, 'Protection margin');
    await drawn(page);
    expect(Math.abs(numberIn(await readAt(page, along(0.5))) + 26)).toBeLessThan(0.7);
  });

  it('calibrates the ground from readings, and shows their errors', async () => {
    const distancesKm = [10, 15, 20, 25, 30, 40, 50, 60, 70, 75];
    writeFileSync(file('path.csv'), 'length_km,conductivity_s_per_m,permittivity\n80,0.012,22\n');
    const path = forestwave([
      'path',
      file('path.csv'),
      '--frequency-khz',
      600,
      '--power-kw',
      10,
      '--at-km',
      distancesKm.join(),
      '--json',
    ]);
    const rows = JSON.parse(path.stdout).points.map(
      (point) => `${61.5 + point.distanceKm / 111.44},26,${point.fieldDbuVPerM}`,
    );
    writeFileSync(file('readings.csv'), `lat,lon,field_dbuv_per_m\n${rows.join('\n')}\n`);
    const page = await open(linkTo({ ...UNIFORM, forest: 0, temperature: 10 }));
    const before = await headlineKm2(page);
    await drop(page, [file('readings.csv')]);
    await press(page, 'Use');
    const fitted = page.getByRole('group', { name: 'Field readings' }).getByText(/mS\/m \(95%/);
    expect(numberIn(await fitted.innerText())).toBeCloseTo(12, 0);

    await drawn(page);
    const { x, y } = await middleOf(mast(page));
    const scale = page.locator('.maplibregl-ctrl-scale');
    await page.mouse.move(x, y - (40 * (await scale.boundingBox()).width) / numberIn(await scale.innerText()));
    expect(await page.locator('.readout').innerText()).toMatch(/Line 7: \+[\d.]+ dB/);

    await press(page, 'Use the fitted values');
    await reach(page);
    expect(await headlineKm2(page)).toBeGreaterThan(before);
  });

  it('exports the report and every other document', async () => {
    const page = await open(linkTo({ ...SMALL, name: 'Päijänne <trial>' }), { map: false });
    const report = await exported(page, 'Report');
    const picture = await exported(page, 'Picture');
    const contours = JSON.parse((await exported(page, 'Contours')).bytes);
    const kmz = unzipSync((await exported(page, 'Google Earth')).bytes);
    const radials = String((await exported(page, 'Radials')).bytes);
    const everything = unzipSync((await exported(page, 'Everything')).bytes);
    expect(decode(picture.bytes).width).toBeGreaterThan(600);
    expect(contours.features.map(({ properties }) => properties.thresholdDbuVPerM)).toContain(60);
    expect(Object.keys(kmz)).toContain('doc.kml');
    expect(radials.split('\n')[0]).toMatch(/azimuth_deg.*distance_km/);
    expect(Object.keys(everything)).toEqual(
      expect.arrayContaining(['field-strength.tif', 'summary.json', 'report.html']),
    );

    await page.goto('about:blank');
    await page.setContent(String(report.bytes));
    expect(await page.locator('h1').innerText()).toContain('Päijänne <trial>');
    expect(await page.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth > 0))).toContain(
      true,
    );
  });

  it("keeps the plan's warnings in the ZIP's summary", async () => {
    const frequencyKHz = SMALL.transmitter.frequencyKHz + 5;
    const far = { lat: SMALL.transmitter.lat + 0.2, lon: SMALL.transmitter.lon, frequencyKHz, powerKw: 1 };
    const scenario = { ...UNIFORM, otherTransmitters: [{ ...far, role: 'interferer' }] };
    const { plan } = await predict(scenario, { threads: 1 });
    const page = await open(linkTo(scenario), { map: false });
    const summary = unzipSync((await exported(page, 'Everything')).bytes)['summary.json'];
    expect(plan.warnings).not.toEqual([]);
    expect(JSON.parse(Buffer.from(summary)).warnings).toEqual(expect.arrayContaining(plan.warnings));
  });

  it('works by keyboard alone', async () => {
    const page = await open(linkTo(SMALL));
    await drawn(page);
    const tabTo = async (control) => {
      for (let presses = 0; presses < 60; presses++) {
        await page.keyboard.press('Tab');
        if (await control.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error(`The Tab key never reaches ${control}.`);
    };
    await tabTo(page.getByRole('button', { name: /^More views/ }));
    await page.keyboard.press('Enter');
    await page.locator('.menu-item:focus').waitFor();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await tabTo(page.getByRole('slider', { name: 'Period' }));
    await page.keyboard.press('ArrowRight');
    await eventually(() => page.locator('.legend h2').first().innerText()).toMatch(/Seasonal change.*15 °C less/);

    await tabTo(page.locator('.map canvas'));
    await page.keyboard.press('Enter');
    await page.getByRole('region', { name: 'Radial', exact: true }).locator('canvas').first().waitFor();
    await tabTo(mast(page));
    await page.keyboard.press('Shift+ArrowUp');
    await reach(page);
    expect(numberIn(await textbox(page, 'Position').inputValue())).toBeGreaterThan(61.55);
  });

  it('works at the width of a phone', async () => {
    const page = await open(linkTo(SMALL), { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });
    const offScreen = () =>
      page.locator('button:visible, input:visible, .card:visible').evaluateAll((elements) =>
        elements
          .filter((element) => {
            const { left, right } = element.getBoundingClientRect();
            return left < 0 || right > innerWidth;
          })
          .map((element) => element.outerHTML.slice(0, 80)),
      );
    const area = page.locator('.side .area');
    const before = numberIn(await area.innerText());
    expect(await offScreen()).toEqual([]);

    await page.getByRole('button', { name: 'Settings', exact: true }).tap();
    await enter(textbox(page, 'Power (EMRP)'), '1');
    expect(await offScreen()).toEqual([]);
    await page.getByRole('button', { name: 'Close the settings' }).tap();
    await drawn(page);
    expect(numberIn(await area.innerText())).toBeLessThan(before);

    const { x, y } = await middleOf(mast(page));
    await page.touchscreen.tap(x + 70, y - 70);
    await page.getByRole('region', { name: 'Radial', exact: true }).locator('canvas').first().waitFor();
    expect(await offScreen()).toEqual([]);
  });
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  applicationPages,
  drop,
  enter,
  eventually,
  headlineKm2,
  lacksChromium,
  linkTo,
  mapColours,
  mast,
  middleOf,
  numberIn,
  press,
  rasterOf,
  SMALL,
  textbox,
  unfold,
} from '../../support/application.js';
import { drawn, reach } from '../../support/browser.js';
import { forestwave, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
/** The basemap's land and water are both paler than this in every channel, and no colour of the field's scale is. */
const isHeat = (colour) => Math.min(...colour) < 150;

/** The screen's pixels to a kilometre, from MapLibre's own scale bar. */
async function pixelsPerKm(page) {
  const bar = page.locator('.maplibregl-ctrl-scale');
  return (await bar.boundingBox()).width / numberIn(await bar.innerText());
}

describe.skipIf(lacksChromium())('the map', () => {
  const open = applicationPages();

  it("opens on the sample, with the command line's areas, and changes month with no computation", async () => {
    const { periods, levels } = JSON.parse(forestwave(['predict', '--sample', '--json', '--out', folder]).stdout);
    const level = levels.findIndex(({ label }) => label === '5 mV/m');
    const shown = (period) => Number(periods[period].coverage[level].areaKm2.toPrecision(4));
    const page = await open();
    await drawn(page);
    const { x, y } = await middleOf(mast(page));
    const january = await mapColours(page);
    expect(await headlineKm2(page)).toBe(shown(0));
    expect(isHeat(january(x + 60, y - 60))).toBe(true);
    expect(await page.locator('.panel > footer').innerText()).toMatch(/sample .* coarse/);

    await page.jobs();
    const scale = await page.locator('.legend .ticks').innerText();
    await page.getByRole('slider', { name: 'Period' }).fill('6');
    await drawn(page);
    expect(await headlineKm2(page)).toBe(shown(6));
    expect((await mapColours(page))(x + 60, y - 160)).not.toEqual(january(x + 60, y - 160));
    expect(await page.locator('.legend .ticks').innerText()).toBe(scale);

    await press(page, 'Play the periods');
    await page.locator('.timeline .now', { hasText: /Sep|Oct|Nov/ }).waitFor();
    await press(page, 'Pause');
    expect(await page.jobs()).toEqual([]);

    await enter(textbox(page, 'Position'), '32°48′N 83°36′W');
    await page.locator('.panel').getByText('First look, on coarse built-in forest and temperature').waitFor();
  });

  it('follows a drag with a coarse map, and then refines it', async () => {
    const page = await open(linkTo(SMALL));
    const { x, y } = await middleOf(mast(page));
    await page.jobs();
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 80, y - 50, { steps: 4 });
    await page.mouse.up();
    await reach(page);
    const runs = (await page.jobs()).filter((job) => job.name === 'predict');
    expect([runs[0].coarse, runs.at(-1).coarse]).toEqual([true, false]);

    const [lat, lon] = (await textbox(page, 'Position').inputValue()).split(',').map(numberIn);
    const scale = await pixelsPerKm(page);
    expect(lat - 61.5).toBeCloseTo(50 / scale / 111.4, 1);
    expect(lon - 26).toBeCloseTo(80 / scale / 53.3, 1);
  });

  it('ends on the picture and contours that a fresh page draws, and leaves its lists alone', async () => {
    const rowAcross = async (page) => {
      await drawn(page);
      const { x, y } = await middleOf(mast(page));
      const colourAt = await mapColours(page);
      return Array.from({ length: 300 }, (_, i) => colourAt(x + i, y)).flat();
    };
    const page = await open(linkTo(SMALL));
    const before = await rowAcross(page);
    const refilled = await page.evaluateHandle(() => {
      const changes = [];
      const observer = new MutationObserver((some) => changes.push(...some));
      for (const list of document.querySelectorAll('.legend select, datalist'))
        observer.observe(list, { childList: true });
      return changes;
    });
    await enter(textbox(page, 'Frequency'), '640');
    const after = await rowAcross(page);
    expect(await refilled.evaluate((changes) => changes.length)).toBe(0);

    const transmitter = { ...SMALL.transmitter, frequencyKHz: 640 };
    const fresh = await rowAcross(await open(linkTo({ ...SMALL, transmitter })));
    const gapTo = (row) => Math.max(...row.map((channel, i) => Math.abs(channel - fresh[i])));
    expect(gapTo(before)).toBeGreaterThan(50);
    expect(gapTo(after)).toBeLessThan(5);
  });

  it('draws the coarse map while the transmitter is still held, and comes to rest after a press that moves nothing', async () => {
    const page = await open(linkTo(SMALL));
    await drawn(page);
    const { x, y } = await middleOf(mast(page));
    await page.mouse.click(x, y);
    await drawn(page);

    const shift = Math.round(SMALL.radiusKm * (await pixelsPerKm(page)));
    const beyond = async () => isHeat((await mapColours(page))(x + 1.2 * shift, y + 20));
    expect(await beyond()).toBe(false);
    await page.mouse.down();
    await page.mouse.move(x + shift / 2, y, { steps: 4 });
    await eventually(beyond).toBe(true);
    await page.mouse.up();
  });

  it('reads the value under the pointer, and takes no first look for a change of power', async () => {
    const page = await open(linkTo(SMALL));
    await drawn(page);
    const { x, y } = await middleOf(mast(page));
    const read = async () => {
      await page.mouse.move(x + 90, y + 40);
      return page.locator('.readout strong').innerText();
    };
    const before = numberIn(await read());
    await page.jobs();
    await enter(textbox(page, 'Power (EMRP)'), '100');
    await reach(page);
    expect(numberIn(await read()) - before).toBeCloseTo(10, 0);
    expect((await page.jobs()).filter((job) => job.coarse)).toEqual([]);

    await page.getByRole('button', { name: 'Legend options' }).click();
    await page.getByRole('radio', { name: 'mV/m', exact: true }).check();
    expect(20 * Math.log10(numberIn(await read())) + 60).toBeCloseTo(before + 10, 0);
    await page.getByRole('combobox', { name: 'Unit of power' }).selectOption('V');
    expect(await textbox(page, 'Power (CMF)').inputValue()).toBe('3000');
  });

  it("plots a clicked radial, at the field that the command line's path gives", async () => {
    const page = await open(linkTo({ ...SMALL, water: 'none' }));
    await drawn(page);
    const { x, y } = await middleOf(mast(page));
    await page.mouse.click(x + 150, y);
    const card = page.getByRole('region', { name: 'Radial', exact: true });
    await eventually(() => card.locator('canvas').count()).toBe(2);
    const [, km, azimuth] = /([\d.]+) km at (\d+)°/.exec(await card.innerText());
    expect(Math.abs(azimuth - 90)).toBeLessThan(2);

    const columns = 'length_km,conductivity_s_per_m,permittivity,forest_percent,canopy_height_m,temperature_c';
    writeFileSync(join(folder, 'path.csv'), `${columns}\n${km},0.003,22,60,15,-5\n`);
    const path = forestwave([
      'path',
      join(folder, 'path.csv'),
      '--frequency-khz',
      600,
      '--power-kw',
      10,
      '--at-km',
      km,
      '--json',
    ]);
    const shown = numberIn(await card.getByRole('heading').innerText());
    expect(Math.abs(shown - JSON.parse(path.stdout).points[0].fieldDbuVPerM)).toBeLessThan(0.15);
  });

  it('draws a marked cell at 62°N within one cell of its place', async () => {
    // The marked cell is 0.05° (5.6 km) from south to north. An image laid on as it is would be 13 km out.
    const marked = (lon, lat) => (Math.abs(lon - 26) < 0.05 && Math.abs(lat - 62) < 0.025 ? 100 : 0);
    const raster = { west: 19, north: 65.025, width: 280, height: 121, pixelDeg: 0.05, unit: '%' };
    writeFileSync(join(folder, 'marked.tif'), await rasterOf(raster, marked));
    const transmitter = { ...SMALL.transmitter, lat: 61.8, lon: 25.5 };
    const beacon = { ...transmitter, name: 'Beacon', lat: 62, lon: 26, frequencyKHz: 900, role: 'interferer' };
    const forest = { files: ['marked.tif'], legend: 'percent' };
    const scenario = {
      ...SMALL,
      transmitter,
      otherTransmitters: [beacon],
      radiusKm: 300,
      forest,
      water: 'none',
      temperature: 5,
    };
    const page = await open(linkTo(scenario, { name: 'forest-cover', opacity: 1 }), {
      stage: 'waiting',
      deviceScaleFactor: 1,
    });
    await drop(page, [join(folder, 'marked.tif')]);
    await drawn(page);

    // MapLibre places the marker by its own projection, whatever is done with the image.
    const place = await middleOf(page.getByRole('button', { name: /^Beacon/ }));
    const colourAt = await mapColours(page);
    const green = [];
    for (let y = place.y - 40; y < place.y + 40; y++) {
      for (let x = place.x - 40; x < place.x + 40; x++) {
        const [r, g, b] = colourAt(x, y);
        if (g > r + 40 && g > b + 15) green.push([Math.floor(x) + 0.5 - place.x, Math.floor(y) + 0.5 - place.y]);
      }
    }
    const offsetPx = Math.hypot(...[0, 1].map((axis) => green.reduce((sum, at) => sum + at[axis], 0) / green.length));
    expect(green.length).toBeGreaterThan(4);
    expect(offsetPx / (await pixelsPerKm(page))).toBeLessThan(2.6);
  });

  it('draws a map across 180° whole', async () => {
    const transmitter = { ...SMALL.transmitter, lat: -16.8, lon: 179.9 };
    const page = await open(linkTo({ ...SMALL, transmitter, radiusKm: 200 }, { contours: false, opacity: 1 }));
    await drawn(page);
    const { x, y } = await middleOf(mast(page));
    const colourAt = await mapColours(page);
    const scale = await pixelsPerKm(page);
    const heatShare = (km) => {
      const ring = Array.from({ length: 360 }, (_, i) => (i * Math.PI) / 180);
      return (
        ring.filter((a) => isHeat(colourAt(x + km * scale * Math.sin(a), y + km * scale * Math.cos(a)))).length / 360
      );
    };
    // Names of towns cover a little of any ring.
    expect(Math.min(heatShare(60), heatShare(130), heatShare(190))).toBeGreaterThan(0.95);
    expect(heatShare(215)).toBeLessThan(0.05);
  });

  it('shows every view', async () => {
    const other = { ...SMALL.transmitter, lon: 27.5 };
    const everything = { dailyRangeC: 10, elevation: 'builtin', frost: true, otherTransmitters: [other] };
    const temperature = { files: ['builtin'], periods: 'Feb,Jul' };
    const page = await open(linkTo({ ...SMALL, ...everything, temperature, radials: 24, pixelM: 2000 }));
    const titles = await page.locator('.view-bar .menu-item strong').allTextContents();
    expect(titles).toHaveLength(23);
    await press(await unfold(page, 'Options'), 'Pin this plan');
    await enter(textbox(page, 'Frequency'), '603');
    await reach(page);
    for (const [i, title] of titles.entries()) {
      await page.locator('.view-bar .menu-item').nth(i).dispatchEvent('click');
      await page.locator('.legend .key', { hasText: title, has: page.locator('.colour-bar, .keys') }).waitFor();
      await reach(page);
    }
  });

  it('asks for the online basemap only once it is switched on', async () => {
    const page = await open(linkTo(SMALL));
    await drawn(page);
    const tiles = [];
    const body = await page.screenshot({ clip: { x: 0, y: 0, width: 8, height: 8 } });
    await page.route('https://tile.openstreetmap.org/**', (route) => {
      tiles.push(route.request().url());
      return route.fulfill({ body, contentType: 'image/png', headers: { 'access-control-allow-origin': '*' } });
    });
    await page.getByText('Advanced').click();
    await page.getByRole('checkbox', { name: 'Online basemap' }).check();
    await eventually(() => tiles.length).toBeGreaterThan(0);
    await drawn(page);
    expect(await page.locator('.credits').innerText()).toContain('OpenStreetMap');
  });
});

describe.skipIf(lacksChromium())('without WebGL', () => {
  const open = applicationPages({ flags: ['--disable-3d-apis'] });

  it('the page says so, and still gives its figures', async () => {
    const page = await open(linkTo(SMALL));
    await page.getByRole('heading', { name: 'The map needs WebGL' }).waitFor();
    expect(await headlineKm2(page)).toBeGreaterThan(1000);
    const ground = await unfold(page, 'Ground');
    const offers = (name) => ground.getByRole('button', { name }).isVisible();
    expect([await offers('Add a radial'), await offers('Draw an area')]).toEqual([true, false]);
  });
});

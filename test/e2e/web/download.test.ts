import { mkdtempSync, readFileSync } from 'node:fs';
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
  press,
  textbox,
  unfold,
} from '../../support/application.js';
import { reach, serve } from '../../support/browser.js';
import { fail, stall } from '../../support/file-server.js';
import { makeHeights, makeMonths, makeTiles, serveMirror, start } from '../../support/mirror.js';
import { staticHost } from '../../support/static-host.js';
import { lacksGdal, ROOT, scratchFolder } from '../../support/tools.js';

const root = scratchFolder();
const BUTTON = 'Get detailed data for here';
const FIRST_LOOK = {
  transmitter: { lat: 61.5, lon: 25.5, frequencyKHz: 600, powerKw: 0.01 },
  radiusKm: 20,
  radials: 36,
  stepM: 200,
  pixelM: 500,
  forest: 'builtin',
  temperature: 'builtin',
};

const pixelsOf = async (bytes) =>
  (await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage()).readRasters();

describe.skipIf(lacksGdal() || lacksChromium())(BUTTON, () => {
  const open = applicationPages({ map: false });
  beforeAll(() => {
    makeMonths(root);
    makeTiles(root, [{ name: 'N60E024', bounds: [24, 60, 27, 63], pixels: 900 }]);
    makeHeights(root, [[61, 25]], 240);
  });

  async function firstLook(fault?) {
    const mirror = await serveMirror(root, fault);
    const server = await serve([
      '--port',
      '0',
      '--base-url',
      mirror.baseUrl,
      '--cache-dir',
      mkdtempSync(join(root, 'cache-')),
    ]);
    onTestFinished(server.stop);
    const page = await open(linkTo(FIRST_LOOK), { url: server.url });
    return { mirror, page, areaKm2: await headlineKm2(page) };
  }

  it('ends with the map of fetch and predict, which outlasts a reload but not a wider circle', async () => {
    const { mirror, page, areaKm2 } = await firstLook();
    await press(page, BUTTON);
    expect(await page.getByRole('dialog').innerText()).toMatch(
      new RegExp(`roughly \\d+ MB.*${new URL(mirror.baseUrl).host}`, 's'),
    );
    expect(mirror.server.log).toEqual([]);
    await press(page, 'Download');
    await page.getByText('The map now uses the detailed data.', { exact: true }).waitFor();
    await reach(page);
    const detailedKm2 = await headlineKm2(page);
    expect(detailedKm2).not.toBe(areaKm2);
    expect(await page.getByRole('button', { name: BUTTON }).count()).toBe(0);

    await mirror.fetch(['--lat', 61.5, '--lon', 25.5, '--radius-km', 20, '--frequency-khz', 600, '--power-kw', 0.01]);
    const flags = ['--radials', 36, '--step-m', 200, '--pixel-m', 500, '--out', mirror.out, '--json'];
    const { stdout } = await start(['predict', join(mirror.out, 'scenario.json'), ...flags]).done;
    expect(JSON.parse(stdout).layers.elevation.credit).toMatch(/Copernicus/);
    const fromPage = await pixelsOf((await exported(page, 'GeoTIFF')).bytes);
    expect(fromPage).toEqual(await pixelsOf(readFileSync(join(mirror.out, 'field-strength.tif'))));

    await page.reload();
    await reach(page);
    expect(await headlineKm2(page)).toBe(detailedKm2);
    await enter(textbox(page, 'Radius'), '40');
    await page.getByRole('button', { name: BUTTON }).waitFor();
    await reach(page);
  });

  it('gives the command on a static host, and opens the folder that it makes', async () => {
    const { url } = await staticHost(join(ROOT, 'dist/web'), '/app/');
    const page = await open(linkTo(FIRST_LOOK), { url });
    await press(page, BUTTON);
    expect(await page.locator('dialog code').innerText()).toBe(
      'forestwave fetch --lat 61.5 --lon 25.5 --radius-km 20 --frequency-khz 600 --power-kw 0.01 --out site',
    );

    const mirror = await serveMirror(root);
    await mirror.fetch(['--lat', 61.5, '--lon', 25.5, '--radius-km', 20, '--frequency-khz', 600, '--power-kw', 0.01]);
    await page.keyboard.press('Escape');
    await drop(page, [mirror.out]);
    await page.getByText('Opened out/scenario.json').waitFor();
    await reach(page);
    expect(await (await unfold(page, 'Forest')).innerText()).toMatch(/land-cover\.tif.*WorldCover/s);
    expect(await page.getByRole('button', { name: BUTTON }).count()).toBe(0);
  });

  it('leaves the first look in place when it fails or is cancelled', async () => {
    const { mirror, page, areaKm2 } = await firstLook((e) => e.path.includes('WorldCover') && fail(e, 403));
    await page.jobs();
    await press(page, BUTTON);
    await press(page, 'Download');
    await page.getByText(/The download failed.*HTTP 403/).waitFor();

    let stopped: boolean | undefined;
    mirror.server.fault = (exchange) => {
      if (!exchange.path.includes('WorldCover')) return;
      exchange.response.on('close', () => (stopped = true));
      stall(exchange, () => (stopped = false));
    };
    await press(page, BUTTON);
    await press(page, 'Download');
    await eventually(() => stopped).toBe(false);
    await page.getByText(/^Fetching .* MB/).waitFor();
    await press(page, 'Cancel');
    await page.getByRole('button', { name: BUTTON }).waitFor();
    await expect.poll(() => stopped, { timeout: 10_000 }).toBe(true);
    expect([await headlineKm2(page), await page.jobs()]).toEqual([areaKm2, []]);
  });
});

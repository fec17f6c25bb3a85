import { readFileSync } from 'node:fs';
import { deflateRawSync, deflateSync } from 'node:zlib';
import { decode } from 'fast-png';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { encodeGeoTiff } from '../../src/export/geotiff/encode.js';
import { chromiumPath, launchChromium, reach, recordJobs, type Serving, serve } from './browser.js';
import { lacks } from './tools.js';

export const lacksChromium = () => lacks('Chromium', Boolean(chromiumPath()));

/** Quick to run, and needs no files. */
export const SMALL = {
  transmitter: { lat: 61.5, lon: 26, frequencyKHz: 600, powerKw: 10 },
  radiusKm: 80,
  forest: 60,
  temperature: [-5, 15],
};

/** Opens on the 2 mV/m level, whose contour lies inside the small circle. */
export const linkTo = (scenario, view = {}) =>
  `#v1=${deflateRawSync(JSON.stringify({ scenario, view: { levelDbuVPerM: 66, ...view } })).toString('base64url')}`;

const PATIENCE_MS = 120_000;

/** Runs in the page. Drawing the map in software is much of a test's cost, so a test that never looks goes without. */
function refuseWebGl() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
  };
}

/**
 * Starts a browser and the server for a file's tests, and gives the function that opens a fresh page. A test fails if
 * its page logs an error or asks anything of another host; such a request is stopped before it leaves the browser.
 */
export function applicationPages({ flags = [], ...defaults } = {}) {
  let browser: Browser;
  let server: Serving;
  beforeAll(async () => {
    [browser, server] = await Promise.all([launchChromium(flags), serve()]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  return async (fragment = '', given = {}) => {
    const { url = server.url, stage = 'ready', map = true, ...options } = { ...defaults, ...given };
    const context = await browser.newContext({
      viewport: { width: 1280, height: 720 },
      // WebGL is drawn in software here, at a cost by the pixel.
      deviceScaleFactor: 0.5,
      reducedMotion: 'reduce',
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    await context.route(
      ({ hostname }) => hostname !== '127.0.0.1',
      (route) => faults.push(`Asked for ${route.request().url()}`) && route.abort(),
    );
    if (!map) await context.addInitScript(refuseWebGl);
    const page = await context.newPage();
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.stack));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const jobs = await recordJobs(page);
    await page.goto(url + fragment);
    await reach(page, stage);
    return Object.assign(page, { jobs });
  };
}

/** Retries until the expectation holds, however busy the machine is. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS / 2 });

export async function enter(control, text) {
  await control.fill(text);
  await control.press('Enter');
}

export const textbox = (within, name) => within.getByRole('textbox', { name, exact: true });
export const press = (within, name) => within.getByRole('button', { name, exact: true }).click();

export async function unfold(page, title) {
  const section = page.locator('.section', { has: page.getByRole('heading', { level: 2, name: title, exact: true }) });
  if ((await section.getAttribute('open')) === null) await section.locator('> summary').click();
  return section;
}

export const mast = (page) => page.getByRole('button', { name: /^Transmitter: drag/ });

export const numberIn = (text) => Number(/[-−]?[\d,]*\.?\d+/.exec(text)[0].replaceAll(',', '').replace('−', '-'));

export const headlineKm2 = async (page) => numberIn(await page.locator('.panel .area').innerText());

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Drags files or folders in from the desktop, onto one control or else the map. */
export async function drop(page, files, target = page.locator('.clearing')) {
  await target.scrollIntoViewIfNeeded();
  const at = await middleOf(target);
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, ...at, data: { items: [], files, dragOperationsMask: 1 } });
  }
}

export async function pick(page, button, paths) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles(paths);
}

export async function exported(page, title) {
  await press(page, 'Export');
  const item = page.locator('.menu-item', { has: page.getByText(title, { exact: true }) });
  const [download] = await Promise.all([page.waitForEvent('download'), item.click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The map without its cards and markers, as a function from a place on the screen to its colour. */
export async function mapColours(page) {
  const { data, width, channels } = decode(
    await page.screenshot({ scale: 'css', style: '.cards, .mast { visibility: hidden }' }),
  );
  return (x, y) => [...data.subarray(channels * (Math.floor(y) * width + Math.floor(x))).subarray(0, 3)];
}

/** A GeoTIFF in longitude and latitude, with `valueAt(lon, lat)` at each pixel's centre. */
export function rasterOf({ west, north, width, height, pixelDeg, unit = '' }, valueAt) {
  const grid = { epsg: 4326, geographic: true, width, height, left: west, top: north };
  const values = Float32Array.from({ length: width * height }, (_, i) =>
    valueAt(west + ((i % width) + 0.5) * pixelDeg, north - (Math.floor(i / width) + 0.5) * pixelDeg),
  );
  const map = {
    grid: { ...grid, pixelWidth: pixelDeg, pixelHeight: pixelDeg },
    title: '',
    unit,
    bands: [{ name: '', values }],
  };
  return encodeGeoTiff(map, { deflate: async (bytes) => deflateSync(bytes) });
}

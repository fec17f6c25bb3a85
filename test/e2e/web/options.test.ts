import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  applicationPages,
  drop,
  enter,
  eventually,
  headlineKm2,
  lacksChromium,
  linkTo,
  numberIn,
  press,
  rasterOf,
  SMALL,
  textbox,
  unfold,
} from '../../support/application.js';
import { reach } from '../../support/browser.js';

const FRESH = '.comparison[aria-busy="false"]:not([hidden])';

/** The areas of the period on show: pinned, now, gained and lost. */
async function areas(page) {
  await page.waitForSelector(FRESH);
  const cells = page.getByRole('table', { name: /^At / }).first().locator('td:nth-child(2)');
  return (await cells.allInnerTexts()).map((text) => Math.abs(numberIn(text)));
}

describe.skipIf(lacksChromium())('options', () => {
  const open = applicationPages({ map: false });

  it('sets the plan against a pinned one, exports that, and goes back', async () => {
    const page = await open(linkTo(SMALL));
    const beforeKm2 = await headlineKm2(page);
    const options = await unfold(page, 'Options');
    await press(options, 'Pin this plan');
    await enter(textbox(options, 'Name of option 1'), '<b>Today');
    await enter(textbox(page, 'Power (EMRP)'), '2.5');
    const [pinnedKm2, nowKm2, gainedKm2, lostKm2] = await areas(page);
    expect(pinnedKm2 / beforeKm2).toBeCloseTo(1, 2);
    expect(nowKm2 / (await headlineKm2(page))).toBeCloseTo(1, 2);
    expect(gainedKm2).toBe(0);
    expect(Math.abs(pinnedKm2 - nowKm2 - lostKm2)).toBeLessThanOrEqual(1);
    expect(await options.getByRole('table', { name: 'What differs' }).innerText()).toMatch(/10 kW\s+2.5 kW/);

    await press(options, 'Show the difference');
    await eventually(() => page.locator('.legend').innerText()).toMatch(/against <b>Today/);
    const [download] = await Promise.all([page.waitForEvent('download'), press(options, 'Export files')]);
    const files = unzipSync(Buffer.concat(await (await download.createReadStream()).toArray()));
    expect(strFromU8(files['comparison.html'])).toMatch(/gain 2 mV\/m/);
    expect(JSON.parse(strFromU8(files['comparison.json'])).a.name).toBe('<b>Today');

    await press(options, 'Go back to <b>Today');
    await eventually(() => headlineKm2(page)).toBe(beforeKm2);
    await press(options, 'Remove <b>Today');
    await eventually(() => page.locator('.legend h2').first().innerText()).toMatch(/^Field strength/);
  });

  it("keeps a pinned option's file when another of the same name replaces it", async () => {
    const folder = mkdtempSync(join(tmpdir(), 'options-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const page = await open(linkTo(SMALL));
    const control = (await unfold(page, 'Forest')).locator('.file-control').first();
    async function loadForest(percent, subfolder) {
      const path = join(mkdtempSync(join(folder, subfolder)), 'forest.tif');
      const extent = { west: 23, north: 63, width: 60, height: 30, pixelDeg: 0.1, unit: '%' };
      writeFileSync(path, await rasterOf(extent, () => percent));
      const beforeKm2 = await headlineKm2(page);
      await drop(page, [path], control);
      await eventually(() => headlineKm2(page)).not.toBe(beforeKm2);
      await reach(page);
      return headlineKm2(page);
    }
    const sparseKm2 = await loadForest(10, 'sparse');
    const options = await unfold(page, 'Options');
    await press(options, 'Pin this plan');
    const denseKm2 = await loadForest(95, 'dense');
    const [pinnedKm2, nowKm2] = await areas(page);
    expect(Math.abs(sparseKm2 / denseKm2 - 1)).toBeGreaterThan(0.05);
    expect(pinnedKm2 / sparseKm2).toBeCloseTo(1, 2);
    expect(nowKm2 / denseKm2).toBeCloseTo(1, 2);
    expect(await options.getByRole('table', { name: 'What differs' }).innerText()).toContain('forest.tif (as pinned)');
  });
});

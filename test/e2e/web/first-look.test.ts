import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  applicationPages,
  enter,
  eventually,
  lacksChromium,
  linkTo,
  pick,
  press,
  rasterOf,
  SMALL,
  textbox,
} from '../../support/application.js';
import { reach } from '../../support/browser.js';

describe.skipIf(lacksChromium())('a first look in the application', () => {
  const open = applicationPages({ map: false });

  it('finds a town by keyboard, chooses a radius, and drops the name on leaving', async () => {
    const page = await open(linkTo({ ...SMALL, radials: 16, forest: 'builtin', levels: [66] }));
    const loaded = () => page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    expect((await loaded()).join()).not.toContain('places.bin');
    const box = page.getByRole('combobox', { name: 'Place' });
    await box.fill('portland');
    await page.getByRole('option', { name: /Portland Oregon/, selected: true }).waitFor();
    await box.press('ArrowDown');
    const active = page.locator(`#${await box.getAttribute('aria-activedescendant')}`);
    expect(await active.textContent()).toBe('Portland Maine, United States');
    await box.press('Enter');
    await eventually(() => textbox(page, 'Position').inputValue()).toMatch(/^43\.6\d+° N, 70\.2\d+° W$/);
    await reach(page);
    expect(await page.locator('.panel .answer').innerText()).toContain('First look');

    // Over the sea, the service goes much further than 80 km.
    await enter(textbox(page, 'Radius'), '');
    await eventually(async () => Number(await textbox(page, 'Radius').inputValue())).toBeGreaterThan(200);
    expect(await page.title()).toContain('Portland');
    await enter(textbox(page, 'Position'), '44, -71');
    await eventually(() => page.title()).toBe('Forestwave');
  });

  it("sets a user's file aside where it does not reach, and takes it back", async () => {
    const file = join(mkdtempSync(join(tmpdir(), 'forestwave-')), 'trees.tif');
    const grid = { west: 23, north: 63, width: 60, height: 30, pixelDeg: 0.1, unit: '%' };
    writeFileSync(file, await rasterOf(grid, () => 70));
    const page = await open(linkTo({ ...SMALL, radials: 16, forest: 'trees.tif' }), { stage: 'waiting' });
    await pick(page, page.getByRole('button', { name: 'Choose files…' }), [file]);
    await reach(page);

    await enter(textbox(page, 'Position'), '-3.1, -60');
    await page.getByText('Built-in data and defaults stand in for your forest cover.').waitFor();
    await reach(page);
    expect(await page.locator('.panel .answer').innerText()).toContain('First look');
    await press(page, 'Back to my files');
    await eventually(() => page.locator('.panel .answer').innerText()).not.toContain('First look');
    expect(await textbox(page, 'Position').inputValue()).toBe('61.5° N, 26° E');
  });
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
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
  pick,
  press,
  rasterOf,
  SMALL,
  textbox,
  unfold,
} from '../../support/application.js';
import { drawn, reach, serve } from '../../support/browser.js';
import { forestwave, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const file = (name) => join(folder, name);
const QUICK = { ...SMALL, radiusKm: 60, radials: 16, stepM: 1000, pixelM: 2000, levels: [66], water: 'none' };

const saved = (page) => page.waitForSelector('body[data-saved="yes"]', { state: 'attached' });
const textIn = (page, name) => textbox(page, name).inputValue();

async function reload(page) {
  await saved(page);
  await page.reload();
  await reach(page);
}

describe.skipIf(lacksChromium())('keeping the work', () => {
  const open = applicationPages({ map: false });

  it('takes a whole job through a reload and a project, with the same figures', async () => {
    const grid = { west: 20, north: 65, width: 200, height: 140, pixelDeg: 0.05, unit: '%' };
    writeFileSync(
      file('trees.tif'),
      await rasterOf(grid, (lon, lat) => 50 + 45 * Math.sin(5 * lon) * Math.cos(7 * lat)),
    );
    const page = await open(linkTo(QUICK), { map: true });
    const place = page.getByRole('combobox', { name: 'Place' });
    await place.fill('tampere');
    await page.getByRole('option', { name: /Tampere/, selected: true }).waitFor();
    await place.press('Enter');
    await drop(page, [file('trees.tif')], (await unfold(page, 'Forest')).getByRole('group', { name: 'Forest cover' }));
    await eventually(() => page.locator('.panel').innerText()).toContain('GeoTIFF');
    await reach(page);
    const town = await textIn(page, 'Position');

    await press(await unfold(page, 'Options'), 'Pin this plan');
    await drawn(page);
    const { x, y } = await middleOf(mast(page));
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 40, y + 10, { steps: 4 });
    await page.mouse.up();
    const figuresOf = async (each) => {
      const comparison = (await unfold(each, 'Options')).locator('.comparison[aria-busy="false"]:not([hidden])');
      const served = await comparison.getByRole('table', { name: /^At / }).first().innerText();
      await reach(each);
      return [await textIn(each, 'Position'), await each.locator('.panel .answer').innerText(), served];
    };
    const figures = await figuresOf(page);
    expect(figures[0]).not.toBe(town);

    await page.keyboard.press('Control+z');
    expect(await textIn(page, 'Position')).toBe(town);
    await press(page, 'Redo');
    await reload(page);
    expect(await figuresOf(page)).toEqual(figures);

    const project = await exported(page, 'Project');
    writeFileSync(file(project.name), project.bytes);
    const fresh = await open(linkTo(QUICK));
    await pick(fresh, fresh.getByRole('button', { name: 'Open files…' }), [file(project.name)]);
    await fresh.getByText(`Opened ${project.name}`).waitFor();
    expect(await figuresOf(fresh)).toEqual(figures);

    const server = await serve([file(project.name), '--port', '0']);
    onTestFinished(() => server.stop());
    expect(await figuresOf(await open('', { url: server.url }))).toEqual(figures);
    const { periods } = JSON.parse(forestwave(['predict', file(project.name), '--json', '--out', file('out')]).stdout);
    expect(periods[0].coverage[0].areaKm2 / (await headlineKm2(fresh))).toBeCloseTo(1, 2);
  }, 300_000);

  it('undoes only the change that failed, and leaves a text box its own undo', async () => {
    writeFileSync(file('cut.tif'), 'II*\0');
    const page = await open(linkTo(QUICK));
    await enter(textbox(page, 'Power (EMRP)'), '20');
    await drop(page, [file('cut.tif')], (await unfold(page, 'Forest')).getByRole('group', { name: 'Forest cover' }));
    await reach(page, 'failed');
    await enter(textbox(page, 'Position'), '62, 27');
    await eventually(() => page.locator('.panel .area').innerText()).toBe('–');
    await textbox(page, 'Frequency').press('Control+z');
    expect(await textIn(page, 'Position')).toMatch(/^62/);
    await press(page, 'Undo');
    await press(page, 'Undo the last change');
    await reach(page);
    const forest = page.getByRole('combobox', { name: 'Forest cover', exact: true });
    expect([await textIn(page, 'Power (EMRP)'), await forest.inputValue()]).toEqual(['20', '60']);
  });

  it("keeps a calibration, another tab's work and the work before a link, until they are deleted", async () => {
    const rows = [10, 20, 30, 40, 50].map((km) => `${61.5 + km / 111.44},26,${95 - 0.6 * km}`);
    writeFileSync(file('readings.csv'), `lat,lon,field_dbuv_per_m\n${rows.join('\n')}\n`);
    const page = await open(linkTo({ ...QUICK, forest: 0, temperature: 10 }));
    await drop(page, [file('readings.csv')]);
    await press(page, 'Use');
    await press(await unfold(page, 'Calibration'), 'Use the fitted values');
    const fitFacts = async () => (await unfold(page, 'Calibration')).locator('.facts').innerText();
    const before = await fitFacts();
    await reload(page);
    expect(await fitFacts()).toBe(before);
    expect(await page.getByRole('button', { name: 'Remove field readings' }).isVisible()).toBe(true);

    const second = await page.context().newPage();
    await second.goto(page.url().replace(/#.*/, ''));
    await second.getByText('This is a copy of your last work').waitFor();
    await enter(textbox(second, 'Power (EMRP)'), '33');
    await saved(second);
    await second.close();
    await page.reload();
    expect(await textIn(page, 'Power (EMRP)')).toBe('10');

    await page.evaluate((link) => location.assign(link), linkTo({ ...QUICK, name: 'From a colleague' }));
    await eventually(() => page.title()).toContain('From a colleague');
    await saved(page);
    await press(page, 'Export');
    await page.getByText('Saved work', { exact: true }).click();
    await eventually(() => page.getByRole('dialog').getByRole('listitem').count()).toBe(3);
    await press(page, 'Delete all');
    await Promise.all([page.waitForEvent('load'), press(page, 'Delete for good')]);
    await press(page, 'Export');
    await page.getByText('Saved work', { exact: true }).click();
    await page.getByText('Nothing is saved yet.').waitFor();
  });

  it('opens a link that is pasted just before the page rewrites its address', async () => {
    const page = await open(linkTo(QUICK));
    await page.evaluate(
      (link) => {
        const own = location.hash;
        location.assign(link);
        // As the page's timer does, when it comes due ahead of the event.
        history.replaceState(null, '', own);
      },
      linkTo({ ...QUICK, name: 'From a colleague' }),
    );
    await eventually(() => page.title()).toContain('From a colleague');
  });

  it('says when storage is refused, and goes on', async () => {
    const page = await open(linkTo(QUICK));
    await page.addInitScript(() => {
      IDBFactory.prototype.open = () => {
        throw new DOMException('Refused', 'SecurityError');
      };
    });
    await page.reload();
    await enter(textbox(page, 'Power (EMRP)'), '20');
    await page.getByText('storage is full or refused').waitFor();
    await reach(page);
  });
});

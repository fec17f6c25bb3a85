import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import {
  applicationPages,
  eventually,
  exported,
  headlineKm2,
  lacksChromium,
  linkTo,
  numberIn,
  press,
  SMALL,
  unfold,
} from '../../support/application.js';
import { reach } from '../../support/browser.js';

const ONE = { ...SMALL, transmitter: { ...SMALL.transmitter, lat: 61, name: 'Inland' }, water: 'none', pixelM: 800 };
const COAST = { name: 'Coast', lat: 60.45, lon: 25.2, frequencyKHz: 900, powerKw: 20 };
const NETWORK = { ...ONE, otherTransmitters: [COAST] };
/** 2 mV/m, which is not the level that the page would open on. */
const LEVEL = { label: '2 mV/m (FCC)', thresholdDbuVPerM: 66.0206 };

/** The page shows four digits. */
const shown = (amount) => Number(amount.toPrecision(4));
const cellsOf = async (row) => (await row.locator('td').allInnerTexts()).map(numberIn);

describe.skipIf(lacksChromium())('the figures at a chosen level', () => {
  const open = applicationPages({ map: false });

  it.each([
    ['one station', ONE],
    ['a network', NETWORK],
  ])('agree in the headline, legend, tables, report and summary.json, for %s', async (_, scenario) => {
    const page = await open(linkTo(scenario, { levelDbuVPerM: 60 }));
    const legend = page.locator('.legend');
    await page.jobs();
    await legend.getByRole('radio', { name: /^2 mV\/m/ }).check();
    await reach(page);
    expect(await page.jobs()).toEqual([]);

    const files = unzipSync((await exported(page, 'Everything')).bytes);
    const summary = JSON.parse(strFromU8(files['summary.json']));
    const { service } = summary.plan.network ?? summary.plan;
    const { areaKm2, towns } = service.find(({ label }) => label === LEVEL.label);
    const [firstKm2] = areaKm2.byPeriod;
    expect([summary.scenario.level, summary.level]).toEqual(['2mV/m', LEVEL]);

    expect(await page.locator('.panel .answer').innerText()).toContain(LEVEL.label);
    expect(await headlineKm2(page)).toBe(shown(firstKm2));
    expect(await page.locator('.panel .answer').innerText()).toContain(`in ${towns.byPeriod[0]} towns`);
    expect(numberIn(await legend.locator('label:has(:checked) b').innerText())).toBe(shown(firstKm2));

    const section = await unfold(page, 'Service and audience');
    const areaRow = section.getByRole('table', { name: /^Area served/ }).getByRole('row', { name: /^2 mV/ });
    const always = Math.round(areaKm2.everyPeriod);
    expect(await cellsOf(areaRow)).toEqual([always, Math.round(areaKm2.somePeriodsOnly)].map(shown));
    await section.getByText('Towns', { exact: true }).click();
    const counts = `${LEVEL.label}: ${towns.everyPeriod} always, ${towns.somePeriodsOnly} at times`;
    await section.getByText(counts).waitFor();
    expect(strFromU8(files['towns.csv']).match(/,always,/g)).toHaveLength(towns.everyPeriod);

    if (scenario === NETWORK) {
      const others = await unfold(page, 'Other transmitters');
      await press(others, 'Best server');
      await eventually(() => legend.locator('h2').first().innerText()).toMatch(/Best server.*2 mV\/m/);
      const keys = (await legend.locator('ul.keys b').allInnerTexts()).map(numberIn);
      const rows = await others.locator('tbody tr').all();
      const strongest = await Promise.all(rows.map(async (row) => (await cellsOf(row))[2]));
      expect(strongest).toEqual(keys);
      expect((keys[0] + keys[1]) / firstKm2).toBeCloseTo(1, 2);
      expect(firstKm2).toBeGreaterThan(1.2 * keys[0]);
    }

    await page.goto('about:blank');
    await page.setContent(strFromU8(files['report.html']));
    const card = await page.locator('.cards p').first().innerText();
    expect(card).toContain(LEVEL.label);
    expect(numberIn(card)).toBe(always);
    expect((await cellsOf(page.getByRole('row', { name: /^2 mV/ }).first()))[1]).toBe(always);
    await page.getByRole('heading', { name: `Always served: ${towns.everyPeriod}` }).waitFor();
  });

  it('sorts the towns, gives the power that one needs, and keeps it as a site', async () => {
    const page = await open(linkTo(NETWORK, { levelDbuVPerM: 74, period: 1 }));
    const section = await unfold(page, 'Service and audience');
    await section.getByText('Towns', { exact: true }).click();
    const towns = section.getByRole('table', { name: /^At 2 mV/ });
    await press(towns, 'dB');
    const margins = (await towns.locator('td:last-child').allInnerTexts()).map(numberIn);
    expect(margins).toEqual(margins.toSorted((a, b) => a - b));

    await section.getByRole('searchbox').fill('helsinki');
    const marginDb = numberIn(await towns.locator('td:last-child').first().innerText());
    await press(towns, 'Helsinki');
    const need = page.locator('.need');
    await need.getByText(/from Coast/).waitFor();
    const powerKw = numberIn(await need.locator('strong').innerText());
    // The list reads the map's pixel, and the power comes from the town's own path.
    expect(Math.abs(10 * Math.log10(COAST.powerKw / powerKw) - marginDb)).toBeLessThan(0.5);

    await press(need, 'Add as a site');
    const site = section.getByRole('table', { name: /kW needed/ }).getByRole('row', { name: /Helsinki/ });
    await site.waitFor();
    expect((await cellsOf(site))[2] / powerKw).toBeCloseTo(1, 1);
    const saved = JSON.parse(String((await exported(page, 'Scenario')).bytes));
    expect(saved).toMatchObject({ level: '2mV/m', siteList: [{ name: 'Helsinki' }] });
  });
});

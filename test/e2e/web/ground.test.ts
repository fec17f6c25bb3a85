import { describe, expect, test } from 'vitest';
import {
  applicationPages,
  enter,
  eventually,
  exported,
  headlineKm2,
  lacksChromium,
  linkTo,
  middleOf,
  press,
  SMALL,
  textbox,
  unfold,
} from '../../support/application.js';

describe.skipIf(lacksChromium())('known ground', () => {
  const open = applicationPages();

  test('has the legend out of its way on a phone, while it is being drawn', async () => {
    const page = await open(linkTo(SMALL));
    await press(await unfold(page, 'Ground'), 'Draw an area');
    await page.setViewportSize({ width: 390, height: 800 });
    const legend = page.getByRole('region', { name: 'Legend' });
    expect(await legend.isVisible()).toBe(false);
    await press(page, 'Cancel');
    expect(await legend.isVisible()).toBe(true);
  });

  test('is drawn, typed by radial, edited and removed', async () => {
    const page = await open(linkTo({ ...SMALL, radiusKm: 60, radials: 72 }));
    expect(await page.locator('.panel .answer').innerText()).toContain('The ground is a guess: 3 mS/m');
    const guessedKm2 = await headlineKm2(page);
    const ground = await unfold(page, 'Ground');
    const dialog = page.getByRole('dialog');
    const { x, y } = await middleOf(page.locator('.clearing'));

    await press(ground, 'Draw an area');
    await page.keyboard.press('Enter');
    expect(await page.locator('.sketch-corner').count()).toBe(1);
    await page.keyboard.press('Escape');
    expect(await page.locator('.sketch-corner').count()).toBe(0);

    await press(ground, 'Draw an area');
    for (const [right, down] of [
      [-90, -90],
      [90, -90],
      [90, 90],
      [-90, 90],
    ])
      await page.mouse.click(x + right, y + down);
    await press(page, 'Finish');
    await textbox(dialog, 'Name').fill('Clay');
    await enter(textbox(dialog, 'Conductivity'), '30');
    await eventually(() => headlineKm2(page)).toBeGreaterThan(guessedKm2);

    await press(ground, 'Add a radial');
    await textbox(dialog, 'Azimuth').fill('90');
    await textbox(dialog, 'To').fill('40');
    await enter(textbox(dialog, 'Conductivity'), '1');
    await enter(textbox(ground.getByRole('group', { name: 'Clay' }), 'Conductivity'), '15');
    await enter(textbox(page, 'Position').first(), '61.6, 26');
    const { knownGround } = JSON.parse(String((await exported(page, 'Scenario')).bytes));
    expect(knownGround).toMatchObject([
      { name: 'Clay', conductivityMsPerM: 15 },
      { azimuthDeg: 90, widthDeg: 20, toKm: 40, conductivityMsPerM: 1, lat: 61.5, lon: 26 },
    ]);
    expect(knownGround[0].polygon).toHaveLength(4);

    await enter(textbox(page, 'Position').first(), '61.5, 26');
    await press(ground, 'Remove Clay');
    await press(ground, 'Remove Radial 90°');
    await eventually(() => headlineKm2(page)).toBe(guessedKm2);
  });
});

import { describe, expect, it } from 'vitest';
import { predict } from '../../../src/node.js';
import {
  applicationPages,
  enter,
  eventually,
  lacksChromium,
  linkTo,
  numberIn,
  SMALL,
  unfold,
} from '../../support/application.js';

describe.skipIf(lacksChromium())('the panel of doubts', () => {
  const open = applicationPages({ map: false });

  it("shows the library's figures once opened, and follows the scenario", async () => {
    const scenario = { ...SMALL, radials: 36, levels: [66] };
    const page = await open(linkTo(scenario));
    const panel = await unfold(page, 'How sure is this?');
    const poorer = panel.locator('.trial', { hasText: 'Ground 3 times worse' });
    const { doubts } = (await predict({ ...scenario, outputs: ['sensitivity'] })).plan.sensitivity;
    const { areaChangePercent } = doubts.find(({ name }) => name === 'ground').trials[0].effects[0];
    expect(numberIn(await poorer.locator('b').innerText())).toBe(Math.round(areaChangePercent));

    const ground = await unfold(page, 'Ground');
    await enter(ground.getByRole('combobox', { name: 'Ground conductivity', exact: true }), '8mS/m');
    await eventually(() => panel.innerText()).toMatch(/conductivity is taken as you gave it/);
    expect(await poorer.count()).toBe(0);
  });
});

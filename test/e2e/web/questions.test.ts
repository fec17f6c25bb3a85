import { describe, expect, it } from 'vitest';
import {
  applicationPages,
  enter,
  eventually,
  lacksChromium,
  linkTo,
  press,
  SMALL,
  textbox,
  unfold,
} from '../../support/application.js';

describe.skipIf(lacksChromium())('a value in a likely wrong unit', () => {
  const open = applicationPages({ map: false });

  it('is questioned beside its box, and one click takes the likely meaning', async () => {
    const page = await open(linkTo({ ...SMALL, radiusKm: 10 }));
    const ground = await unfold(page, 'Ground');
    const conductivity = ground.getByRole('combobox', { name: 'Ground conductivity', exact: true });
    await enter(conductivity, '2');
    await eventually(() => ground.locator('.question').innerText()).toMatch(/2 S\/m, which is like sea water/);
    await press(ground, 'Use 2 mS/m');
    expect(await conductivity.inputValue()).toBe('2 mS/m');

    const service = await unfold(page, 'Service and audience');
    await enter(textbox(service, 'Service levels'), '0.5, 2, 5');
    await press(service, 'Use mV/m');
    expect(await textbox(service, 'Service levels').inputValue()).toBe('0.5 mV/m, 2 mV/m, 5 mV/m');
    expect(await page.locator('.question:visible').count()).toBe(0);
  });
});

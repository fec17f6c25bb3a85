import { describe, expect, test } from 'vitest';
import {
  applicationPages,
  eventually,
  headlineKm2,
  lacksChromium,
  linkTo,
  pick,
  SMALL,
  unfold,
} from '../../support/application.js';
import { scratchWriter } from '../../support/planning.js';

const { save } = scratchWriter();

describe.skipIf(lacksChromium())('the night in the application', () => {
  const open = applicationPages({ map: false });

  test('the switch shows the night, and a list of stations takes from its service', async () => {
    const page = await open(linkTo(SMALL));
    const dayKm2 = await headlineKm2(page);
    await page.getByRole('radio', { name: 'Night', exact: true }).check();
    await page
      .getByText(/^served by night/)
      .first()
      .waitFor();
    await page.getByRole('region', { name: 'Legend' }).getByText('Fading zone').waitFor();

    const section = await unfold(page, 'Night and interference');
    const list = save('stations.csv', 'name,lat,lon,frequency_khz,power_kw\n<b>Loud</b>,55,20,600,500');
    await pick(page, section.getByRole('button', { name: 'Load station list' }), [list]);
    await section.getByRole('rowheader', { name: '<b>Loud</b>' }).first().waitFor();
    await eventually(() => headlineKm2(page)).toBeLessThan(dayKm2 / 4);

    await page.getByRole('radio', { name: 'Day', exact: true }).check();
    expect(await headlineKm2(page)).toBe(dayKm2);
  });
});

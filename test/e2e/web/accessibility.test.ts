import { AxeBuilder } from '@axe-core/playwright';
import { describe, expect, it } from 'vitest';
import {
  applicationPages,
  drop,
  enter,
  eventually,
  lacksChromium,
  linkTo,
  mapColours,
  press,
  SMALL,
  textbox,
  unfold,
} from '../../support/application.js';
import { drawn } from '../../support/browser.js';
import { staticHost } from '../../support/static-host.js';

const OTHER = { name: 'Other', lat: 61.7, lon: 26.5, frequencyKHz: 600, powerKw: 1 };
const BUSY = { ...SMALL, radials: 36, forest: 'builtin', otherTransmitters: [OTHER], outputs: ['night-service'] };

/** Of the page as it stands, in both themes. Only colours differ between them, so the second needs only that rule. */
async function violations(page, within = 'html') {
  const found = [];
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction(() => document.getAnimations().every(({ playState }) => playState !== 'running'));
    const axe = new AxeBuilder({ page })
      .include(within)
      .setLegacyMode()
      .options({ resultTypes: ['violations'] });
    const results = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
    for (const { id, nodes } of results.violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))) {
      found.push(...nodes.map(({ html }) => `${colorScheme}, ${id}: ${html.slice(0, 160)}`));
    }
  }
  return found;
}

const unfoldAll = (page) =>
  page.evaluate(() => {
    for (const fold of document.querySelectorAll('details')) fold.open = true;
  });

describe.skipIf(lacksChromium())('the page, in both themes', () => {
  const open = applicationPages();

  it('follows the preference without a reload, on the map too', async () => {
    const page = await open(linkTo(SMALL, { opacity: 0 }), { colorScheme: 'light' });
    async function greyOfMap() {
      await drawn(page);
      const colourAt = await mapColours(page);
      const greys = [400, 550, 700, 850, 1000].map((x) => colourAt(x, 200)[1]);
      return greys.sort((a, b) => a - b)[2];
    }
    expect(await greyOfMap()).toBeGreaterThan(180);
    await page.emulateMedia({ colorScheme: 'dark' });
    await eventually(greyOfMap).toBeLessThan(70);
  });

  it('has no serious violation, with every section, menu and dialog open', async () => {
    // axe judges the contrast only of what is on the screen.
    const { url } = await staticHost('dist/web', '/any/path/');
    const page = await open(linkTo(BUSY), { url, map: false, viewport: { width: 1280, height: 9000 } });
    await press(await unfold(page, 'Options'), 'Pin this plan');
    await enter(textbox(page, 'Power (EMRP)'), '20');
    await page.waitForSelector('.comparison[aria-busy="false"]');
    await unfoldAll(page);
    await page.waitForSelector('.doubts .trial');
    await press(page, 'Legend options');
    await unfoldAll(page);
    const found = await violations(page);

    async function check(opened, show) {
      await show();
      await page.waitForSelector(opened);
      found.push(...(await violations(page, opened)));
      await page.keyboard.press('Escape');
    }
    for (const name of [/^More views/, /^Export$/]) {
      await check('.menu:popover-open', () => page.getByRole('button', { name }).click());
    }
    for (const name of ['Share', 'Limits', 'Add a radial', 'Get detailed data for here']) {
      await check('dialog[open]', () => press(page, name));
    }
    await check('dialog[open]', () => press(page, 'Export').then(() => page.getByText('Saved work').click()));
    await check('dialog[open]', () => drop(page, ['sample-data/README.md']));
    await page.goto(`${url}manual/application.html`);
    found.push(...(await violations(page)));
    expect(found).toEqual([]);

    // The check can fail.
    await page.addStyleTag({ content: 'h1 { color: var(--line) }' });
    expect(await violations(page, 'h1')).toHaveLength(2);
  });
});

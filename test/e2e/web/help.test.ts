import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { applicationPages, eventually, lacksChromium, linkTo, press, SMALL } from '../../support/application.js';

const MANUAL = 'dist/web/manual';

describe('the manual of the site', () => {
  it('has every page, picture and heading that it links to', () => {
    const pages = readdirSync(MANUAL).filter((name) => name.endsWith('.html'));
    const read = (name) => readFileSync(join(MANUAL, name), 'utf8');
    const broken = pages.flatMap((page) =>
      [...read(page).matchAll(/(?:href|src)="(?!https?:)([^"#]*)#?([^"]*)"/g)].flatMap(([link, file, heading]) => {
        const target = file || page;
        const holds =
          existsSync(join(MANUAL, target)) && (!heading || read(target).includes(`id="${decodeURI(heading)}"`));
        return holds ? [] : `${page}: ${link}`;
      }),
    );
    expect(pages).toContain('glossary.html');
    expect(broken).toEqual([]);
  });
});

describe.skipIf(lacksChromium())('help', () => {
  const open = applicationPages({ map: false });

  it("gives this plan's limits in one click, a term's sentence on hover, and the manual", async () => {
    const page = await open(linkTo({ ...SMALL, conductivity: '8mS/m' }));
    await page
      .locator('.legend h2 small')
      .first()
      .hover({ position: { x: 20, y: 6 } });
    await eventually(() => page.locator('.term-tip').innerText()).toContain('60 dBµV/m is 1 mV/m');

    await press(page, 'Limits');
    const limits = page.locator('dialog .notes');
    expect(await limits.innerText()).toMatch(/Only the ground wave.*The earth is smooth.*Frozen soil/s);
    expect(await limits.innerText()).not.toContain('a guess');
    expect(await page.locator('dialog .terms').innerText()).toContain('EMRP');

    const [manual] = await Promise.all([page.waitForEvent('popup'), page.getByText('More in the manual').click()]);
    expect(await manual.locator(':target').innerText()).toBe('What is not modelled');
  });
});

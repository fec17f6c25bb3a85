import { deflateRawSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { linkFragment, readLinkFragment } from '../../../src/web/state/link.js';

/** Users keep links. This one must open, with these settings, in every release: never edit it. */
const VERSION_1 =
  '#v1=LZDBbsIwEER_Be3ZhABNi3zmUClC7aVcEAc3XsOqsZ2uHRBFSP2H_mG_pOuK69gz82avkDoMhimCvsIJOVEMoOcKgvEIGjami2Hy-_0zeWrqycfzFyjIbELylDNycfUmg14uqpWCvpinq2X1qMAxfo4YuksrJi1uBUM8I7dn0E19U8DG0phaD3pRy6OLjCmXQEc9JtA7SQ521kXBqjI52EsBHjBY4fLRUgJJyegHZJNHFtzdtFHzZi_yifBcsu4zLDmHLDQo_PKfov1f2UU_GMbXu1KXhhP26_dxK9oG9EMhI-ztW6BcerczX05AHl_c2lxECnQ4ZtHiYDrKotRVU5JDjiPLDmf6hLfbHw';

const fragmentOf = (text) => `#v1=${deflateRawSync(text).toString('base64url')}`;

describe('a link', () => {
  it('of version 1 opens', () => {
    expect(readLinkFragment(VERSION_1)).toMatchObject({
      scenario: {
        version: 1,
        name: 'Macon – 750 kHz',
        transmitter: { lat: 32.8, lon: -83.6, frequencyKHz: 750, powerKw: 50 },
        radiusKm: 200,
        forest: { files: ['land/cover.tif'], legend: 'modis' },
        temperature: [-5, 15],
      },
      view: {
        name: 'difference',
        period: 1,
        comparePeriod: 0,
        levelDbuVPerM: 40,
        fieldUnit: 'mV/m',
        timeOfDay: 'night',
        opacity: 0.5,
        contours: false,
      },
    });
  });

  it('restores the settings that it was made from', () => {
    const settings = readLinkFragment(VERSION_1);
    expect(readLinkFragment(linkFragment(settings))).toEqual(settings);
  });

  it('falls back on the defaults for view settings that this release lacks', () => {
    const { scenario } = readLinkFragment(VERSION_1);
    const view = { name: 'no-such-view', period: 3, opacity: 7, onlineBasemap: true };
    const opened = readLinkFragment(fragmentOf(JSON.stringify({ scenario, view }))).view;
    expect(opened).toMatchObject({ name: 'field', period: 3, opacity: 0.85 });
    expect(opened).not.toHaveProperty('onlineBasemap');
  });

  it("holds no URL's password or signed query, and says so", () => {
    const { scenario, view } = readLinkFragment(VERSION_1);
    const forest = 'https://me:hush@example.org/cover.tif?sig=hush';
    const opened = readLinkFragment(linkFragment({ scenario: { ...scenario, forest }, view })).scenario;
    expect(JSON.stringify(opened)).not.toContain('hush');
    expect(opened).toMatchObject({
      forest: 'https://example.org/cover.tif',
      notes: [expect.stringMatching(/password/)],
    });
  });

  it('has its secrets again in the tab that made it', () => {
    const stored = new Map();
    vi.stubGlobal('sessionStorage', {
      getItem: (key) => stored.get(key),
      setItem: (key, text) => stored.set(key, text),
    });
    onTestFinished(() => void vi.unstubAllGlobals());
    const { scenario, view } = readLinkFragment(VERSION_1);
    const signed = { ...scenario, forest: 'https://example.org/cover.tif?sig=hush' };
    expect(readLinkFragment(linkFragment({ scenario: signed, view })).scenario).toEqual(signed);
    expect(readLinkFragment(VERSION_1).scenario).toEqual(scenario);
  });

  it('is told from any other fragment', () => {
    expect(readLinkFragment('#top')).toBeUndefined();
  });

  it.each([
    ['cut short', VERSION_1.slice(0, -40), /damaged or cut short/],
    ['larger than any scenario', fragmentOf(`{"scenario":"${'a'.repeat(2e7)}"}`), /damaged or cut short/],
    ['from a later release', '#v2=abc', /newer release/],
    ['of a faulty scenario', fragmentOf('{"scenario":{"radiusKm":5}}'), /transmitter/],
  ])('that is %s is refused with the cause', (_, fragment, message) => {
    expect(() => readLinkFragment(fragment)).toThrow(message);
  });
});

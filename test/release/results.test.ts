import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { copyInputs } from '../../scripts/release/inputs.js';
import { SCENARIOS, sampleFields, sampleMaps, withSampleFiles } from '../../scripts/release/results.js';
import * as library from '../../src/node.js';
import { readLinkFragment } from '../../src/web/state/link.js';
import { parseViewSettings } from '../../src/web/state/view-settings.js';
import { expectSameMaps, expectSameValues, recorded } from '../support/release.js';
import { ROOT, scratchFolder } from '../support/tools.js';

const folder = copyInputs(scratchFolder());

describe('the results of 0.1.0', () => {
  const maps = recorded('maps');

  // The wide network of version-1 is slow, so test/e2e/release maps it.
  it.each(['sample', 'plain', 'millington', 'rich'])('hold in every map of the scenario %s', async (name) => {
    expectSameMaps(await sampleMaps(library, await SCENARIOS[name](library, folder)), maps[name]);
  });

  it('hold at points and along a radial', async () => {
    const now = await sampleFields(library, folder);
    for (const [name, values] of Object.entries(recorded('fields'))) expectSameValues(now[name], values, name);
  });
});

describe('a share link of 0.1.0', () => {
  const link = recorded('link');
  const open = () => readLinkFragment(readFileSync(join(folder, 'link.txt'), 'utf8').trim());

  it('opens with its scenario and view', () => expect(open()).toMatchObject(link.opened));

  it('gives its maps', async () => {
    expectSameMaps(await sampleMaps(library, withSampleFiles(open().scenario, ROOT)), link.maps);
  });

  it('may name any view that there was', () => {
    expect(link.viewNames.map((name) => parseViewSettings({ name }).name)).toEqual(link.viewNames);
  });
});

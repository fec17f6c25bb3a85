import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { predict } from '../../../src/node.js';
import { lacksChromium } from '../../support/application.js';
import { launchChromium } from '../../support/browser.js';
import { differences, largest } from '../../support/scenes.js';
import { staticHost } from '../../support/static-host.js';
import { ROOT, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const FOREST = join(ROOT, 'sample-data/ecoclimap_europe_forest_pct.tif');
/** Large enough to be solved in workers. */
const SCENARIO = {
  transmitter: { lat: 61, lon: 25, frequencyKHz: 252, powerKw: 10 },
  radiusKm: 200,
  temperature: [-5, 15],
  pixelM: 5000,
};

/** A page that gives the test a function to predict with. */
const pageOf = (library, options) => `<script type="module">
import { predict } from '${library}';
window.run = async (scenario, bytes) => {
  const files = new Map([['forest.tif', new Blob([new Uint8Array(bytes)])]]);
  const result = await predict({ ...scenario, forest: 'forest.tif' }, { files, threads: 2, ${options} });
  return { values: Array.from(result.field.bands[1].values), names: (await result.files()).map((file) => file.name) };
};
</script>`;

async function expectSameAsInNode(site) {
  const { url, asked } = await staticHost(site, '/');
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  const { values, names } = await page.evaluate((given) => window.run(...given), [SCENARIO, [...readFileSync(FOREST)]]);
  const { field } = await predict({ ...SCENARIO, forest: FOREST });
  expect(largest(differences(Float32Array.from(values), field.bands[1].values))).toBeLessThan(0.01);
  expect(names).toContain('field-strength.tif');
  expect(asked.join()).toMatch(/browser-worker/);
}

describe.skipIf(lacksChromium())('the library in a browser', () => {
  beforeAll(() => {
    for (const part of ['package.json', 'dist/browser', 'layers']) {
      cpSync(join(ROOT, part), join(folder, 'node_modules/forestwave', part), { recursive: true });
    }
    writeFileSync(join(folder, 'index.html'), pageOf('./node_modules/forestwave/dist/browser/index.js', ''));
  });

  it('predicts as in Node when served as it is', () => expectSameAsInNode(folder));

  it('predicts as in Node through a bundler', async () => {
    const root = join(folder, 'bundled');
    mkdirSync(root);
    writeFileSync(join(root, 'index.html'), pageOf('forestwave', "builtinUrl: '/layers/'"));
    await build({ root, configFile: false, logLevel: 'error' });
    cpSync(join(ROOT, 'layers'), join(root, 'dist/layers'), { recursive: true });
    await expectSameAsInNode(join(root, 'dist'));
  });
});

// Records what a release offers and computes, for test/release and test/e2e/release.
// node scripts/run.mjs scripts/record-release.ts BUILT_CHECKOUT_OF_THE_RELEASE
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type * as Forestwave from '../src/node.js';
import { COMMANDS, commandFacts, exportFacts, flagFacts, serveFacts } from './release/commands.js';
import { schemaFacts } from './release/facts.js';
import { copyInputs, FIXTURES } from './release/inputs.js';
import { SCENARIOS, sampleFields, sampleMaps, withSampleFiles } from './release/results.js';

if (!process.argv[2]) throw new Error('Name the folder of a built release.');
const root = resolve(process.argv[2]);
const read = (path: string): string => readFileSync(resolve(root, path), 'utf8');

/** A fact a line, but a map's pixels all on one. */
function save(name: string, value: unknown): void {
  const text = JSON.stringify(value, null, 1).replace(/\[[-+\d\s.,enul]+\]/g, (list) => list.replace(/\s/g, ''));
  writeFileSync(join(FIXTURES, `${name}.json`), `${text}\n`);
}

const folder = copyInputs(mkdtempSync(join(tmpdir(), 'forestwave-')));
const library: typeof Forestwave = await import(/* @vite-ignore */ join(root, 'dist/node/index.js'));
const { readLinkFragment } = await import(/* @vite-ignore */ join(root, 'src/web/state/link.ts'));

save('flags', await flagFacts(root));
save('routes', await serveFacts(root, folder));
save('exports', { node: await exportFacts(root, 'node'), browser: await exportFacts(root, 'browser') });

const commands: Record<string, string[]> = {};
for (const command of COMMANDS) commands[command] = await commandFacts(root, folder, command);
save('commands', commands);

const parsed = (name: string): unknown => library.parseScenario(JSON.parse(read(join(folder, `${name}.json`))));
save('scenario', {
  schema: schemaFacts(JSON.parse(read('scenario.schema.json'))),
  parsed: { plain: parsed('plain'), rich: parsed('rich'), 'version-1': parsed('version-1') },
});

const maps: Record<string, unknown> = {};
for (const [name, load] of Object.entries(SCENARIOS))
  maps[name] = await sampleMaps(library, await load(library, folder));
save('maps', maps);
save('full-sample', await sampleMaps(library, await library.sampleScenario()));
save('fields', await sampleFields(library, folder));

const opened = readLinkFragment(read(join(folder, 'link.txt')).trim());
const viewList = read('src/web/state/view-settings.ts').match(/VIEW_NAMES = \[([^\]]+)\]/)?.[1];
save('link', {
  opened,
  viewNames: viewList?.match(/[a-z-]+/g),
  maps: await sampleMaps(library, withSampleFiles(opened.scenario, root)),
});

rmSync(folder, { recursive: true });

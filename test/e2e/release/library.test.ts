import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exportFacts } from '../../../scripts/release/commands.js';
import { copyInputs, FIXTURES } from '../../../scripts/release/inputs.js';
import { SCENARIOS, sampleMaps } from '../../../scripts/release/results.js';
import { expectSameMaps, expectStillHolds, recorded } from '../../support/release.js';
import { ROOT, scratchFolder } from '../../support/tools.js';

const folder = copyInputs(scratchFolder());

describe('the library of 0.1.0', () => {
  it.each(['node', 'browser'] as const)('keeps its exports and session methods for %s', async (build) => {
    expectStillHolds(await exportFacts(ROOT, build), recorded('exports')[build]);
  });

  it.each([
    ['node', '--module nodenext'],
    ['browser', '--module esnext --moduleResolution bundler'],
  ])('keeps its types for %s', (build, resolution) => {
    const flags = `--ignoreConfig --noEmit --strict --target es2022 ${resolution}`.split(' ');
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const program = join(FIXTURES, `program-${build}.ts`);
    const { stdout, status } = spawnSync(process.execPath, [tsc, ...flags, program], { encoding: 'utf8' });
    expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
  });

  it('maps the sample as it did, at the default resolution', async () => {
    const library = await import(join(ROOT, 'dist/node/index.js'));
    expectSameMaps(await sampleMaps(library, await library.sampleScenario()), recorded('full-sample'));
  });

  it('maps the stored scenario of version 1 as it did', async () => {
    const library = await import(join(ROOT, 'dist/node/index.js'));
    const scenario = await SCENARIOS['version-1'](library, folder);
    expectSameMaps(await sampleMaps(library, scenario), recorded('maps')['version-1']);
  });
});

import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromFile } from 'geotiff';
import { beforeAll, describe, expect, it } from 'vitest';
import { ROOT, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();

/** Offline, as every test is. `.ci/run` checks the install from a git address, which needs a registry. */
const environment = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(cache|registry|userconfig))|NODE_ENV)/.test(name),
    ),
  ),
  npm_config_offline: 'true',
  npm_config_audit: 'false',
};
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env: environment, encoding: 'utf8', stdio: 'pipe' });

function install(source) {
  const project = join(folder, 'project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  // Given as a folder, the one dependency needs no look-up in a registry.
  cpSync(join(ROOT, 'node_modules/zod'), join(project, 'zod'), { recursive: true });
  run(project, 'npm', 'install', '--omit=dev', './zod', source);
  return project;
}

describe('the packed package', () => {
  let tarball: string;
  let project: string;
  beforeAll(() => {
    const [{ filename }] = JSON.parse(
      run(ROOT, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', folder),
    );
    tarball = join(folder, filename);
    project = install(tarball);
  });

  it('is under 18 MB', () => expect(statSync(tarball).size).toBeLessThan(18e6));

  it('predicts the sample', async () => {
    run(project, join(project, 'node_modules/.bin/forestwave'), 'predict', '--sample', '--out', 'out');
    const tiff = await fromFile(join(project, 'out/field-strength.tif'));
    expect((await tiff.getImage()).getSamplesPerPixel()).toBe(12);
    await tiff.close();
  });

  it('validates the model', () => {
    expect(run(project, join(project, 'node_modules/.bin/forestwave'), 'validate')).toMatch(/Table 2/);
  });

  it("runs the README's program, with its types", () => {
    const [, program] = /```ts\n([^`]+)```/.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'));
    for (const name of ['program.ts', 'program.js']) writeFileSync(join(project, name), program);
    const flags = '--noEmit --strict --module nodenext --target es2022 program.ts'.split(' ');
    run(project, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags);
    run(project, process.execPath, 'program.js');
    expect(existsSync(join(project, 'coverage/field-strength.tif'))).toBe(true);
  });

  it('serves the application', async () => {
    const server = spawn(join(project, 'node_modules/.bin/forestwave'), ['serve', '--port', '0'], { cwd: project });
    try {
      const address = await new Promise<string>((resolve, reject) => {
        const listen = (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]);
        server.stdout.on('data', listen);
        server.on('exit', (code) => reject(new Error(`serve ended with ${code}`)));
      });
      const [, script] = /src="([^"]+\.js)"/.exec(await (await fetch(address)).text());
      for (const path of [script, 'sample-data/scenario.json'])
        expect((await fetch(new URL(path, address))).status).toBe(200);
    } finally {
      server.kill();
    }
  });
});

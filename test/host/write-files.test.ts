import { spawnSync } from 'node:child_process';
import fs, { mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { basename, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { recordFile } from '../../src/export/record.js';
import { writeFiles } from '../../src/host/write-files.js';
import { scratchFolder } from '../support/tools.js';

const root = scratchFolder();
const newFolder = () => mkdtempSync(join(root, 'out-'));
const filesOf = (names, content) => names.map((name) => ({ name, content }));
const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

/** Writes as `predict` does, and gives the warnings. */
async function run(folder, names, options = {}) {
  const files = filesOf(names, 'result');
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const record = await recordFile('summary.json', {}, files);
  await writeFiles(folder, [...files, record], { clearEarlierRun: true, onWarning, ...options });
  return warnings.join();
}

/** Stands in for a file system that this one is not. */
function patch(name, make) {
  const real = fs.promises[name];
  fs.promises[name] = make(real);
  syncBuiltinESMExports();
  onTestFinished(() => {
    fs.promises[name] = real;
    syncBuiltinESMExports();
  });
}

const refusal = (code) => Promise.reject(Object.assign(new Error(code), { code }));

describe('a second run into a folder', () => {
  it("removes the first run's unchanged files and a GIS's notes, and names what was changed", async () => {
    const folder = newFolder();
    await run(folder, ['field-strength.tif', 'phase.tif', 'coverage.kmz', 'report.html']);
    const mine = ['mine.tif', 'mine.tif.aux.xml', 'report.html'];
    for (const name of [...mine, 'phase.tif.aux.xml', 'field-strength.tif.aux.xml']) {
      writeFileSync(join(folder, name), 'mine');
    }
    // The third run no longer has a checksum of the report.
    for (let again = 0; again < 2; again++) {
      expect(await run(folder, ['field-strength.tif'])).toMatch(/also holds report\.html, which/);
      expect(readdirSync(folder)).toEqual(['field-strength.tif', ...mine, 'summary.json']);
    }
  });

  it('names, and keeps, the results of a run that kept no checksums', async () => {
    const folder = newFolder();
    await writeFiles(folder, filesOf(['summary.json', 'phase.png', 'notes.txt'], '{}'));
    expect(await run(folder, [])).toMatch(/also holds phase\.png, which/);
    expect(readdirSync(folder)).toEqual(['notes.txt', 'phase.png', 'summary.json']);
  });

  it('keeps a result that is now an input, by whatever name', async () => {
    const folder = newFolder();
    await run(folder, ['sites.csv']);
    symlinkSync(folder, `${folder}-link`, 'junction');
    expect(await run(folder, [], { inputs: [`${folder}-link/sites.csv`] })).toBe('');
    expect(readdirSync(folder)).toEqual(['sites.csv', 'summary.json']);
  });

  it('removes nothing outside the folder, whatever the record says', async () => {
    const folder = newFolder();
    const [outside] = filesOf(['../outside.txt'], 'mine');
    await writeFiles(join(folder, 'out'), [outside, await recordFile('summary.json', {}, [outside])]);
    await run(join(folder, 'out'), []);
    expect(readdirSync(folder)).toEqual(['out', 'outside.txt']);
  });

  it("leaves another command's files, and all files unless it is asked to clear", async () => {
    const folder = newFolder();
    await run(folder, ['report.html']);
    await writeFiles(folder, filesOf(['residuals.csv'], 'fit'), { clearEarlierRun: true });
    await run(folder, ['phase.tif'], { clearEarlierRun: undefined });
    await run(folder, []);
    expect(readdirSync(folder)).toEqual(['report.html', 'residuals.csv', 'summary.json']);
  });

  it('clears the temporary files of killed runs, but not of one that is writing', async () => {
    const folder = newFolder();
    const ended = spawnSync(process.execPath, ['--version']).pid;
    const kept = [`c.tif.${process.pid}-0123abcd.partial`, 'film.partial'];
    for (const name of ['a.tif.0123abcd.partial', `b.tif.${ended}-0123abcd.partial`, ...kept]) {
      writeFileSync(join(folder, name), '');
    }
    await writeFiles(folder, filesOf(['z'], ''));
    expect(readdirSync(folder)).toEqual([...kept, 'z']);
  });

  it('may go on beside another', async () => {
    const folder = newFolder();
    await Promise.all([writeFiles(folder, filesOf(['a'], '1')), writeFiles(folder, filesOf([...'bcd'], '2'))]);
    expect(contents(folder)).toEqual({ a: '1', b: '2', c: '2', d: '2' });
  });
});

describe('a file that another program holds', () => {
  function hold(name, times) {
    let count = 0;
    patch(
      'rename',
      (real) => (from, to) => (basename(to) === name && count++ < times ? refusal('EBUSY') : real(from, to)),
    );
  }

  it('is replaced once it is let go', async () => {
    const folder = newFolder();
    await writeFiles(folder, filesOf(['a', 'b'], 'old'));
    hold('b', 2);
    await writeFiles(folder, filesOf(['a', 'b'], 'new'));
    expect(contents(folder)).toEqual({ a: 'new', b: 'new' });
  });

  it.each([true, false])('is named, and the folder left as it was (with links: %s)', async (links) => {
    const folder = newFolder();
    await run(folder, ['a.tif', 'stale.kmz', 'sites.csv']);
    writeFileSync(join(folder, 'a.tif'), 'old');
    const before = contents(folder);
    hold('sites.csv', Infinity);
    if (!links) patch('link', () => () => refusal('ENOTSUP'));
    await expect(run(folder, ['a.tif', 'new.tif', 'sites.csv'])).rejects.toThrow(
      /sites\.csv cannot be replaced \(EBUSY\)\. Close it .* No file was changed/,
    );
    expect(contents(folder)).toEqual(before);
  });
});

it('tells an input from a file whose number differs only past 2^53', async () => {
  const folder = newFolder();
  mkdirSync(join(folder, 'out'));
  const [input] = await writeFiles(folder, filesOf(['input', 'out/a'], 'old'));
  patch('stat', (real) => async (path, options) => {
    const ino = 2n ** 60n + (path === input ? 1n : 2n);
    return Object.assign(await real(path, options), { ino: options?.bigint ? ino : Number(ino) });
  });
  await writeFiles(join(folder, 'out'), filesOf(['a'], 'new'), { inputs: [input] });
  expect(contents(join(folder, 'out'))).toEqual({ a: 'new' });
  await expect(writeFiles(folder, filesOf(['input'], 'new'), { inputs: [input] })).rejects.toThrow(/is an input/);
});

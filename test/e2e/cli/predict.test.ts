import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { start } from '../../support/mirror.js';
import { CLI, forestwave, lacksGdal, PYTHON, ROOT, run, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const FOREST = join(ROOT, 'sample-data/ecoclimap_europe_forest_pct.tif');
const SMALL =
  '--lat 61 --lon 25 --frequency-khz 350 --power-kw 1 --radius-km 20 --pixel-m 500 --forest 60 --temperature -5,15'.split(
    ' ',
  );
/** The small run without one of its flags. */
const changed = (flag) => SMALL.filter((word, i) => word !== flag && SMALL[i - 1] !== flag);
const predict = (...args) => forestwave(['predict', ...args], folder);
const summaryOf = (...args) => JSON.parse(predict(...args, '--json').stdout);

describe('predict', () => {
  it('prints with --json just what it writes as summary.json', () => {
    const { stdout } = predict(...SMALL, '--out', 'plain', '--json');
    expect(readdirSync(join(folder, 'plain'))).toEqual(['field-strength.png', 'field-strength.tif', 'summary.json']);
    expect(stdout).toBe(readFileSync(join(folder, 'plain/summary.json'), 'utf8'));
    expect(JSON.parse(stdout).periods).toHaveLength(2);
  });

  it('repeats a run from its summary', () => {
    predict(...changed('--forest'), '--forest', FOREST, '--out', 'first');
    predict('first/summary.json', '--out', 'again');
    const [first, again] = ['first', 'again'].map((out) => readFileSync(join(folder, out, 'field-strength.tif')));
    expect(again.equals(first)).toBe(true);
  });

  it("lets flags complete and override a scenario, whose paths are its own folder's", () => {
    mkdirSync(join(folder, 'site'));
    copyFileSync(FOREST, join(folder, 'site/trees.tif'));
    const stored = {
      transmitter: { lat: 61, lon: 25, frequencyKHz: 350, cmfV: 300 },
      forest: 'trees.tif',
      temperature: 15,
    };
    writeFileSync(join(folder, 'site/plan.json'), JSON.stringify(stored));
    const { scenario } = summaryOf('site/plan.json', '--radius-km', 5, '--power-kw', 4, '--forest-legend', 'percent');
    expect(scenario.transmitter).toEqual({ lat: 61, lon: 25, frequencyKHz: 350, powerKw: 4 });
    expect(scenario.forest).toEqual({ files: [expect.stringMatching(/site.trees\.tif$/)], legend: 'percent' });
  });

  it('expands a wildcard that the shell has not', () => {
    const { scenario } = summaryOf(...changed('--forest'), '--forest', join(ROOT, 'sample-data/eco*_pc?.tif'));
    expect(scenario.forest).toBe(FOREST);
  });

  it('falls back on the plain solver where there is no WebAssembly', () => {
    const without = [
      '--import',
      'data:text/javascript,delete globalThis.WebAssembly',
      CLI,
      'predict',
      ...SMALL,
      '--threads',
      '1',
      '--json',
    ];
    const { stdout } = run(process.execPath, [...without, '--out', join(folder, 'fallback')]);
    expect(JSON.parse(stdout).periods).toEqual(summaryOf(...SMALL, '--plain').periods);
  });

  it("drops the sample's names once it is moved", () => {
    const { scenario } = summaryOf('--sample', '--lat', 63, '--radius-km', 5, '--radials', 8, '--pixel-m', 500);
    expect([scenario.name, scenario.transmitter.name]).toEqual([undefined, undefined]);
  });

  it('needs no forest or temperature with --no-forest', () => {
    expect(summaryOf(...SMALL.slice(0, 12), '--no-forest').periods).toHaveLength(1);
  });

  it('never overwrites an input', () => {
    mkdirSync(join(folder, 'clash'));
    copyFileSync(FOREST, join(folder, 'clash/field-strength.tif'));
    const { status, stderr } = predict(
      ...changed('--forest'),
      '--forest',
      'clash/field-strength.tif',
      '--out',
      'clash',
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(/is an input/)]);
    expect(readdirSync(join(folder, 'clash'))).toEqual(['field-strength.tif']);
    expect(readFileSync(join(folder, 'clash/field-strength.tif')).equals(readFileSync(FOREST))).toBe(true);
  });

  it('shows progress, and stops at Ctrl-C with nothing written', async () => {
    const out = join(folder, 'stopped');
    const { child, done } = start(['predict', '--sample', '--radials', 36_000, '--step-m', 50, '--out', out]);
    child.stderr.on('data', (text) => !child.killed && text.includes('%') && child.kill('SIGINT'));
    const { status, stderr } = await done;
    expect([status, stderr]).toEqual([130, expect.stringMatching(/\d+%\n(.*\n)*Stopped/)]);
    expect(existsSync(out)).toBe(false);
  });

  writeFileSync(join(folder, 'cut.tif'), readFileSync(FOREST).subarray(0, 30_000));
  it.each([
    ['--frequency-khz 5', /--frequency-khz: .*5 kHz, is out of range.* 10 to 3000/],
    ['--frequency-khz 3001', /--frequency-khz: .*out of range/],
    ['--lat 91', /--lat: .*-90 to 90/],
    ['--lon -181', /--lon: .*-180 to 180/],
    ['--lat 60,5', /--lat.*point for decimals/],
    ['--power-kw 0', /--power-kw: .*out of range/],
    ['--radius-km 2001', /--radius-km: .*1 to 2000 km/],
    ['--forest 101', /--forest: .*100/],
    ['--forest 60 cut.tif', /--forest: .*one value, or only files/],
    ['--forest gone.tif', /--forest: .*gone\.tif does not exist/],
    ['--forest cut.tif', /--forest: .*cut\.tif.*(truncated|cut short)/],
    ['--conductivity 8', /--conductivity: .*mS\/m/],
    ['--forest-legend corine', /--forest-legend describes a file/],
    ['--threads 0', /--threads/],
    ['--out cut.tif', /--out: .*is a file/],
    ['--outputs colour', /--outputs: .*Use one of/],
    ['--frequncy-khz 300', /Did you mean --frequency-khz/],
  ])('exits with 2 and one message for %s', (flags, message) => {
    const base = changed(flags.split(' ')[0]);
    const { status, stdout, stderr } = predict(...base, '--out', 'refused', '--json', ...flags.split(' '));
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(existsSync(join(folder, 'refused'))).toBe(false);
  });
});

describe.skipIf(lacksGdal())('predict, with GDAL', () => {
  it('refuses a picture with no georeferencing', () => {
    run('gdal_translate', ['-co', 'PROFILE=BASELINE', FOREST, join(folder, 'picture.tif')]);
    const { status, stderr } = predict('--sample', '--forest', 'picture.tif');
    expect([status, stderr]).toEqual([2, expect.stringMatching(/picture\.tif.*georeferenc/)]);
  });

  it('writes every map as a cloud-optimised GeoTIFF that opens without a warning', () => {
    const outputs = 'seasonal-difference,worst-period,forest-loss,phase,attenuation,impedance,inputs,uncertainty';
    predict(
      '--sample',
      '--temperature',
      '-5,15',
      '--radials',
      90,
      '--daily-range-c',
      8,
      '--outputs',
      outputs,
      '--out',
      'all',
    );
    const maps = readdirSync(join(folder, 'all')).filter((name) => name.endsWith('.tif'));
    expect(maps).toHaveLength(15);
    expect(maps).toContain('ground-conductivity.tif');
    for (const file of maps.map((name) => join(folder, 'all', name))) {
      expect(run('gdalinfo', ['-checksum', file]).stderr).toBe('');
      const { stdout } = run(PYTHON, [
        '-m',
        'osgeo_utils.samples.validate_cloud_optimized_geotiff',
        '--full-check=yes',
        file,
      ]);
      expect(stdout).toMatch(/^\S+ is a valid cloud optimized GeoTIFF/);
    }
  });
});

describe('the command line', () => {
  const commands = [...forestwave(['--help']).stdout.matchAll(/^ {2}([a-z]+) /gm)].map((match) => match[1]);

  it.each(commands.filter((name) => !['help', 'forestwave'].includes(name)))(
    'has help with an example for %s',
    (name) => {
      expect(forestwave([name, '--help']).stdout).toMatch(new RegExp(`Examples?:\\n +forestwave ${name}`));
    },
  );

  it('gives the impedance of Table 2', () => {
    const flags =
      '--frequency-khz 350 --temperature -5 --conductivity 25mS/m --permittivity 20 --canopy-curve as-printed';
    expect(JSON.parse(forestwave(['impedance', '--json', ...flags.split(' ')]).stdout)).toEqual({
      modulus: expect.closeTo(0.049, 4),
      argumentDeg: expect.closeTo(-52.6, 1),
      canopyConductivity: 2.5e-6,
    });
  });

  it('names the flag of an impossible temperature', () => {
    const { status, stderr } = forestwave(['impedance', '--frequency-khz', 350, '--temperature', 288]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/--temperature: .*288 °C, is out of range/)]);
  });
});

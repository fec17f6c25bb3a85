import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { fail, serveFiles } from '../../support/file-server.js';
import { start } from '../../support/mirror.js';
import { ROOT, scratchFolder } from '../../support/tools.js';

const FOREST = readFileSync(join(ROOT, 'sample-data/ecoclimap_europe_forest_pct.tif'));
const FILES = {
  '/forest.tif': FOREST,
  '/other/forest.tif': FOREST,
  '/forest.zip': zipSync({ 'forest.tif': FOREST }),
  '/sites.csv': Buffer.from('name,lat,lon\nFarm,61.1,25.1\n'),
  '/readings.csv': Buffer.from(
    'lat,lon,field_dbuv_per_m\n61.05,25,82\n61.1,25.1,74\n60.9,25,76\n61,25.3,71\n61,24.8,76\n',
  ),
};

it("reads URLs with their secrets, writes none of them, and keeps one command's files from another", async () => {
  const server = await serveFiles(
    (path) => FILES[path],
    (exchange) => {
      const { url, headers } = exchange.request;
      if (!url.endsWith('?sig=hush') || headers.authorization !== `Basic ${btoa('me:hush')}`) fail(exchange, 403);
    },
  );
  const url = (name) => `${server.url.replace('//', '//me:hush@')}/${name}?sig=hush`;
  const options = scratchFolder();
  const out = join(options, 'out');
  const site = ['--lat', 61, '--lon', 25, '--forest', url('forest.tif'), '--temperature', 10, '--json'];
  const run = [...site, '--frequency-khz', 252, '--power-kw', 1, '--radius-km', 20, '--radials', 24, '--pixel-m', 1000];
  const [a, b] = ['forest.tif', 'other/forest.tif'].map((name) => {
    const transmitter = { lat: 61, lon: 25, frequencyKHz: 252, powerKw: 1 };
    const path = join(options, `${name.length}.json`);
    writeFileSync(
      path,
      JSON.stringify({ transmitter, radiusKm: 20, radials: 24, pixelM: 1000, forest: url(name), temperature: 10 }),
    );
    return path;
  });
  const printed = [];
  for (const [status, ...args] of [
    [0, 'predict', ...run, '--outputs', 'phase', '--out', out],
    [0, 'calibrate', url('readings.csv'), ...run, '--out', out],
    [0, 'predict', ...run, '--sites', url('sites.csv'), '--outputs', 'report,kmz,contours', '--out', out],
    [0, 'compare', a, b, '--out', out],
    [0, 'inspect', '--lat', 61, '--lon', 25, '--forest', url('forest.zip')],
    [2, 'inspect', ...site, '--canopy-height', url('missing.tif')],
  ]) {
    const result = await start(args).done;
    expect(result.status, result.stderr).toBe(status);
    printed.push(result.stdout, result.stderr);
  }
  const names = readdirSync(out);
  expect(names).toEqual(expect.arrayContaining(['scenario.json', 'residuals.csv', 'report.html', 'sites.csv']));
  expect(names).not.toContain('phase.tif');
  const zipped = Object.values(unzipSync(readFileSync(join(out, 'coverage.kmz'))));
  const written = [...names.map((name) => readFileSync(join(out, name))), ...zipped];
  expect([...printed, ...written].filter((each) => Buffer.from(each).includes('hush'))).toEqual([]);
  expect(JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')).scenario.forest).toBe(`${server.url}/forest.tif`);
});

import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request, type Server } from 'node:http';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { applicationServer } from '../../../src/cli/serve/server.js';
import { ROOT, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const scenarioPath = join(folder, 'plan/scenario.json');
const RASTER = join(ROOT, 'sample-data/ecoclimap_europe_forest_pct.tif');
const SCENARIO = {
  transmitter: { lat: 61, lon: 25, frequencyKHz: 252, powerKw: 1 },
  radiusKm: 50,
  forest: 'tiles',
  canopyHeight: '../höjd #1.tif',
  temperature: 10,
};

const SCRIPT = 'console.log(1);\n'.repeat(1000);

let server: Server;

/** Sends the path exactly as written, which `fetch` would tidy. */
async function ask(path, options = {}) {
  const [response] = await once(
    request({ host: '127.0.0.1', port: server.address().port, path, ...options }).end(),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: Buffer.concat(await response.toArray()) };
}

async function restart(scenario = scenarioPath) {
  server?.close().closeAllConnections();
  server = applicationServer(join(folder, 'site'), scenario);
  await once(server.listen(0, '127.0.0.1'), 'listening');
}

const servedFiles = async () => new Map(JSON.parse((await ask('/scenario/index.json')).body).files);

beforeAll(async () => {
  mkdirSync(join(folder, 'plan/tiles'), { recursive: true });
  for (const name of ['plan/tiles/a.tif', 'höjd #1.tif', 'unnamed.tif']) copyFileSync(RASTER, join(folder, name));
  for (const name of ['plan/tiles/a.tfw', 'plan/tiles/diary.txt', 'höjd #1.prj', 'höjd #1.docx', 'plan/private.txt']) {
    writeFileSync(join(folder, name), 'text');
  }
  writeFileSync(scenarioPath, JSON.stringify(SCENARIO));
  mkdirSync(join(folder, 'site/assets'), { recursive: true });
  writeFileSync(join(folder, 'site/index.html'), '<head></head>');
  writeFileSync(join(folder, 'site/assets/main.js'), SCRIPT);
  await restart();
});
afterAll(() => server.close().closeAllConnections());

describe('the server', () => {
  it('marks the page as having a scenario', async () => {
    expect(String((await ask('/')).body)).toBe('<head><meta name="forestwave-serves-scenario"></head>');
  });

  it("offers the scenario's files, a folder's tiles and their sidecars, and nothing beside them", async () => {
    const names = [...(await servedFiles()).keys()];
    expect(names.sort()).toEqual(['../höjd #1.prj', '../höjd #1.tif', 'tiles/a.tfw', 'tiles/a.tif']);
  });

  it.each([
    '/private.txt',
    '/scenario/files/private.txt',
    `/scenario/files/${Buffer.from('private.txt').toString('base64url')}`,
    '/../unnamed.tif',
    '/assets/..%2f..%2funnamed.tif',
    '/%2e%2e/plan/private.txt',
    '/assets',
    '/%E0%A4%A',
  ])('has nothing at %s', async (path) => {
    expect((await ask(path)).status).toBe(404);
  });

  it.each([
    ['bytes=10-19', 10, 20],
    ['bytes=1000-', 1000, undefined],
    ['bytes=-7', -7, undefined],
    ['bytes=5-999999999', 5, undefined],
  ])('answers the range %s', async (range, start, end) => {
    const { status, body } = await ask(`/${(await servedFiles()).get('../höjd #1.tif')}`, { headers: { range } });
    expect(status).toBe(206);
    expect(body.equals(readFileSync(RASTER).subarray(start, end))).toBe(true);
  });

  it('refuses a range past the end, and gives the size', async () => {
    const path = `/${(await servedFiles()).get('tiles/a.tfw')}`;
    const { status, headers } = await ask(path, { headers: { range: 'bytes=4-' } });
    expect([status, headers['content-range']]).toEqual([416, 'bytes */4']);
  });

  it.each([
    ['localhost:9000', 200],
    ['planner.example', 403],
    ['127.0.0.1.planner.example', 403],
  ])('answers the Host %s with %i', async (host, status) => {
    expect((await ask('/', { headers: { host } })).status).toBe(status);
  });

  it('compresses a whole script for a browser that can take it, and never a range', async () => {
    const asking = (encoding, more = {}) =>
      ask('/assets/main.js', { headers: { 'accept-encoding': encoding, ...more } });
    const { headers, body } = await asking('br, gzip');
    expect([headers['content-encoding'], String(gunzipSync(body))]).toEqual(['gzip', SCRIPT]);
    expect((await asking('gzip', { 'if-none-match': headers.etag })).status).toBe(304);
    expect(String((await asking('gzip;q=0')).body)).toBe(SCRIPT);
    expect(String((await asking('gzip', { range: 'bytes=8-10' })).body)).toBe('log');
  });

  it("gives an open page its files after a restart, but not another scenario's of the same name", async () => {
    const path = `/${(await servedFiles()).get('tiles/a.tif')}`;
    mkdirSync(join(folder, 'other/tiles'), { recursive: true });
    copyFileSync(RASTER, join(folder, 'other/tiles/a.tif'));
    copyFileSync(scenarioPath, join(folder, 'other/scenario.json'));
    await restart(join(folder, 'other/scenario.json'));
    expect((await ask(path)).status).toBe(404);
    await restart();
    expect((await ask(path)).status).toBe(200);
  });

  it('takes nothing in', async () => {
    expect((await ask('/', { method: 'PUT' })).status).toBe(405);
  });
});

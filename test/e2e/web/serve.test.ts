import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type Serving, serve } from '../../support/browser.js';
import { forestwave, ROOT, scratchFolder } from '../../support/tools.js';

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

let server: Serving;

/** Sends the path exactly as written, which `fetch` would tidy. */
async function ask(path, options = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port: server.port, path, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: Buffer.concat(await response.toArray()) };
}

const servedFiles = async () => new Map(JSON.parse((await ask('/scenario/index.json')).body).files);

beforeAll(async () => {
  mkdirSync(join(folder, 'plan/tiles'), { recursive: true });
  for (const name of ['plan/tiles/a.tif', 'höjd #1.tif', 'unnamed.tif']) copyFileSync(RASTER, join(folder, name));
  for (const name of ['plan/tiles/a.tfw', 'plan/tiles/diary.txt', 'höjd #1.prj', 'höjd #1.docx', 'plan/private.txt']) {
    writeFileSync(join(folder, name), 'text');
  }
  writeFileSync(scenarioPath, JSON.stringify(SCENARIO));
  server = await serve([scenarioPath, '--port', '0']);
});
afterAll(() => server.stop());

describe('serve', () => {
  it('serves the application', async () => {
    const page = await ask('/');
    const script = await ask(/src="\.(\/assets\/[^"]+\.js)"/.exec(page.body)[1]);
    expect([page.headers['content-type'], script.headers['content-type']]).toEqual([
      'text/html; charset=utf-8',
      'text/javascript; charset=utf-8',
    ]);
  });

  it("offers the scenario's files, a folder's tiles and their sidecars, and nothing beside them", async () => {
    const names = [...(await servedFiles()).keys()];
    expect(names.sort()).toEqual(['../höjd #1.prj', '../höjd #1.tif', 'tiles/a.tfw', 'tiles/a.tif']);
  });

  it.each([
    '/private.txt',
    '/scenario/files/private.txt',
    `/scenario/files/${Buffer.from('private.txt').toString('base64url')}`,
    '/../../package.json',
    '/layers/..%2f..%2f..%2fpackage.json',
    '/%2e%2e/node/cli.js',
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

  it('takes nothing in', async () => {
    expect((await ask('/', { method: 'PUT' })).status).toBe(405);
  });

  it.skipIf(process.platform !== 'linux')('listens on loopback alone', () => {
    const port = server.port.toString(16).toUpperCase().padStart(4, '0');
    const listening = readFileSync('/proc/net/tcp', 'utf8').matchAll(new RegExp(`(\\w+):${port} \\S+ 0A`, 'g'));
    expect([...listening].map(([, address]) => address)).toEqual(['0100007F']);
  });

  it('refuses a port that is in use, with the cure', () => {
    const { status, stderr } = forestwave(['serve', '--port', server.port]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/is in use\. Choose another with --port/)]);
  });

  it('takes the next port when the default is in use', async () => {
    const first = await serve([]);
    const second = await serve([]).finally(() => first.stop());
    await second.stop();
    expect(second.port).toBeGreaterThan(first.port);
  });

  it('refuses a faulty scenario before it listens', () => {
    writeFileSync(join(folder, 'bad.json'), JSON.stringify({ ...SCENARIO, radiusKM: 5 }));
    const { status, stdout, stderr } = forestwave(['serve', join(folder, 'bad.json'), '--port', '0']);
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining('Did you mean "radiusKm"')]);
  });

  it('stops cleanly on Ctrl-C, even with a connection open', async () => {
    const other = await serve();
    await (await fetch(other.url)).text();
    await other.stop();
    expect(other.child.exitCode).toBe(0);
  });
});

import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { applicationServer } from '../../../src/cli/serve/server.js';
import { serveFiles, stall } from '../../support/file-server.js';
import { scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const AREA = { lat: 61, lon: 25, radiusKm: 50 };

async function setUp(fault?) {
  const mirror = await serveFiles(() => undefined, fault);
  mkdirSync(join(folder, 'site'), { recursive: true });
  const baseUrl = `${mirror.url}/?key=hush`;
  const server = applicationServer(join(folder, 'site'), undefined, { baseUrl, cacheFolder: folder });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const post = (path, body = AREA, headers = {}, signal?) =>
    fetch(origin + path, {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { origin, 'content-type': 'application/json', ...headers },
      signal,
    });
  return { mirror, origin, post };
}

it('names the hosts and an amount without asking them', async () => {
  const { mirror, post } = await setUp();
  const { requests } = await (await post('/download/plan')).json();
  expect(requests.map(({ host }) => `http://${host}`)).toEqual(Array(3).fill(mirror.url));
  expect(requests.filter(({ roughBytes }) => roughBytes > 1e5 && roughBytes < 1e8)).toHaveLength(3);
  expect(mirror.log).toEqual([]);
});

it.each([
  [403, AREA, { origin: 'https://planner.example' }],
  [403, AREA, { origin: 'http://127.0.0.1:1' }],
  [403, AREA, { origin: 'null' }],
  [403, AREA, { 'sec-fetch-site': 'same-site' }],
  [403, AREA, { 'content-type': 'text/plain' }],
  [400, { ...AREA, baseUrl: 'elsewhere' }, {}],
  [400, { ...AREA, radiusKm: 5000 }, {}],
  [400, { ...AREA, lat: -70 }, {}],
  [400, 'x'.repeat(2000), {}],
])('answers a bad request (%#) with %i, and downloads nothing', async (status, body, headers) => {
  const { mirror, post } = await setUp();
  expect([(await post('/download', body, headers)).status, mirror.log]).toEqual([status, []]);
});

it("passes a failure on, without the mirror's secret", async () => {
  const { post } = await setUp();
  const lines = (await (await post('/download')).text()).trim().split('\n');
  expect(JSON.parse(lines.at(-1)).error).toMatch(/2\.1\.tif does not exist/);
});

it('stops downloading when the page hangs up', async () => {
  const controller = new AbortController();
  let closed = false;
  const { post } = await setUp((exchange) => {
    exchange.response.on('close', () => (closed = true));
    stall(Object.assign(exchange, { status: 200 }), () => controller.abort());
  });
  await post('/download', AREA, {}, controller.signal).catch(() => undefined);
  await expect.poll(() => closed, { timeout: 20_000 }).toBe(true);
});

it('serves nothing of the cache folder but downloaded layers', async () => {
  const { origin } = await setUp();
  const site = 'sites/61.00000_25.00000_50km_0123456789ab';
  mkdirSync(join(folder, site), { recursive: true });
  for (const name of ['mine.tif', `${site}/elevation.tif`]) writeFileSync(join(folder, name), 'bytes');
  const paths = [`${site}/elevation.tif`, 'mine.tif', `${site}/..%2f..%2fmine.tif`, site];
  const statuses = await Promise.all(paths.map(async (path) => (await fetch(`${origin}/${path}`)).status));
  expect(statuses).toEqual([200, 404, 404, 404]);
});

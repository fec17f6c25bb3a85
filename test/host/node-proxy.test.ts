import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { openUrl } from '../../src/formats/http/url-source.js';
import { nodeFiles } from '../../src/host/node-files.js';
import { proxyFor } from '../../src/host/node-proxy.js';
import { serveFiles } from '../support/file-server.js';

beforeEach(() => {
  for (const name of ['HTTP_PROXY', 'HTTPS_PROXY', 'NO_PROXY']) vi.stubEnv(name, '').stubEnv(name.toLowerCase(), '');
});
afterEach(() => vi.unstubAllEnvs());

/** Passes plain requests on to `origin` alone, and refuses tunnels. */
async function startProxy(origin) {
  const seen = [];
  const proxy = createServer((asked, answer) => {
    seen.push(asked.headers['proxy-authorization']);
    request(origin + new URL(asked.url).pathname, { headers: asked.headers }, (reply) =>
      reply.pipe(answer.writeHead(reply.statusCode, reply.headers)),
    ).end();
  }).on('connect', (_, socket) => socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n'));
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => proxy.close().closeAllConnections());
  return { host: `127.0.0.1:${proxy.address().port}`, seen };
}

it.each([
  ['https://data.example.org', '', 'secure:1'],
  ['http://data.example.org', '', 'plain:2'],
  ['https://data.example.org', 'other.org, example.org', undefined],
  ['https://data.example.org', '.example.org:443', undefined],
  ['https://data.example.org', 'ample.org,example.org:80', 'secure:1'],
  ['https://data.example.org', '*', undefined],
  ['http://localhost:8000', '', undefined],
])('chooses the way to %s with NO_PROXY=%s', (url, exempt, host) => {
  vi.stubEnv('HTTPS_PROXY', 'http://secure:1').stubEnv('http_proxy', 'plain:2').stubEnv('NO_PROXY', exempt);
  expect(proxyFor(new URL(url))?.host).toBe(host);
});

it('refuses a proxy of another kind, without showing its password', () => {
  vi.stubEnv('HTTPS_PROXY', 'socks5://me:hush@proxy:1080');
  expect(() => proxyFor(new URL('https://example.org'))).toThrow(/^(?!.*hush)HTTPS_PROXY does not name an HTTP proxy/);
});

it('reads ranges through a proxy with a password, unless the host is exempt', async () => {
  const file = Uint8Array.from({ length: 100_000 }, (_, i) => i % 251);
  const server = await serveFiles(() => file);
  const proxy = await startProxy(server.url);
  vi.stubEnv('HTTP_PROXY', `http://me:hush@${proxy.host}`);
  const read = async () => (await nodeFiles.open(`${server.url}/a.tif`)).read(90_000, 50);
  expect(await read()).toEqual(file.subarray(90_000, 90_050));
  expect(proxy.seen).toEqual(Array(2).fill(`Basic ${btoa('me:hush')}`));
  vi.stubEnv('NO_PROXY', '127.0.0.1');
  await read();
  expect([proxy.seen.length, server.log.length]).toEqual([2, 4]);
});

it('names a proxy that refuses a tunnel', async () => {
  const server = await serveFiles(() => undefined);
  const proxy = await startProxy(server.url);
  vi.stubEnv('HTTPS_PROXY', proxy.host);
  await expect(openUrl(`${server.url.replace('http', 'https')}/a.tif`, { retries: 0 })).rejects.toThrow(
    `by way of the proxy ${proxy.host}, could not be read: the proxy answered HTTP 407. Put name:password@`,
  );
});

import { createHash } from 'node:crypto';
import { getEventListeners } from 'node:events';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { openUrl, urlExists } from '../../../src/formats/http/url-source.js';
import { drop, type Fault, fail, ignoreRange, serveFiles, stall } from '../../support/file-server.js';

const noise = (length: number, seed = 'a') => createHash('shake128', { outputLength: length }).update(seed).digest();
const FILE = noise(1_000_003);
const QUICK = { backOffMs: 1 };

async function serve(fault?: Fault, file: Uint8Array = FILE) {
  const server = await serveFiles((path) => (path === '/a.tif' ? file : undefined), fault);
  return { server, url: `${server.url}/a.tif` };
}

async function expectRead(source: Awaited<ReturnType<typeof openUrl>>, offset: number, length: number, file = FILE) {
  expect(Buffer.compare(await source.read(offset, length), file.subarray(offset, offset + length))).toBe(0);
}

async function expectWorks(fault: Fault, options = {}) {
  const { server, url } = await serve(fault);
  const source = await openUrl(url, { ...QUICK, ...options });
  expect(source.sizeBytes).toBe(FILE.length);
  await expectRead(source, 10, 100);
  await expectRead(source, 500_000, 100_000);
  await expectRead(source, FILE.length - 5, 100);
  return server;
}

const readMiddle = async (url: string, options = {}) => (await openUrl(url, { ...QUICK, ...options })).read(500_000, 9);

describe('ranges', () => {
  it('gives the right bytes for any reads made at once', async () => {
    const { url } = await serve();
    const reads = fc.array(fc.tuple(fc.nat(FILE.length + 10), fc.nat(200_000)), { maxLength: 8 });
    const property = fc.asyncProperty(reads, async (pieces) => {
      const source = await openUrl(url);
      await Promise.all(pieces.map(([offset, length]) => expectRead(source, offset, length)));
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('answers the small reads of a header from its first request', async () => {
    const { server, url } = await serve();
    const source = await openUrl(url);
    for (let offset = 0; offset < 30_000; offset += 1000) await expectRead(source, offset, 12);
    expect(server.log).toHaveLength(1);
  });

  it('downloads no block twice for overlapping reads', async () => {
    const { server, url } = await serve();
    const source = await openUrl(url);
    await Promise.all([source.read(100_000, 600_000), source.read(0, 400_000), source.read(300_000, 800_000)]);
    expect(server.bytes).toBe(FILE.length);
  });

  it('forgets old blocks, and reads more than it keeps in one go', async () => {
    const large = noise(12e6);
    const { server, url } = await serve(undefined, large);
    const source = await openUrl(url);
    await expectRead(source, 0, large.length, large);
    const requests = server.log.length;
    await expectRead(source, large.length - 100, 100, large);
    expect(server.log).toHaveLength(requests);
    await expectRead(source, 0, 100, large);
    expect(server.log).toHaveLength(requests + 1);
  });

  it('lets the caller change what it was given', async () => {
    const source = await openUrl((await serve()).url);
    (await source.read(0, 100)).fill(0);
    await expectRead(source, 0, 100);
  });

  it.each([0, 1, 32_768, 32_769])('reads a file of %i bytes', async (length) => {
    const file = FILE.subarray(0, length);
    const source = await openUrl((await serve(undefined, file)).url);
    expect(source.sizeBytes).toBe(length);
    await expectRead(source, 0, 50_000, file);
  });

  it('asks again where the server caps its ranges', () =>
    expectWorks((exchange) => {
      const first = Number(/\d+/.exec(exchange.range as string));
      exchange.body = exchange.body.subarray(0, 20_000);
      exchange.headers['content-range'] = `bytes ${first}-${first + exchange.body.length - 1}/${FILE.length}`;
    }));

  it('finds the size where Content-Range is hidden', async () => {
    const server = await expectWorks((exchange) => delete exchange.headers['content-range']);
    expect(server.log.every(({ status }) => status === 206)).toBe(true);
  });

  it('does not take a capped range for the size where Content-Range is hidden', () =>
    expectWorks((exchange) => {
      delete exchange.headers['content-range'];
      if (exchange.range) exchange.body = exchange.body.subarray(0, 50_000);
    }));

  it('follows a redirect', () =>
    expectWorks((exchange) => {
      if (!exchange.request.url?.includes('?')) fail(exchange, 302, { location: '/a.tif?moved' });
    }));
});

describe('a server that serves no ranges', () => {
  it('is read once', async () => {
    expect((await expectWorks(ignoreRange)).log).toHaveLength(1);
  });

  it('may stop serving them midway', async () => {
    expect((await expectWorks((exchange) => exchange.nth > 1 && ignoreRange(exchange))).log).toHaveLength(2);
  });

  it('is refused on its declared size, before the body comes', async () => {
    const { url } = await serve((exchange) => {
      ignoreRange(exchange);
      exchange.headers['content-length'] = 3e9;
      stall(exchange);
    });
    await expect(openUrl(url)).rejects.toThrow(/a\.tif is over 500 MB.*does not serve ranges.*Download/);
  });

  it('is refused where a compressed body grows past the limit', async () => {
    const { url } = await serve((exchange) =>
      Object.assign(exchange, {
        status: 200,
        headers: { 'content-encoding': 'gzip' },
        body: gzipSync(Buffer.alloc(3e6)),
      }),
    );
    await expect(openUrl(url, { maxWholeBytes: 1e6 })).rejects.toThrow(/is over 1 MB/);
  });

  it('includes one whose ranges are of the compressed file', async () => {
    const packed = gzipSync(FILE);
    const { url } = await serve((exchange) => Object.assign(exchange.headers, { 'content-encoding': 'gzip' }), packed);
    const source = await openUrl(url);
    expect(source.sizeBytes).toBe(FILE.length);
    await expectRead(source, 500_000, 1000);
  });
});

describe('faults that pass', () => {
  const faults: Record<string, Fault> = {
    'HTTP 429': (exchange) => fail(exchange, 429),
    'HTTP 500': (exchange) => fail(exchange, 500),
    'HTTP 503': (exchange) => fail(exchange, 503),
    'a dropped connection': drop,
    'a stalled body': stall,
    'no answer': (exchange) => Object.assign(exchange, { handled: true }),
    'a body shorter than its range': (exchange) => Object.assign(exchange, { body: exchange.body.subarray(0, 9) }),
  };

  it.each(Object.keys(faults))('survives %s', async (name) => {
    await expectWorks((exchange) => [1, 3].includes(exchange.nth) && faults[name](exchange), { timeoutMs: 300 });
  });

  it.each([
    ['HTTP 503', /a\.tif could not be read: the server failed \(HTTP 503\)\. Try again/],
    ['a dropped connection', /a\.tif could not be read: the connection dropped\. Check/],
    ['a stalled body', /a\.tif could not be read: the server sent nothing for 0\.3 s\. Check/],
  ])('gives up on %s after its retries', async (name, message) => {
    const { server, url } = await serve(faults[name]);
    await expect(openUrl(url, { ...QUICK, retries: 2, timeoutMs: 300 })).rejects.toThrow(message);
    expect(server.log).toHaveLength(3);
  });

  it('waits longer each time', async () => {
    const waits: number[] = [];
    const { url } = await serve((exchange) => exchange.nth <= 3 && fail(exchange, 502));
    await openUrl(url, { backOffMs: 4, onRetry: (_, waitMs) => waits.push(waitMs) });
    expect(waits.map((waitMs) => Math.round(Math.log2(waitMs)))).toEqual([2, 3, 4]);
  });

  it.each([
    ['seconds', () => '1'],
    ['a date', () => new Date(Date.now() + 2100).toUTCString()],
  ])('honours Retry-After in %s', async (_, header) => {
    const { server, url } = await serve((e) => e.nth === 1 && fail(e, 429, { 'retry-after': header() }));
    await openUrl(url, QUICK);
    expect(server.log[1].atMs - server.log[0].atMs).toBeGreaterThan(950);
  });

  it('does not wait an hour', async () => {
    const { url } = await serve((exchange) => fail(exchange, 429, { 'retry-after': '3600' }));
    await expect(openUrl(url)).rejects.toThrow(/limiting requests.*60 minutes/);
  });

  it('lets a slow body take longer than the time-out', async () => {
    const { url } = await serve(async (exchange) => {
      const { response, body } = Object.assign(exchange, { handled: true });
      response.writeHead(206, exchange.headers);
      for (let at = 0; at < body.length; at += 4096) {
        response.write(body.subarray(at, at + 4096));
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
      response.end();
    });
    await expectRead(await openUrl(url, { timeoutMs: 600, retries: 0 }), 0, 30_000);
  });

  it('leaves no listener on a signal that many waiting requests share', async () => {
    const { signal } = new AbortController();
    const listeners: number[] = [];
    const onRetry = () => listeners.push(getEventListeners(signal, 'abort').length);
    const { url } = await serve((exchange) => exchange.nth <= 12 && fail(exchange, 503));
    await Promise.all(Array.from({ length: 12 }, () => openUrl(url, { backOffMs: 50, signal, onRetry })));
    expect(listeners).toEqual(Array(12).fill(0));
  });

  it('does not keep a failure', async () => {
    const { url } = await serve((exchange) => exchange.nth === 2 && fail(exchange, 500));
    const source = await openUrl(url, { retries: 0 });
    await expect(source.read(500_000, 9)).rejects.toThrow(/HTTP 500/);
    await expectRead(source, 500_000, 9);
  });
});

describe('faults that do not pass', () => {
  it.each([404, 403])('does not repeat after HTTP %i', async (status) => {
    const { server, url } = await serve((exchange) => fail(exchange, status));
    const error = await openUrl(url).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(new RegExp(`^${url} .*HTTP ${status}.*Check the address`));
    expect(server.log).toHaveLength(1);
  });

  it.each<[string, Fault]>([
    ['tag', (exchange) => Object.assign(exchange.headers, { etag: `"${exchange.nth}"` })],
    ['date', (e) => Object.assign(e.headers, { etag: '', 'last-modified': new Date(1e6 * e.nth).toUTCString() })],
    ['size', ({ headers, nth }) => Object.assign(headers, { 'content-range': `${headers['content-range']}${nth}` })],
    ['end', (exchange) => exchange.nth > 1 && fail(exchange, 416)],
  ])('notices that the file has a new %s', async (_, fault) => {
    await expect(readMiddle((await serve(fault)).url)).rejects.toThrow(/changed on the server/);
  });

  it.each<[string, Fault]>([
    ['another range', (e) => Object.assign(e.headers, { 'content-range': `bytes 0-32767/${FILE.length}` })],
    ['too many bytes', (exchange) => Object.assign(exchange, { body: FILE })],
    ['a garbled Content-Range', (exchange) => Object.assign(exchange.headers, { 'content-range': 'bytes' })],
  ])('refuses %s', async (_, fault) => {
    await expect(readMiddle((await serve(fault)).url)).rejects.toThrow(/other bytes than were asked for/);
  });

  it('sends credentials, and keeps them and the query out of messages', async () => {
    let seen: unknown;
    const { url } = await serve((exchange) => {
      seen = [exchange.request.headers.authorization, exchange.request.url];
      fail(exchange, 403);
    });
    const error = await openUrl(`${url.replace('//', '//ann:s%40fe@')}?token=hush`).catch((thrown) => thrown);
    expect(seen).toEqual([`Basic ${btoa('ann:s@fe')}`, '/a.tif?token=hush']);
    expect(error.message).toContain(url);
    expect(error.message).not.toMatch(/ann|s%40fe|hush/);
  });

  it.each<[string, Fault]>([
    ['a body', stall],
    ['a wait', (exchange) => fail(exchange, 429, { 'retry-after': '100' })],
  ])('stops during %s when aborted', async (_, fault) => {
    const controller = new AbortController();
    const { url } = await serve((exchange) => {
      fault(exchange);
      setTimeout(() => controller.abort(), 50);
    });
    await expect(openUrl(url, { signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('urlExists', () => {
  const page: Fault = (exchange) =>
    Object.assign(exchange, {
      status: 200,
      headers: { 'content-type': 'text/html' },
      body: Buffer.from('<!DOCTYPE html>'),
    });

  it('tells a file from a missing one', async () => {
    const { server, url } = await serve();
    expect([await urlExists(url), await urlExists(`${server.url}/a.tfw`)]).toEqual([true, false]);
  });

  it('does not take the page of a static host for the file', async () => {
    const { url } = await serve(page);
    expect(await urlExists(url)).toBe(false);
    await expect(openUrl(url)).rejects.toThrow(/is a web page/);
  });

  it('does not take a failing server for a missing file', async () => {
    const { url } = await serve((exchange) => fail(exchange, 503));
    await expect(urlExists(url, QUICK)).rejects.toThrow(/HTTP 503/);
  });
});

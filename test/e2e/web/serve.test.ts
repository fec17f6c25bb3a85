import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type Serving, serve } from '../../support/browser.js';
import { forestwave, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const SCENARIO = {
  transmitter: { lat: 61, lon: 25, frequencyKHz: 252, powerKw: 1 },
  radiusKm: 50,
  forest: 50,
  temperature: 10,
};

let server: Serving;
beforeAll(async () => {
  server = await serve();
});
afterAll(() => server.stop());

describe('serve', () => {
  it('serves the application', async () => {
    const page = await fetch(server.url);
    const script = await fetch(server.url + /src="\.\/(assets\/[^"]+\.js)"/.exec(await page.text())[1]);
    expect(page.headers.get('content-type')).toBe('text/html; charset=utf-8');
    expect(script.headers.get('content-type')).toBe('text/javascript; charset=utf-8');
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

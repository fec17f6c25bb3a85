import { readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { diskCache, pruneCache } from '../../../src/cli/fetch/cache.js';
import { scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();

it("prunes the least recently used entries and abandoned writes, and none of the user's files", async () => {
  const cache = diskCache(folder);
  for (const key of ['used', 'unused']) await cache.put(key, new Uint8Array(1000));
  writeFileSync(join(folder, `${readdirSync(folder)[0]}.${crypto.randomUUID()}.partial`), '');
  writeFileSync(join(folder, 'notes.download'), new Uint8Array(5000));
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1e9, 1e9);
  await cache.get('used');

  await pruneCache(folder, 1500);
  expect(readdirSync(folder)).toHaveLength(2);
  expect(readdirSync(folder)).toContain('notes.download');
  expect(await cache.get('used')).toHaveLength(1000);
});

import { zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { filesInMemory, open, readAll, refusal } from '../../../support/rasters.js';

/** A TIFF of one strip, whose tags are single LONGs unless given as [value, count]. */
function tinyTiff(tags: Record<number, number | [number, number]>, strip = new Uint8Array(4), next = 0) {
  const entries = Object.entries({ 256: 2, 257: 2, 258: 8, 273: 256, 279: strip.length, ...tags });
  const file = new Uint8Array(256 + strip.length);
  const view = new DataView(file.buffer);
  file.set([73, 73, 42, 0, 8, 0, 0, 0, entries.length]);
  for (const [i, [tag, given]] of entries.entries()) {
    const [value, count = 1] = [given].flat();
    for (const [j, word] of [Number(tag) + (4 << 16), count, value].entries())
      view.setUint32(10 + 12 * i + 4 * j, word, true);
  }
  view.setUint32(10 + 12 * entries.length, next, true);
  file.set(strip, 256);
  return filesInMemory({ 'a.tif': file, 'a.tfw': '1e-4 0 0 -1e-4 25 60' });
}

describe('limits on a TIFF', () => {
  const read = (files) => open('a.tif', { crs: 'EPSG:4326' }, files).then(readAll);

  it('pass a sound file', async () => {
    expect([...(await read(tinyTiff({ 259: 8 }, zlibSync(Uint8Array.of(1, 2, 3, 4)))))]).toEqual([1, 2, 3, 4]);
  });

  it.each([
    [
      'a block that expands a millionfold',
      tinyTiff({ 259: 8 }, zlibSync(new Uint8Array(4e6))),
      /expands past its declared size/,
    ],
    ['a block that is too short', tinyTiff({ 259: 8 }, zlibSync(new Uint8Array(3))), /too few pixels/],
    ['a block with a wrong checksum', tinyTiff({ 259: 8 }, zlibSync(new Uint8Array(4)).fill(7, -1)), /damaged/],
    [
      'a giant strip',
      tinyTiff({ 256: 1e5, 257: 1e5, 259: 5 }),
      /10,000,000,000 bytes in one tile or strip, and the limit is 536,870,912/,
    ],
    ['a giant side', tinyTiff({ 256: 4e9 }), /pixels on a side/],
    ['too many tiles', tinyTiff({ 256: 1e6, 257: 1e6, 322: 16, 323: 16 }), /tiles or strips, and the limit/],
    ['too many bands', tinyTiff({ 277: 4e9 }), /bands, and the limit/],
    ['a tag longer than the file', tinyTiff({ 273: [8, 1e9] }), /truncated/],
    ['images in a loop', tinyTiff({}, undefined, 8), /loop/],
  ])('refuse %s', async (_, files, message) => {
    expect(await refusal(read(files))).toMatch(message);
  });
});

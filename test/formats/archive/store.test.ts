import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { bytesOf, refusal } from '../../support/layer-files.js';
import { grid, look, strips } from '../../support/small-grids.js';

const HEIGHTS = bytesOf(grid(() => 18));
const heightIn = async (contents, options = {}) => (await look('canopyHeight', contents, options)).canopyHeightM;

function tar(name: string, content: Uint8Array) {
  const header = Buffer.alloc(512);
  header.write(name);
  header.write(content.length.toString(8).padStart(11, '0'), 124);
  header.write('ustar\x0000', 257);
  return Buffer.concat([header, content, Buffer.alloc(1536 - (content.length % 512))]);
}

/** A zip whose directory gives another unpacked size. */
function declaring(sizeBytes: number, content: Uint8Array) {
  const archive = Buffer.from(zipSync({ 'a.asc': content }));
  archive.writeUInt32LE(sizeBytes, archive.lastIndexOf('PK\x01\x02') + 24);
  return archive;
}

describe('downloads as they come', () => {
  it.each([
    [
      'h.zip',
      zipSync({ 'data/h.asc': HEIGHTS, 'readme.txt': bytesOf('Hello'), '__MACOSX/data/._h.asc': bytesOf('x') }),
    ],
    ['stored.ZIP', zipSync({ 'h.asc': HEIGHTS }, { level: 0 })],
    ['download.nc', zipSync({ 'h.asc': HEIGHTS })],
    ['nested.zip', zipSync({ 'Results/inner.zip': zipSync({ 'h.asc': HEIGHTS }), 'meta.json': bytesOf('{}') })],
    ['h.asc.gz', gzipSync(HEIGHTS)],
    ['parts.asc.gz', Buffer.concat([gzipSync(HEIGHTS.subarray(0, 900)), gzipSync(HEIGHTS.subarray(900))])],
    ['h.tar.gz', gzipSync(tar('./h.asc', HEIGHTS))],
  ])('reads %s', async (name, content) => expect(await heightIn({ [name]: content })).toBe(18));

  it('reads gzipped polygons', async () => {
    const contents = { 'a.geojson.gz': gzipSync(strips({ forest_pct: 40 })) };
    expect((await look('forest', contents)).forestPercent).toBe(40);
  });

  it('reads the one member that a path names', async () => {
    const contents = { 'a.zip': zipSync({ 'low.asc': HEIGHTS, 'tall.asc': bytesOf(grid(() => 30)) }) };
    expect(await heightIn(contents, { files: ['a.zip/low.asc'] })).toBe(18);
    expect((await refusal(heightIn(contents, { files: ['a.zip/no.asc'] }))).message).toContain('not in the archive');
  });

  it('reads the polygons of a zip that holds a raster too, and says so', async () => {
    const contents = { 'a.zip': zipSync({ 'x.geojson': bytesOf(strips({})), 'maps/h.asc': HEIGHTS }) };
    expect(await look('forest', contents)).toMatchObject({
      forestPercent: 100,
      warnings: [expect.stringContaining('a.zip/maps/h.asc')],
    });
  });

  it('reads the raster of such a zip for a layer that takes no polygons', async () => {
    const outline = bytesOf(strips({}));
    const found = await look('canopyHeight', { 'a.zip': zipSync({ 'tiles.geojson': outline, 'h.asc': HEIGHTS }) });
    expect(found).toMatchObject({ canopyHeightM: 18, warnings: [] });
    const { message } = await refusal(heightIn({ 'a.zip': zipSync({ 'tiles.geojson': outline }) }));
    expect(message).toContain('holds polygons');
  });

  it('lists the sets of shapes where there are several', async () => {
    const contents = { 'a.zip': zipSync({ 'x.geojson': bytesOf(strips({})), 'y.geojson': bytesOf(strips({})) }) };
    expect((await refusal(look('forest', contents))).message).toMatch(/x\.geojson, y\.geojson.*a\.zip\/x\.geojson/);
  });

  it('refuses a zip that declares too much, or expands past what it declares', async () => {
    expect((await refusal(heightIn({ 'a.zip': declaring(2 ** 30, HEIGHTS) }))).message).toContain('more than 512 MB');
    expect((await refusal(heightIn({ 'a.zip': declaring(100, HEIGHTS) }))).message).toContain('damaged');
  });

  it('refuses a wrong checksum and a download that was cut short', async () => {
    const archive = Buffer.from(zipSync({ 'a.asc': HEIGHTS }));
    expect((await refusal(heightIn({ 'a.zip': archive.subarray(0, 60) }))).message).toContain('truncated');
    expect((await refusal(heightIn({ 'a.gz': gzipSync(HEIGHTS).subarray(0, 60) }))).message).toContain('truncated');
    archive[archive.lastIndexOf('PK\x01\x02') + 16] ^= 1;
    expect((await refusal(heightIn({ 'a.zip': archive }))).message).toContain('damaged');
  });
});

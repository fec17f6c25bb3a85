import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createSite } from '../../../../src/coverage/sampling/site.js';
import { readWorkingGrids } from '../../../../src/coverage/sampling/working-grid.js';
import { encodeGeoTiff } from '../../../../src/export/geotiff/encode.js';
import { nodePlatform } from '../../../../src/host/node-platform.js';
import { FIXTURES, filesInMemory, open } from '../../../support/rasters.js';

const [WIDTH, HEIGHT, NODATA] = [700, 530, 255];
const codeAt = (column, row) => ((column * 7 + row * 13) % 41 ? 10 * (((column >> 2) + row) % 9) : NODATA);

async function classes(valueAt = codeAt, options = {}) {
  const values = Uint8Array.from({ length: WIDTH * HEIGHT }, (_, i) => valueAt(i % WIDTH, Math.floor(i / WIDTH)));
  const place = { epsg: 4326, geographic: true, left: 25, top: 61, pixelWidth: 1e-3, pixelHeight: 1e-3 };
  const grid = { ...place, width: WIDTH, height: HEIGHT };
  const map = { grid, title: '', unit: '', nodata: NODATA, bands: [{ name: '', values }] };
  return open('classes.tif', options, filesInMemory({ 'classes.tif': await encodeGeoTiff(map, nodePlatform()) }));
}

function reduced(raster, decode) {
  const layer = { kind: 'raster', parts: [{ raster, band: 0, decode }], coarsestLevel: 0 };
  const write = (value, out) => out.set([value / 100, value > 40 ? 1 : 0, 0.25]);
  const site = createSite({ lat: 60.75, lon: 25.35 }, 15_000);
  return readWorkingGrids(layer, { count: 3, write }, site, 400, async () => {});
}

describe('a raster of bytes', () => {
  it('gives the stored bytes of a window across tiles, and what each stands for', async () => {
    const raster = await classes(codeAt, { nodata: [30] });
    const window = { column: 201, row: 150, width: 311, height: 207 };
    const out = new Uint8Array(window.width * window.height);
    const values = await raster.read.asBytes(0, 0, window, out);
    expect(out.findIndex((byte, i) => byte !== codeAt(201 + (i % 311), 150 + Math.floor(i / 311)))).toBe(-1);
    expect([values[20], values[30], values[NODATA]]).toEqual([20, Number.NaN, Number.NaN]);
  });

  it('is reduced to the same means as when it is read as floats', async () => {
    const raster = await classes();
    const decode = (code) => (code === 80 ? undefined : code);
    const [fromBytes] = await reduced(raster, decode);
    const [fromFloats] = await reduced({ ...raster, read: (...request) => raster.read(...request) }, decode);
    expect(fromBytes.planes.map((plane) => plane.some((mean) => mean > 0))).toEqual([true, true, true, true]);
    expect(fromBytes.planes).toEqual(fromFloats.planes);
  });

  it('has a code refused only if the circle holds it', async () => {
    const decode = (code) => {
      if (code === 99) throw new Error('No such class');
      return code;
    };
    const withStray = (at) => classes((column, row) => (column === at && row === 250 ? 99 : codeAt(column, row)));
    await expect(reduced(await withStray(350), decode)).rejects.toThrow('No such class');
    await expect(reduced(await withStray(0), decode)).resolves.toHaveLength(1);
  });

  it.each(['alpha.tif', 'sparse-planes.tif', 'half-floats.tif'])('is not how %s is read', async (name) => {
    expect((await open(join(FIXTURES, name))).read.asBytes).toBeUndefined();
  });
});

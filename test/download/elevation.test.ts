import { encode } from 'fast-png';
import { expect, it } from 'vitest';
import { COPERNICUS_TILING } from '../../src/download/copernicus.js';
import { fetchElevation } from '../../src/download/elevation.js';
import { readBuiltin } from '../../src/host/package-files.js';
import { serveFiles } from '../support/file-server.js';

it.each([
  [45, -1, 'N45_00_W001_00'],
  [-9, 116, 'S09_00_E116_00'],
  [0, 180, 'N00_00_W180_00'],
])("finds GLO-90's tile at %i, %i", (south, west, corner) => {
  const name = `Copernicus_DSM_COG_30_${corner}_DEM`;
  expect(COPERNICUS_TILING.url({ south, west })).toBe(
    `https://copernicus-dem-90m.s3.amazonaws.com/${name}/${name}.tif`,
  );
});

/** Below the sea south of 45°N. */
const heightM = (lat, lon) => 100 * (lat - 45) + 100 * Math.sin((lon * Math.PI) / 18);

function terrainTile(path) {
  const [zoom, x, y] = /terrarium\/(\d+)\/(\d+)\/(\d+)\.png$/.exec(path).slice(1).map(Number);
  const data = new Uint8Array(3 * 256 * 256);
  for (let row = 0; row < 256; row++) {
    const north = Math.PI * (1 - (2 * (y + (row + 0.5) / 256)) / 2 ** zoom);
    const lat = (360 / Math.PI) * Math.atan(Math.exp(north)) - 90;
    for (let column = 0; column < 256; column++) {
      const code = Math.round(heightM(lat, (360 * (x + (column + 0.5) / 256)) / 2 ** zoom - 180)) + 32_768;
      data[3 * (256 * row + column)] = code >> 8;
      data[3 * (256 * row + column) + 1] = code & 255;
    }
  }
  return encode({ width: 256, height: 256, channels: 3, data }, { zlib: { level: 0 } });
}

it('reads a wide circle across 180° from few tiles, with the sea floor at sea level', async () => {
  const server = await serveFiles(terrainTile);
  const client = { baseUrl: server.url, http: {}, readBuiltin, onProgress: () => undefined };
  const { elevation, warnings } = await fetchElevation({ centre: { lat: 55, lon: 175 }, radiusM: 2e6 }, client);
  expect([warnings, elevation.gapShare]).toEqual([[], 0]);
  expect(server.log.length).toBeLessThanOrEqual(200);
  const { grid, bands } = elevation.map;
  for (const [lat, lon] of [
    [55, 175],
    [70, 190],
    [50, 160],
    [40, 181],
  ]) {
    const row = Math.floor((grid.top - lat) / grid.pixelHeight);
    const column = Math.floor((lon - grid.left) / grid.pixelWidth);
    // A tile's pixel spans up to 0.03° of latitude, which is 3 m of this slope.
    expect(Math.abs(bands[0].values[row * grid.width + column] - Math.max(0, heightM(lat, lon)))).toBeLessThan(4);
  }
});

import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Fault, serveFiles } from './file-server.js';
import { CLI, python } from './tools.js';

export const tilePath = (name: string) => `/v200/2021/map/ESA_WorldCover_10m_2021_v200_${name}_Map.tif`;
export const monthPath = (month: number) =>
  `/chelsa02/chelsa/global/climatologies/tas/1981-2010/CHELSA_tas_${String(month).padStart(2, '0')}_1981-2010_V.2.1.tif`;

/** `corner` is the likes of N61_00_E025_00. */
export const heightPath = (corner: string) =>
  `/Copernicus_DSM_COG_30_${corner}_DEM/Copernicus_DSM_COG_30_${corner}_DEM.tif`;

const SAVE = `
import os, numpy as np
from osgeo import gdal
gdal.UseExceptions()
def save(path, pixels, transform, nodata, driver, options, prepare):
    os.makedirs(os.path.dirname(path), exist_ok=True)
    kind = gdal.GDT_Byte if pixels.dtype == np.uint8 else gdal.GDT_UInt16
    image = gdal.GetDriverByName('MEM').Create('', pixels.shape[1], pixels.shape[0], 1, kind)
    image.SetGeoTransform(transform)
    image.SetProjection('EPSG:4326')
    band = image.GetRasterBand(1)
    band.WriteArray(pixels)
    band.SetNoDataValue(nodata)
    prepare(band)
    gdal.GetDriverByName(driver).CreateCopy(path, image, options=options)
`;

interface TileSpec {
  name: string;
  /** West, south, east, north. */
  bounds: [number, number, number, number];
  pixels: number;
  resampling?: string;
  classes?: number[];
  /** Where the file is saved, if not in the published layout. */
  path?: string;
}

/** Cloud-optimised tiles of random patches, each three pixels a side. */
export function makeTiles(root: string, tiles: TileSpec[]) {
  const code = `${SAVE}
for seed, tile in enumerate(data):
    west, south, east, north = tile['bounds']
    n = tile['pixels']
    classes = np.array(tile.get('classes', [10, 10, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 100]), np.uint8)
    pixels = np.random.default_rng(seed).choice(classes, (n // 3, n // 3)).repeat(3, 0).repeat(3, 1)
    options = ['COMPRESS=DEFLATE', 'LEVEL=1', 'BLOCKSIZE=256', 'RESAMPLING=' + tile.get('resampling', 'NEAREST')]
    save(tile['path'], pixels, (west, (east - west) / n, 0, north, 0, (south - north) / n), 0, 'COG', options, id)`;
  python(
    code,
    tiles.map((tile) => ({ ...tile, path: root + (tile.path ?? tilePath(tile.name)) })),
  );
}

/**
 * CHELSA's extent at a sixth of a degree. Odd months are in the current form (kelvin, tiles, overviews) and even ones
 * in the older (an offset to °C, strips). Of two more files, month 13 has lost its scale, and month 14 has the real pixel
 * size over a part of the South Pacific.
 */
export function makeMonths(root: string) {
  const code = `${SAVE}
lat, lon = np.meshgrid(84 - (np.arange(1044) + 0.5) / 6, (np.arange(2160) + 0.5) / 6 - 180, indexing='ij')
kelvin = 295 - 0.4 * np.abs(lat) + 5 * np.sin(np.radians(7 * lon)) + np.random.default_rng(0).random(lat.shape)
for month, path in enumerate(data, 1):
    old = month % 2 == 0 and month <= 12
    def scale(band):
        if month != 13:
            band.SetScale(0.1)
            band.SetOffset(-273.15 if old else 0)
    options = ['COMPRESS=DEFLATE', 'ZLEVEL=1', 'BLOCKYSIZE=1'] if old else ['COMPRESS=LZW', 'BLOCKSIZE=128', 'RESAMPLING=NEAREST']
    transform = (-180.00013888885, 0.166666666, 0, 83.99986041515, 0, -0.166666666)
    if month == 14:
        transform = (-129, 1 / 120, 0, -35.5, 0, -1 / 120)
    save(path, (10 * (kelvin + month)).astype(np.uint16), transform, 65535, 'GTiff' if old else 'COG', options, scale)`;
  python(
    code,
    Array.from({ length: 14 }, (_, i) => root + monthPath(i + 1)),
  );
}

/**
 * Tiles in the form of GLO-90, of 1,200 rows unless `rows` is less: Float32 with pixels centred on whole degrees, and
 * two overviews. They hold hills of 100 to 300 m.
 */
export function makeHeights(root: string, corners: [south: number, west: number][], rows = 1200) {
  const code = `
import os, numpy as np
from osgeo import gdal
gdal.UseExceptions()
rows = data['rows']
for south, west in data['corners']:
    columns = rows // 2 if abs(south) >= 60 else rows
    lat, lon = np.meshgrid(south + 1 - np.arange(rows) / rows, west + np.arange(columns) / columns, indexing='ij')
    image = gdal.GetDriverByName('MEM').Create('', columns, rows, 1, gdal.GDT_Float32)
    image.SetGeoTransform((west - 0.5 / columns, 1 / columns, 0, south + 1 + 0.5 / rows, 0, -1 / rows))
    image.SetProjection('EPSG:4326')
    image.SetMetadataItem('AREA_OR_POINT', 'Point')
    image.GetRasterBand(1).WriteArray(200 + 100 * np.sin(40 * lat) * np.cos(20 * lon))
    image.BuildOverviews('AVERAGE', [2, 4])
    name = 'Copernicus_DSM_COG_30_%s%02d_00_%s%03d_00_DEM' % ('NS'[south < 0], abs(south), 'EW'[west < 0], abs(west))
    os.makedirs(f"{data['root']}/{name}", exist_ok=True)
    options = ['COMPRESS=DEFLATE', 'LEVEL=1', 'PREDICTOR=YES', 'BLOCKSIZE=2048']
    gdal.GetDriverByName('COG').CreateCopy(f"{data['root']}/{name}/{name}.tif", image, options=options)`;
  python(code, { root, corners, rows });
}

/** Runs the built command without blocking the servers of this process. */
export function start(args: (string | number)[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [CLI, ...args.map(String)], { env: { ...process.env, ...env } });
  const result = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (result.stdout += text));
  child.stderr.on('data', (text) => (result.stderr += text));
  const done = new Promise<typeof result & { status: number | null }>((resolve) =>
    child.on('close', (status) => resolve({ ...result, status })),
  );
  return { child, done };
}

const contents = new Map<string, Uint8Array>();

/**
 * Serves `root` on loopback under a prefix, and runs `fetch` against it and nothing else, with an output folder and a
 * cache of its own. `swaps` gives, for a path, another to serve in its place, or null for none.
 */
export async function serveMirror(root: string, fault?: Fault, swaps: Record<string, string | null> = {}) {
  const server = await serveFiles((url) => {
    const path = url.replace(/^\/mirror/, '');
    const file = root + (path in swaps ? swaps[path] : path);
    if (path === url || swaps[path] === null || !existsSync(file)) return undefined;
    if (!contents.has(file)) contents.set(file, readFileSync(file));
    return contents.get(file);
  }, fault);
  const home = mkdtempSync(join(root, 'run-'));
  const out = join(home, 'out');
  const begin = (args: (string | number)[], prefix = '/mirror') =>
    start(['fetch', '--out', out, ...args, '--base-url', server.url + prefix], { XDG_CACHE_HOME: home });
  const fetch = (args: (string | number)[], prefix?: string) => begin(args, prefix).done;
  return { server, baseUrl: `${server.url}/mirror`, out, cache: join(home, 'forestwave'), begin, fetch };
}

import { InputError } from '../base/errors.js';
import type { ByteMap } from '../export/geotiff/encode.js';
import type { Raster } from '../formats/raster/raster.js';
import { type Circle, circleBounds } from '../geo/geodesic.js';
import type { Grid } from '../geo/grid.js';
import { type Client, type FileJob, readFiles } from './client.js';
import { clipInto, levelFor, pixelHeightDeg } from './clip.js';
import { CLASS_COLOURS, MAPPED, tileName, tileUrl, WATER_CLASS, WORLDCOVER_PIXEL_DEG } from './datasets.js';
import { gapShare, gridOver, METRES_PER_DEGREE, percentText, stretchAt } from './region.js';
import { acceptMissing, judgeMissing, type MissingTile, tilesOf } from './tiles.js';
import { waterMask } from './water-mask.js';

/** By default the radius spans from this many pixels to twice as many. */
const PIXELS_PER_RADIUS = 1250;
const MAX_PIXELS = 100e6;
const NODATA = 0;
const FINEST_M = WORLDCOVER_PIXEL_DEG * METRES_PER_DEGREE;
const AVERAGED_OVERVIEWS =
  "The server's overviews hold averages, not classes, so its tiles were read at full resolution.";

interface LandCover {
  map: ByteMap;
  /** North to south: the grid's pixel, or the coarsest that was read into it. */
  resolutionM: number;
  tiles: string[];
  /** Those that the server does not have. */
  seaTiles: string[];
  gapShare: number;
  warnings: string[];
}

/** The grid of one of WorldCover's overviews, each of which halves the one before. */
export function landCoverGrid(circle: Circle, resolutionM?: number): Grid {
  const gridAt = (halvings: number): Grid => {
    const pixelHeight = WORLDCOVER_PIXEL_DEG * 2 ** halvings;
    return gridOver(circle, { left: 0, top: 0, pixelHeight, pixelWidth: pixelHeight * stretchAt(circle.centre.lat) });
  };
  let finest = 0;
  while (gridAt(finest).width * gridAt(finest).height > MAX_PIXELS) finest++;
  if (resolutionM === undefined) {
    return gridAt(Math.max(finest, Math.floor(Math.log2(circle.radiusM / PIXELS_PER_RADIUS / FINEST_M))));
  }
  const halvings = Math.max(0, Math.round(Math.log2(resolutionM / FINEST_M)));
  if (halvings >= finest && resolutionM > 0 && resolutionM <= circle.radiusM / 10) return gridAt(halvings);
  throw new InputError(
    `--resolution-m ${resolutionM} does not suit this radius: the land cover may have at most ${MAX_PIXELS / 1e6} ` +
      `million pixels, and at least 10 along the radius. Give ${Math.round(FINEST_M * 2 ** finest)} to ` +
      `${Math.floor(circle.radiusM / 10)}, or leave it out.`,
  );
}

const IS_CLASS = new Uint8Array(256).map((_, code) => Number(code in CLASS_COLOURS));

/** Gives the level that was used. Overviews made by averaging hold false classes, so they are passed over. */
async function clipTile(
  map: ByteMap,
  raster: Raster,
  level: number,
  onFraction: (fraction: number) => void,
): Promise<number> {
  let stray: number | undefined;
  const classOf = (pixel: number): number => {
    if (!pixel) return Number.NaN;
    if (!IS_CLASS[pixel]) stray = pixel;
    return IS_CLASS[pixel] ? pixel : Number.NaN;
  };
  await clipInto(map.bands[0].values, map.grid, raster, level, classOf, onFraction);
  if (stray === undefined) return level;
  if (level > 0) return clipTile(map, raster, 0, onFraction);
  throw new InputError(`${raster.name} holds ${stray}, which is no WorldCover class. Use a mirror of the original.`);
}

/** WorldCover has no data over the open sea, within its tiles as well as between them. */
async function fillWater({ grid, bands: [{ values }] }: ByteMap, client: Client): Promise<void> {
  if (!values.includes(NODATA)) return;
  const water = await waterMask(grid, client.readBuiltin);
  for (let i = 0; i < values.length; i++) if (water[i] && values[i] === NODATA) values[i] = WATER_CLASS;
}

function gapWarning(share: number, circle: Circle, missing: readonly MissingTile[]): string {
  const { south, north } = circleBounds(circle.centre, circle.radiusM);
  const islets = missing.filter(({ landInCircle }) => landInCircle).map(tileName);
  return [
    `WorldCover has no data for land in ${percentText(share)} of the circle; predict says what it assumes there.`,
    south < MAPPED.south && `It ends at ${-MAPPED.south}°S.`,
    north > MAPPED.north && `It ends at ${MAPPED.north}°N.`,
    islets.length > 0 && `The server has no tile for the islets in ${islets.join(', ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export async function fetchLandCover(circle: Circle, grid: Grid, client: Client): Promise<LandCover> {
  const values = new Uint8Array(grid.width * grid.height);
  const bands = [{ name: 'WorldCover class', values }];
  const map = { grid, title: 'ESA WorldCover land cover', unit: '', bands, nodata: NODATA, colourTable: CLASS_COLOURS };
  const found: string[] = [];
  const missing: MissingTile[] = [];
  let averaged = false;
  let coarsestDeg = grid.pixelHeight;

  const jobs = tilesOf(circle).map(
    (tile): FileJob => ({
      url: tileUrl(tile, client.baseUrl),
      async use(raster, onFraction) {
        const wanted = levelFor(raster, grid);
        const level = await clipTile(map, raster, wanted, onFraction);
        averaged ||= level !== wanted;
        coarsestDeg = Math.max(coarsestDeg, pixelHeightDeg(raster, level));
        found.push(tileName(tile));
      },
      async onMissing() {
        missing.push(await acceptMissing(tile, circle, client));
      },
    }),
  );
  await readFiles(client, 'Fetching land cover', jobs);

  const warnings = averaged ? [AVERAGED_OVERVIEWS] : [];
  warnings.push(...judgeMissing(missing, found.length > 0, circle, client.baseUrl));
  const nodataShare = (): number => gapShare(grid, circle, (pixel) => values[pixel] === NODATA);
  const empty = nodataShare() === 1;
  await fillWater(map, client);
  const share = nodataShare();
  if (empty && share > 0) {
    throw new InputError(
      "The server's WorldCover tiles have no data within the circle. Check the site and --base-url.",
    );
  }
  if (share > 0) warnings.push(gapWarning(share, circle, missing));
  return {
    map,
    resolutionM: coarsestDeg * METRES_PER_DEGREE,
    tiles: found.sort(),
    seaTiles: missing.map(tileName).sort(),
    gapShare: share,
    warnings,
  };
}

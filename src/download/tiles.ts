import type { InputError } from '../base/errors.js';
import { type Circle, lonNear } from '../geo/geodesic.js';
import { type Grid, rowLat, rowPixelAreaKm2 } from '../geo/grid.js';
import type { Client } from './client.js';
import { missingError, TILE_DEG, type Tile, type Tiling, tileName, WORLDCOVER_TILING } from './datasets.js';
import { halfWidthDeg, METRES_PER_DEGREE, withMargin } from './region.js';
import { waterMask } from './water-mask.js';

/** The built-in coast draws reefs and islets larger than they are, and a data set may have no tile for them. */
const ISLETS_KM2 = 25;
/** A tile's land is measured in pixels of about 500 m. */
const LAND_PIXELS_PER_DEGREE = 200;

/** A tile that the server does not have, with the land that the built-in coast puts in it. */
export interface MissingTile extends Tile {
  landKm2: number;
  /** Whether any of that land lies within the circle. */
  landInCircle: boolean;
}

/** The tiles that the circle touches, the nearest first. */
export function tilesOf(circle: Circle, tiling = WORLDCOVER_TILING): Tile[] {
  const { sideDeg } = tiling;
  const wider = withMargin(circle);
  const { lat, lon } = circle.centre;
  const reachDeg = wider.radiusM / METRES_PER_DEGREE;
  const tiles = new Map<string, Tile>();
  for (let south = tiling.south; south < tiling.north; south += sideDeg) {
    const from = Math.max(south, lat - reachDeg);
    const to = Math.min(south + sideDeg, lat + reachDeg);
    if (from >= to) continue;
    const parallels = Array.from({ length: 33 }, (_, i) => from + ((to - from) * i) / 32);
    const halfDeg = Math.max(...parallels.map((parallel) => halfWidthDeg(wider, parallel)));
    for (let west = sideDeg * Math.floor((lon - halfDeg) / sideDeg); west < lon + halfDeg; west += sideDeg) {
      tiles.set(tileName({ south, west }), { south, west });
    }
  }
  const offset = ({ south, west }: Tile): number => Math.hypot(south + sideDeg / 2 - lat, west + sideDeg / 2 - lon);
  return [...tiles.values()].sort((a, b) => offset(a) - offset(b));
}

/** Measures the land in a missing tile, and throws where there is too much for the tile to be sea. */
export async function acceptMissing(
  tile: Tile,
  circle: Circle,
  client: Client,
  tiling = WORLDCOVER_TILING,
): Promise<MissingTile> {
  const { sideDeg } = tiling;
  const pixels = sideDeg * LAND_PIXELS_PER_DEGREE;
  const side = sideDeg / pixels;
  const grid: Grid = {
    epsg: 4326,
    geographic: true,
    width: pixels,
    height: pixels,
    left: tile.west,
    top: tile.south + sideDeg,
    pixelWidth: side,
    pixelHeight: side,
  };
  const water = await waterMask(grid, client.readBuiltin);
  const missing = { ...tile, landKm2: 0, landInCircle: false };
  for (let row = 0; row < pixels; row++) {
    if (rowLat(grid, row) > tiling.north) continue;
    const reachDeg = halfWidthDeg(circle, rowLat(grid, row));
    const areaKm2 = rowPixelAreaKm2(grid, row);
    for (let column = 0; column < pixels; column++) {
      if (water[row * pixels + column]) continue;
      missing.landKm2 += areaKm2;
      missing.landInCircle ||= Math.abs(lonNear(tile.west + (column + 0.5) * side - circle.centre.lon, 0)) < reachDeg;
    }
  }
  if (missing.landInCircle && missing.landKm2 > ISLETS_KM2) throw missingLandError(missing, client.baseUrl, tiling);
  return missing;
}

export function missingLandError(tile: MissingTile, baseUrl: string | undefined, tiling: Tiling): InputError {
  const landKm2 = Number(tile.landKm2.toPrecision(2)).toLocaleString('en-GB');
  return missingError(tiling.url(tile, baseUrl), baseUrl, `, though it would hold about ${landKm2} km² of land`);
}

/** Once every tile has been asked for: throws where the address is in doubt, and otherwise gives any warning. */
export function judgeMissing(
  missing: readonly MissingTile[],
  anyFound: boolean,
  { centre }: Circle,
  baseUrl?: string,
): string[] {
  if (!anyFound) {
    // Nothing shows that the address is right, so any sign of land is a fault.
    const land = missing.find((tile) => tile.landInCircle || tile.landKm2 > ISLETS_KM2);
    if (land) throw missingLandError(land, baseUrl, WORLDCOVER_TILING);
    return ['WorldCover has no tile here and the built-in coast shows open sea, so the whole circle is sea.'];
  }
  const corner = (degrees: number): number => TILE_DEG * Math.floor(degrees / TILE_DEG);
  const home = tileName({ south: corner(centre.lat), west: corner(centre.lon) });
  if (!missing.some((tile) => tileName(tile) === home)) return [];
  return [`The site lies in ${home}, a tile that the server does not have. Check that it is at sea or on an islet.`];
}

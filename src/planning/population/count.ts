import { InputError } from '../../base/errors.js';
import { baseName } from '../../base/files.js';
import type { Platform } from '../../base/platform.js';
import type { RunOptions } from '../../base/progress.js';
import type { LayerSummary } from '../../coverage/types.js';
import { pixelAt } from '../../formats/raster/pixel.js';
import type { PixelWindow } from '../../formats/raster/raster.js';
import { type Circle, circleBounds, destination, type LatLon } from '../../geo/geodesic.js';
import type { Box } from '../../geo/mapping.js';
import { createWarp } from '../../geo/warp.js';
import { layerFiles } from '../../layers/all.js';
import type { LayerSpec } from '../../layers/forms.js';
import { populationUnit } from '../../layers/population/unit.js';
import { type LayerInput, nameOfFiles } from '../../layers/reading/input.js';
import { distinct, openSlices, rasterReading, type Slice } from '../../layers/reading/rasters.js';
import { pixelShape, scatterer, type Target } from './scatter.js';
import { boxesOver, imageOf, nearestPixelFinder, placeOfPixel, wholePixels } from './windows.js';

interface Tile extends Slice {
  boxes: Box[];
}

const PIXELS_PER_READ = 2 ** 21;
const MAX_PIXELS = 4e9;
const COVERAGE_POINTS = 400;
const GOLDEN_ANGLE_DEG = 137.508;
/** More than the world holds: a code for "no data" that the file does not declare. */
const MAX_PEOPLE = 2e10;

/** Windows that fill the box and fit in memory, cut between the file's own blocks where those are small enough. */
function* readsOf(box: Box, blockHeight: number): Generator<PixelWindow> {
  const { column, row, width, height } = wholePixels(box);
  const fitting = Math.max(1, Math.floor(PIXELS_PER_READ / width));
  const rows = fitting > blockHeight ? fitting - (fitting % blockHeight) : fitting;
  for (let top = row - (row % rows); top < row + height; top += rows) {
    const from = Math.max(row, top);
    yield { column, row: from, width, height: Math.min(row + height, top + rows) - from };
  }
}

/** Clears the pixels for which a later tile has data, so that nobody is counted twice where tiles overlap. */
async function giveWay(tile: Slice, window: PixelWindow, values: Float32Array, later: Slice): Promise<void> {
  const { column, row, width, height } = window;
  const find = nearestPixelFinder(later.raster);
  const mapping = (x: number, y: number): readonly [number, number] => find(placeOfPixel(tile.raster, x, y));
  const box = { minX: column, minY: row, maxX: column + width, maxY: row + height };
  const shared = imageOf(box, later.raster, mapping);
  if (!shared) return;
  const warp = createWarp(mapping, box, 0.01);
  for (const read of readsOf(shared, later.raster.levels[0].blockHeight)) {
    const theirs = await later.raster.read(later.band, 0, read);
    for (let i = 0; i < values.length; i++) {
      if (!(values[i] > 0)) continue;
      warp.at(column + (i % width) + 0.5, row + Math.floor(i / width) + 0.5);
      const x = Math.floor(warp.u) - read.column;
      const y = Math.floor(warp.v) - read.row;
      if (x >= 0 && x < read.width && theirs[y * read.width + x] >= 0) values[i] = 0;
    }
  }
}

function covers(tiles: Tile[], point: LatLon): boolean {
  return tiles.some(({ raster }) => pixelAt(raster, point));
}

/** Nodata is usually sea, so this asks only how much of the circle lies within the tiles. */
function percentCovered(tiles: Tile[], { centre, radiusM }: Circle): number {
  const points = Array.from({ length: COVERAGE_POINTS }, (_, i) =>
    destination(centre, (i * GOLDEN_ANGLE_DEG) % 360, radiusM * Math.sqrt((i + 0.5) / COVERAGE_POINTS)),
  );
  return (100 * points.filter((point) => covers(tiles, point)).length) / COVERAGE_POINTS;
}

/** The side of a square with the area of a pixel in the middle of the part that is read. */
function pixelSideM({ raster, boxes: [box] }: Tile): number | undefined {
  const { widthM, heightM } = pixelShape(raster, (box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2);
  return Number(Math.sqrt(widthM * heightM).toPrecision(3)) || undefined;
}

function checkedTiles(name: string, slices: Slice[], circle: Circle): { tiles: Tile[]; pixels: number } {
  const bounds = circleBounds(circle.centre, circle.radiusM);
  const all = slices.map((slice) => ({ ...slice, boxes: boxesOver(slice.raster, bounds) }));
  const tiles = all.filter((tile) => tile.boxes.length);
  if (!tiles.length) {
    throw new InputError(
      `${name} lies wholly outside the circle. Check its coordinate system and the transmitter's position.`,
    );
  }
  const windows = tiles.flatMap((tile) => tile.boxes.map(wholePixels));
  const pixels = windows.reduce((sum, { width, height }) => sum + width * height, 0);
  if (pixels > MAX_PIXELS) {
    throw new InputError(
      `${name} has over ${MAX_PIXELS / 1e9} billion pixels in the circle. Use a coarser raster, or a smaller radius.`,
    );
  }
  return { tiles, pixels };
}

/** Shares a population raster's people among a map's pixels. Overviews hold means, so only full resolution is read. */
export async function peoplePerPixel(
  layer: LayerSpec,
  { files, readBuiltin }: Platform,
  { grid, locator, circle }: Omit<Target, 'amounts'> & { circle: Circle },
  { signal, onProgress }: RunOptions,
): Promise<{ amounts: Float64Array; description: string; layer: LayerSummary; warnings: string[] }> {
  const spec = layerFiles('population', layer);
  if (!spec) throw new InputError(`${layer} is a value, and the population must be a raster. Name a file.`);
  const input: LayerInput = { key: 'population', spec, files, readBuiltin, signal, warnings: [] };
  const slices = await openSlices(input);
  const name = nameOfFiles(slices.map(({ raster }) => baseName(raster.name)));
  const { tiles, pixels } = checkedTiles(name, slices, circle);
  const units = tiles.map((tile) => populationUnit(tile, input));
  const amounts = new Float64Array(grid.width * grid.height);
  let pixelsRead = 0;
  let negative = false;
  for (const [i, tile] of tiles.entries()) {
    for (const box of tile.boxes) {
      const scatter = scatterer(tile.raster, box, units[i].perKm2, { grid, locator, amounts });
      for (const window of readsOf(box, tile.raster.levels[0].blockHeight)) {
        signal?.throwIfAborted();
        onProgress?.({ stage: 'Counting people', fraction: pixelsRead / pixels });
        const values = await tile.raster.read(tile.band, 0, window);
        negative ||= values.some((value) => value < 0);
        for (const later of tiles.slice(i + 1)) await giveWay(tile, window, values, later);
        scatter(window, values);
        pixelsRead += values.length;
      }
    }
  }
  if (!(amounts.reduce((sum, people) => sum + people) < MAX_PEOPLE)) {
    throw new InputError(`${name} adds up to more people than the world holds. Check its unit and its nodata value.`);
  }
  const unit = distinct(units.map((each) => each.name)).join(' and ');
  const coveredPercent = percentCovered(tiles, circle);
  const missedPercent = Math.round(100 - coveredPercent);
  const missed = missedPercent < 100 ? missedPercent : 'over 99';
  const warnings = [...input.warnings];
  if (missedPercent) warnings.push(`${name} leaves out ${missed}% of the circle, where nobody is counted.`);
  if (negative) warnings.push(`${name} has negative values, which count as nobody.`);
  return {
    amounts,
    description: `counted from ${name}, read as ${unit}`,
    layer: {
      ...rasterReading(slices, unit, input),
      unit,
      coveredPercent,
      coversTransmitter: covers(tiles, circle.centre),
      resolutionM: pixelSideM(tiles[0]),
      credit: spec.credit,
    },
    warnings,
  };
}

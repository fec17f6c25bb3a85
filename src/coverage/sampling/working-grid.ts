import type { PixelWindow } from '../../formats/raster/raster.js';
import type { Channels, RasterLayer, RasterPart } from '../../layers/layer.js';
import { placeRaster } from './placement.js';
import { type Axis, planReduction, type Reduction, type WorkingGrid } from './reduction.js';
import { type RowAdder, rowAdder } from './row-adder.js';
import type { Site } from './site.js';

const PIXELS_PER_READ = 4e6;

/** How many columns, or rows, a working pixel has: fewer at the window's edges. */
const pixelsIn = ({ ends }: Axis, index: number): number => ends[index] - (index ? ends[index - 1] : 0);

/** Moves one finished row of a plane's sums into the grid, as means. */
function storeRow({ grid, columns, rows }: Reduction, row: number, plane: number, sums: Float64Array): void {
  grid.planes[plane] ??= new Float32Array(grid.width * grid.height);
  const means = grid.planes[plane].subarray(row * grid.width);
  const rowsSummed = pixelsIn(rows, row);
  for (let column = 0; column < sums.length; column++)
    means[column] = sums[column] / (rowsSummed * pixelsIn(columns, column));
}

/** Reads a window, and gives a function that adds one of its rows. */
type Read = (
  part: RasterPart<unknown>,
  level: number,
  window: PixelWindow,
) => Promise<(adder: RowAdder, row: number) => void>;

/** Reads windows of up to so many pixels into the same memory, since fresh memory costs more than decoding does. */
function windowReader(mostPixels: number): Read {
  let floats: Float32Array | undefined;
  let bytes: Uint8Array | undefined;
  return async ({ raster, band }, level, window) => {
    const { width, height } = window;
    if (raster.read.asBytes) {
      bytes ??= new Uint8Array(mostPixels);
      const pixels = bytes.subarray(0, width * height);
      const values = await raster.read.asBytes(band, level, window, pixels);
      return (adder, row) => adder.addBytes(pixels.subarray(row * width, (row + 1) * width), values);
    }
    floats ??= new Float32Array(mostPixels);
    const pixels = await raster.read(band, level, window, floats);
    return (adder, row) => adder.add(pixels.subarray(row * width, (row + 1) * width));
  };
}

function rowsPerReadOf({ raster }: RasterPart<unknown>, { level, columns }: Reduction): number {
  const { blockHeight } = raster.levels[level];
  const wanted = Math.ceil(PIXELS_PER_READ / columns.length);
  return blockHeight > 16 * wanted ? wanted : blockHeight * Math.ceil(wanted / blockHeight);
}

async function fill<T>(part: RasterPart<T>, reduction: Reduction, channels: Channels<T>, read: Read): Promise<void> {
  const { level, columns, rows } = reduction;
  const width = columns.length;
  const adder = rowAdder(part, channels, columns);
  const rowsPerRead = rowsPerReadOf(part, reduction);
  let workingRow = 0;
  for (let done = 0; done < rows.length; ) {
    const row = rows.start + done;
    const height = Math.min(rowsPerRead - (row % rowsPerRead), rows.length - done);
    const addRow = await read(part, level, { column: columns.start, row, width, height });
    for (let i = 0; i < height; i++) {
      addRow(adder, i);
      done++;
      if (done < rows.ends[workingRow]) continue;
      adder.flush((plane, sums) => storeRow(reduction, workingRow, plane, sums));
      workingRow++;
    }
  }
}

/** Reads what a site needs of a layer, at about `pixelM` or its own resolution, whichever is coarser. In part order. */
export async function readWorkingGrids<T>(
  layer: RasterLayer<T>,
  channels: Channels<T>,
  site: Site,
  pixelM: number,
  onProgress: (fraction: number) => Promise<void>,
): Promise<WorkingGrid[]> {
  const jobs = layer.parts.flatMap((part) =>
    placeRaster(part.raster, site, 2 * pixelM).map((placement) => ({
      part,
      reduction: planReduction(part.raster, placement, site, layer.coarsestLevel, pixelM),
    })),
  );
  const total = jobs.reduce((sum, { reduction: { columns, rows } }) => sum + columns.length * rows.length, 0);
  let done = 0;
  const windowSizes = jobs.map(
    ({ part, reduction }) => reduction.columns.length * Math.min(reduction.rows.length, rowsPerReadOf(part, reduction)),
  );
  const readWindow = windowReader(Math.max(0, ...windowSizes));
  const read: Read = async (part, level, window) => {
    await onProgress(done / total);
    done += window.width * window.height;
    return readWindow(part, level, window);
  };
  for (const { part, reduction } of jobs) await fill(part, reduction, channels, read);
  return jobs.map(({ reduction }) => reduction.grid);
}

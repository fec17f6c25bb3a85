import type { PixelWindow } from '../../formats/raster/raster.js';
import type { Channels, RasterLayer, RasterPart } from '../../layers/layer.js';
import { placeRaster } from './placement.js';
import { type Axis, planReduction, type Reduction, type WorkingGrid } from './reduction.js';
import { rowAdder } from './row-adder.js';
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

/** Reads windows one after another into the same memory, since fresh memory costs more than decoding does. */
type Read = (part: RasterPart<unknown>, level: number, window: PixelWindow) => Promise<Float32Array>;

async function fill<T>(part: RasterPart<T>, reduction: Reduction, channels: Channels<T>, read: Read): Promise<void> {
  const { level, columns, rows } = reduction;
  const width = columns.length;
  const adder = rowAdder(part, channels, columns);
  const { blockHeight } = part.raster.levels[level];
  const wanted = Math.ceil(PIXELS_PER_READ / width);
  const rowsPerRead = blockHeight > 16 * wanted ? wanted : blockHeight * Math.ceil(wanted / blockHeight);
  let workingRow = 0;
  for (let done = 0; done < rows.length; ) {
    const row = rows.start + done;
    const height = Math.min(rowsPerRead - (row % rowsPerRead), rows.length - done);
    const pixels = await read(part, level, { column: columns.start, row, width, height });
    for (let i = 0; i < height; i++) {
      adder.add(pixels.subarray(i * width, (i + 1) * width));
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
  let spare: Float32Array | undefined;
  const read: Read = async ({ raster, band }, level, window) => {
    await onProgress(done / total);
    spare = await raster.read(band, level, window, spare);
    done += spare.length;
    return spare;
  };
  for (const { part, reduction } of jobs) await fill(part, reduction, channels, read);
  return jobs.map(({ reduction }) => reduction.grid);
}

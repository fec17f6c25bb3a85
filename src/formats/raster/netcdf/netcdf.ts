import type { Affine } from '../../../geo/affine.js';
import { WGS84 } from '../../../geo/crs.js';
import { advisedHeight, planeReader, windowArray } from '../blocks.js';
import { checkLimit } from '../faults.js';
import { rasterCrs } from '../georeference.js';
import type { PixelWindow, Raster, RasterOptions } from '../raster.js';
import { type Axes, type Axis, readAxes } from './axes.js';
import { chooseVariables } from './choose.js';
import { type Attributes, type Dataset, planeOf, textOf } from './dataset.js';
import { gridMapping } from './grid-mapping.js';
import { parseSelection, readSteps, type Step } from './steps.js';
import { codingOf } from './values.js';

const UNITS_M: [RegExp, number][] = [
  [/^(km|kilomet)/i, 1000],
  [/^(m$|met)/i, 1],
  [/^us.?survey/i, 1200 / 3937],
  [/^(ft|foot|feet)/i, 0.3048],
];

/** The coordinates may be in kilometres where the system's definition is in metres. */
async function place(
  name: string,
  axes: Axes,
  mapping: ReturnType<typeof gridMapping>,
  options: RasterOptions,
): Promise<Pick<Raster, 'crs' | 'transform'>> {
  const { x, y, geographic, units = '' } = axes;
  const unitM = geographic ? undefined : UNITS_M.find(([pattern]) => pattern.test(units))?.[1];
  const scaled = (by: number): Affine => [by * x.edge, by * x.step, 0, by * y.edge, 0, by * y.step];
  const placement = { name, transform: scaled(1), width: x.count, height: y.count };
  const definition = async (): Promise<string | undefined> =>
    mapping?.(unitM ?? 1) ?? (geographic ? WGS84.definition : undefined);
  const crs = await rasterCrs(placement, options, definition);
  if (!crs.geographic && !crs.unitM) {
    // Rotated longitudes may be written from 350 to 370, and the projection gives them from −180.
    const turns = Math.round((x.edge + (x.step * x.count) / 2) / 360);
    return { crs, transform: [x.edge - 360 * turns, x.step, 0, y.edge, 0, y.step] };
  }
  const scale = unitM && crs.unitM ? unitM / crs.unitM : 1;
  // "ft" does not say which foot, so the definition's own holds.
  return { crs, transform: scaled(Math.abs(scale - 1) < 1e-5 ? 1 : scale) };
}

type ReadWindow = (window: PixelWindow) => Promise<Float32Array>;

/** Reads through axes whose pixels are not the stored cells. */
async function readResampled(read: ReadWindow, x: Axis, y: Axis, window: PixelWindow): Promise<Float32Array> {
  const cellsOf = ({ cells }: Axis, first: number, length: number): Int32Array =>
    cells?.subarray(first, first + length) ?? Int32Array.from({ length }, (_, i) => first + i);
  const columns = cellsOf(x, window.column, window.width);
  const rows = cellsOf(y, window.row, window.height);
  const [column] = columns;
  const [row] = rows;
  const width = columns[window.width - 1] - column + 1;
  const stored = await read({ column, row, width, height: rows[window.height - 1] - row + 1 });
  const out = new Float32Array(window.width * window.height);
  for (let j = 0, at = 0; j < rows.length; j++) {
    for (let i = 0; i < columns.length; i++) out[at++] = stored[(rows[j] - row) * width + columns[i] - column];
  }
  return out;
}

function asMetadata(attributes: Attributes): [string, string][] {
  return [...attributes].map(([name, value]) => [name, typeof value === 'string' ? value : value.join(', ')]);
}

/** One variable of a NetCDF file, by the CF conventions. */
export async function netCdfRaster(dataset: Dataset, options: RasterOptions): Promise<Raster> {
  const { source } = dataset;
  const chosen = chooseVariables(dataset, parseSelection(options.variable).wanted, options);
  const [grid] = chosen;
  const { variable } = grid;
  const steps: Step[] = [];
  for (const each of chosen) {
    const about = chosen.length > 1 ? textOf(each.variable, 'long_name') : undefined;
    const name = about?.startsWith('GDAL Band Number') ? undefined : about;
    for (const step of await readSteps(dataset, each, options)) steps.push({ ...step, name: step.name ?? name });
  }
  const mapping = gridMapping(dataset, variable);
  const axes = await readAxes(dataset, grid, Boolean(mapping || options.crs));
  const { x, y } = axes;
  const { chunkShape } = variable.storage();
  const chunks =
    Math.ceil(variable.shape[grid.x] / chunkShape[grid.x]) * Math.ceil(variable.shape[grid.y] / chunkShape[grid.y]);
  checkLimit(source.name, 'chunks in one step', chunks, 'maxBlocks');
  const blockHeight = y.cells ? 1 : advisedHeight(chunkShape[grid.x], chunkShape[grid.y]);
  const readPlane = planeReader(source);

  async function readStep(step: Step, window: PixelWindow): Promise<Float32Array> {
    const coding = { ...codingOf(step.variable), named: options.nodata };
    const planes = step.indices.map((index) => planeOf(step.variable, grid.x, grid.y, index, coding));
    const [values, ...fillers] = await Promise.all(
      planes.map((plane) => readPlane(plane, window, windowArray(window))),
    );
    for (const filler of fillers) {
      for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) values[i] = filler[i];
    }
    return values;
  }

  return {
    name: source.name,
    format: dataset.format,
    variable: chosen.length > 1 ? undefined : variable.name,
    ...(await place(source.name, axes, mapping, options)),
    levels: [{ width: x.count, height: y.count, blockHeight }],
    bands: steps.map(({ name, unit, time }) => ({ name, unit, time })),
    paletted: false,
    metadata: Object.fromEntries([...asMetadata(dataset.attributes), ...asMetadata(variable.attributes)]),
    read: (band, _level, window) =>
      x.cells || y.cells
        ? readResampled((cells) => readStep(steps[band], cells), x, y, window)
        : readStep(steps[band], window),
  };
}

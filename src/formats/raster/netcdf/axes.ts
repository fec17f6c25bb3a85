import { InputError } from '../../../base/errors.js';
import { auxiliaryCoordinate, coordinateOf, type Gridded, isGeographic } from './choose.js';
import { type Dataset, textOf, type Variable } from './dataset.js';
import { readLine } from './values.js';

/** Evenly spaced pixels along one dimension. */
export interface Axis {
  edge: number;
  step: number;
  count: number;
  /** Where the file's own spacing is uneven, the stored cell under each pixel. */
  cells?: Int32Array;
}

export interface Axes {
  x: Axis;
  y: Axis;
  geographic: boolean;
  /** Of x and y, as the file spells them. */
  units?: string;
}

/** In cells. Gaussian latitudes and coordinates rounded to single precision stay within this of an even spacing. */
const EVEN_TOLERANCE = 0.1;
const MAX_REFINEMENT = 8;

/** Pixels half as wide as the narrowest cell, each taking the cell whose centre is nearest. */
function resampled(centres: Float64Array, narrowest: number): Axis {
  const last = centres.length - 1;
  const edge = centres[0] - (centres[1] - centres[0]) / 2;
  const span = centres[last] + (centres[last] - centres[last - 1]) / 2 - edge;
  const count = Math.min(Math.ceil((2 * Math.abs(span)) / narrowest), MAX_REFINEMENT * centres.length);
  const cells = new Int32Array(count);
  for (let i = 0, cell = 0; i < count; i++) {
    while (cell < last && ((centres[cell] + centres[cell + 1]) / 2 - edge) / span < (i + 0.5) / count) cell++;
    cells[i] = cell;
  }
  return { edge, step: span / count, count, cells };
}

/** `loneStep` is the width of a lone cell, which has no neighbour to measure by. */
function axisOf(name: string, centres: Float64Array, loneStep: number): Axis {
  const count = centres.length;
  const step = count > 1 ? (centres[count - 1] - centres[0]) / (count - 1) : loneStep;
  let narrowest = Infinity;
  let furthest = 0;
  for (let i = 1; i < count; i++) {
    narrowest = Math.min(narrowest, (centres[i] - centres[i - 1]) * Math.sign(step));
    furthest = Math.max(furthest, Math.abs((centres[i] - centres[0]) / step - i));
  }
  if (!(narrowest > 0 && Number.isFinite(step + centres[0]))) {
    throw new InputError(
      `${name} has no usable georeferencing: its coordinates ${count > 1 ? 'do not rise or fall steadily' : 'are a single point'}. ` +
        'Download or export an area on a regular grid.',
    );
  }
  return furthest <= EVEN_TOLERANCE ? { edge: centres[0] - step / 2, step, count } : resampled(centres, narrowest);
}

/** A cut across the seam runs 358, 359, 0, 1, or 179, −180. */
function unwrap(longitudes: Float64Array): void {
  for (let i = 1; i < longitudes.length; i++)
    longitudes[i] -= 360 * Math.round((longitudes[i] - longitudes[i - 1]) / 360.001);
}

/** The values of a two-dimensional coordinate that varies along only one dimension. */
async function separated(coordinate: Variable, axis: 'x' | 'y'): Promise<Float64Array> {
  const rank = coordinate.shape.length;
  const along = axis === 'x' ? rank - 1 : rank - 2;
  const across = axis === 'x' ? rank - 2 : rank - 1;
  const first = await readLine(coordinate, along);
  const tolerance = (EVEN_TOLERANCE * Math.abs(first[first.length - 1] - first[0])) / first.length;
  for (const share of [0.5, 1]) {
    const index = coordinate.shape.map((size, i) => (i === across ? Math.floor(share * (size - 1)) : 0));
    const line = await readLine(coordinate, along, index);
    if (!line.every((value, i) => Math.abs(value - first[i]) <= tolerance)) {
      throw new InputError(
        `${coordinate.source.name} lies on a curved grid, placed only by the longitude and latitude of each cell. ` +
          'Regrid it first, with cdo remapbil or gdalwarp.',
      );
    }
  }
  return first;
}

/** Projected coordinates are used only where their system is known, since x and y may be mere cell numbers. */
export async function readAxes(dataset: Dataset, grid: Gridded, systemKnown: boolean): Promise<Axes> {
  const { variable } = grid;
  const x = coordinateOf(dataset, variable.dimensions[grid.x]);
  const y = coordinateOf(dataset, variable.dimensions[grid.y]);
  const lon = auxiliaryCoordinate(dataset, variable, 'x');
  const lat = auxiliaryCoordinate(dataset, variable, 'y');
  const units = textOf(x, 'units');
  const inDegrees = Boolean(x && y && isGeographic(x, 'x') && isGeographic(y, 'y'));
  const usable = x && y && (inDegrees || systemKnown || /^k?m/i.test(units ?? ''));
  const byCell = !usable && lon && lat;
  const xs = byCell ? await separated(lon, 'x') : x && (await readLine(x));
  const ys = byCell ? await separated(lat, 'y') : y && (await readLine(y));
  if (xs?.length !== variable.shape[grid.x] || ys?.length !== variable.shape[grid.y]) {
    throw new Error('its coordinates do not match its grid');
  }
  const geographic = inDegrees || Boolean(byCell);
  if (geographic) unwrap(xs);
  const { name } = dataset.source;
  const xAxis = axisOf(name, xs, Math.abs(ys[1] - ys[0]));
  const yAxis = axisOf(name, ys, -Math.abs(xs[1] - xs[0]));
  return { x: xAxis, y: yAxis, geographic, units };
}

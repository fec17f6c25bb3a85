import { InputError } from '../../../base/errors.js';
import type { ByteSource } from '../../../base/files.js';
import { checkLimit } from '../faults.js';
import { RASTER_LIMITS } from '../limits.js';
import type { RasterBand, RasterOptions } from '../raster.js';
import { coordinateOf, type Gridded, leafName, variableFlag } from './choose.js';
import { type Dataset, textOf, type Variable } from './dataset.js';
import { packedDate, timeDecoder } from './time.js';
import { readLine } from './values.js';

/** One band: a slice through a variable's other dimensions. */
export interface Step extends RasterBand {
  variable: Variable;
  /** Usually one index. Each further one fills the gaps in those before it. */
  indices: number[][];
}

interface Dimension {
  at: number;
  name: string;
  values: Float64Array;
  units?: string;
  times?: (string | undefined)[];
}

/** `t[level=850]` is the variable `t` at that value of its dimension `level`. */
export function parseSelection(text: string | undefined): { wanted?: string; fixed: Map<string, number> } {
  const [, wanted = text, inside = ''] = /^(.*?)\s*\[(.*)\]\s*$/.exec(text ?? '') ?? [];
  const pairs = inside
    .split(',')
    .filter(Boolean)
    .map((pair) => pair.split('='));
  return {
    wanted,
    fixed: new Map(pairs.map(([name, value]) => [name.trim().toLowerCase(), Number.parseFloat(value)])),
  };
}

/** Some models stamp a mean with the end of its period, which would make January's read as February's. */
async function centred(
  source: ByteSource,
  dataset: Dataset,
  time: Variable,
  values: Float64Array,
): Promise<Float64Array> {
  const bounds = dataset.variables.get(textOf(time, 'bounds') ?? '');
  if (bounds?.shape[0] !== values.length || bounds.shape[1] !== 2) return values;
  const [[start], [end]] = await Promise.all(
    [0, 1].map((side) => readLine(source, { ...bounds, shape: [1, 2] }, 0, [0, side])),
  );
  if (values[0] !== end || !(start < end)) return values;
  const starts = await readLine(source, bounds);
  return values.map((value, i) => (starts[i] + value) / 2);
}

async function timesOf(
  source: ByteSource,
  dataset: Dataset,
  coordinate: Variable,
  values: Float64Array,
): Promise<Dimension['times']> {
  const decode = timeDecoder(textOf(coordinate, 'units') ?? '', textOf(coordinate, 'calendar'));
  if (decode) return Array.from(await centred(source, dataset, coordinate, values), decode);
  return leafName(coordinate.name) === 'date' && values[0] > 1e7 ? Array.from(values, packedDate) : undefined;
}

async function readDimension(source: ByteSource, dataset: Dataset, variable: Variable, at: number): Promise<Dimension> {
  const size = variable.shape[at];
  const name = leafName(variable.dimensions[at]);
  checkLimit(source.name, `steps of ${name}`, size, RASTER_LIMITS.maxBands);
  const coordinate = coordinateOf(dataset, variable.dimensions[at]);
  if (!coordinate || coordinate.shape[0] < size)
    return { at, name, values: new Float64Array(size).map((_, i) => i + 1) };
  const values = await readLine(source, { ...coordinate, shape: [size] });
  return {
    at,
    name,
    values,
    units: textOf(coordinate, 'units'),
    times: await timesOf(source, dataset, coordinate, values),
  };
}

/** A single field's time may be a coordinate with no dimension. */
async function scalarTime(source: ByteSource, dataset: Dataset, variable: Variable): Promise<string | undefined> {
  const listed = textOf(variable, 'coordinates')?.split(/\s+/) ?? [];
  const time = ['valid_time', 'time']
    .filter((name) => listed.includes(name))
    .map((name) => dataset.variables.get(name))[0];
  return time && !time.shape.length
    ? (await timesOf(source, dataset, time, await readLine(source, time)))?.[0]
    : undefined;
}

const shown = (value: number): number => Number(value.toPrecision(7));

function choices({ values }: Dimension): string {
  return Array.from(values.subarray(0, 12), shown).join(', ') + (values.length > 12 ? ', …' : '');
}

function fixedIndex(name: string, variable: Variable, dimensions: Dimension[], fixed: Map<string, number>): number[] {
  const index = variable.shape.map(() => 0);
  for (const [key, value] of fixed) {
    const dimension = dimensions.find((other) => other.name.toLowerCase() === key);
    if (!dimension) {
      const others = dimensions.map((other) => other.name).join(', ') || 'none';
      throw new InputError(`${variable.name} in ${name} has no dimension "${key}" to choose from. It has: ${others}.`);
    }
    index[dimension.at] = dimension.values.findIndex((other) => shown(other) === shown(value));
    if (index[dimension.at] < 0)
      throw new InputError(`${name} has no ${key} of ${value}. Use one of: ${choices(dimension)}.`);
  }
  return index;
}

/** The bands of a variable: its times, or the values of its one other dimension. */
export async function readSteps(
  source: ByteSource,
  dataset: Dataset,
  { variable, x, y }: Gridded,
  options: RasterOptions,
): Promise<Step[]> {
  if (variable.shape.includes(0))
    throw new InputError(`${variable.name} in ${source.name} holds no data. Download or export it again.`);
  const { fixed } = parseSelection(options.variable);
  const dimensions: Dimension[] = [];
  for (const at of variable.shape.keys())
    if (at !== x && at !== y) dimensions.push(await readDimension(source, dataset, variable, at));
  const index = fixedIndex(source.name, variable, dimensions, fixed);
  const open = dimensions.filter(({ name, values }) => values.length > 1 && !fixed.has(name.toLowerCase()));
  // ERA5 keeps final and preliminary data apart along `expver`, each with gaps where the other has values.
  const versions = open.find(({ name, values }) => name === 'expver' && values.length <= 4);
  const [stepped, extra] = open
    .filter((other) => other !== versions)
    .sort((a, b) => Number(!a.times) - Number(!b.times));
  if (extra) {
    throw new InputError(
      `${variable.name} in ${source.name} varies with both ${stepped.name} and ${extra.name} (${choices(extra)}). ` +
        `Choose one ${extra.name}, as in ${variableFlag(options)} "${variable.name}[${extra.name}=${shown(extra.values[0])}]".`,
    );
  }
  const unit = textOf(variable, 'units');
  const indicesOf = (at: number[]): number[][] =>
    versions ? Array.from(versions.values, (_, i) => at.with(versions.at, i)) : [at];
  if (!stepped) {
    const clock = dimensions.find(({ times }) => times);
    const time = clock?.times?.[index[clock.at]] ?? (await scalarTime(source, dataset, variable));
    return [{ variable, indices: indicesOf(index), unit, time }];
  }
  const suffix = stepped.units && !/^(1|months?|unknown)$/i.test(stepped.units) ? ` ${stepped.units}` : '';
  return Array.from(stepped.values, (value, i) => {
    const time = stepped.times?.[i];
    const name = time ? undefined : `${stepped.name} ${shown(value)}${suffix}`;
    return { variable, indices: indicesOf(index.with(stepped.at, i)), unit, time, name };
  });
}

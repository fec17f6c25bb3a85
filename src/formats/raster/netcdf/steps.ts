import { InputError } from '../../../base/errors.js';
import { checkLimit } from '../faults.js';
import type { RasterBand, RasterOptions } from '../raster.js';
import { coordinateOf, type Gridded, leafName, variableFlag } from './choose.js';
import { type Dataset, textOf, type Variable } from './dataset.js';
import { stepTimes } from './periods.js';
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
  const fixed = new Map<string, number>();
  for (const pair of inside.split(',').filter(Boolean)) {
    const [name, value] = pair.split('=');
    fixed.set(name.trim().toLowerCase(), Number.parseFloat(value));
  }
  return { wanted, fixed };
}

async function timesOf(dataset: Dataset, coordinate: Variable, values: Float64Array): Promise<Dimension['times']> {
  const decode = timeDecoder(textOf(coordinate, 'units') ?? '', textOf(coordinate, 'calendar'));
  if (decode) return stepTimes(dataset, coordinate, values, decode);
  return leafName(coordinate.name) === 'date' && values[0] > 1e7 ? Array.from(values, packedDate) : undefined;
}

async function readDimension(dataset: Dataset, variable: Variable, at: number): Promise<Dimension> {
  const size = variable.shape[at];
  const name = leafName(variable.dimensions[at]);
  checkLimit(variable.source.name, `steps of ${name}`, size, 'maxBands');
  const coordinate = coordinateOf(dataset, variable.dimensions[at]);
  if (!coordinate || coordinate.shape[0] < size) {
    return { at, name, values: Float64Array.from({ length: size }, (_, i) => i + 1) };
  }
  const values = await readLine({ ...coordinate, shape: [size] });
  return { at, name, values, units: textOf(coordinate, 'units'), times: await timesOf(dataset, coordinate, values) };
}

/** A single field's time may be a coordinate with no dimension. */
async function scalarTime(dataset: Dataset, variable: Variable): Promise<string | undefined> {
  const listed = textOf(variable, 'coordinates')?.split(/\s+/) ?? [];
  const time = dataset.variables.get(['valid_time', 'time'].find((name) => listed.includes(name)) ?? '');
  if (!time || time.shape.length) return undefined;
  return (await timesOf(dataset, time, await readLine(time)))?.[0];
}

/** Hides the noise of single precision. A whole number, such as the date 20200102, keeps every digit. */
const shown = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(7)));

function choices({ values }: Dimension): string {
  return Array.from(values.subarray(0, 12), shown).join(', ') + (values.length > 12 ? ', …' : '');
}

function fixedIndex(variable: Variable, dimensions: Dimension[], fixed: Map<string, number>): number[] {
  const { name } = variable.source;
  const index = variable.shape.map(() => 0);
  for (const [key, value] of fixed) {
    const dimension = dimensions.find((other) => other.name.toLowerCase() === key);
    if (!dimension) {
      const others = dimensions.map((other) => other.name).join(', ') || 'none';
      throw new InputError(`${variable.name} in ${name} has no dimension "${key}" to choose from. It has: ${others}.`);
    }
    const found = dimension.values.findIndex((other) => shown(other) === shown(value));
    if (found < 0) throw new InputError(`${name} has no ${key} of ${value}. Use one of: ${choices(dimension)}.`);
    index[dimension.at] = found;
  }
  return index;
}

/** The bands of a variable: its times, or the values of its one other dimension. */
export async function readSteps(dataset: Dataset, grid: Gridded, options: RasterOptions): Promise<Step[]> {
  const { variable, x, y } = grid;
  const subject = `${variable.name} in ${dataset.source.name}`;
  if (variable.shape.includes(0)) throw new InputError(`${subject} holds no data. Download or export it again.`);
  const { fixed } = parseSelection(options.variable);
  const dimensions: Dimension[] = [];
  for (const at of variable.shape.keys()) {
    if (at !== x && at !== y) dimensions.push(await readDimension(dataset, variable, at));
  }
  const index = fixedIndex(variable, dimensions, fixed);
  const open = dimensions.filter(({ name, values }) => values.length > 1 && !fixed.has(name.toLowerCase()));
  // ERA5 keeps final and preliminary data apart along `expver`, each with gaps where the other has values.
  const versions = open.find(({ name, values }) => name === 'expver' && values.length <= 4);
  const varying = open.filter((other) => other !== versions);
  const stepped = varying.find(({ times }) => times) ?? varying.at(0);
  const extra = varying.find((other) => other !== stepped);
  if (stepped && extra) {
    throw new InputError(
      `${subject} varies with both ${stepped.name} and ${extra.name} (${choices(extra)}). ` +
        `Choose one ${extra.name}, as in ${variableFlag(options)} "${variable.name}[${extra.name}=${shown(extra.values[0])}]".`,
    );
  }
  const unit = textOf(variable, 'units');
  const indicesOf = (at: number[]): number[][] =>
    versions ? Array.from(versions.values, (_, i) => at.with(versions.at, i)) : [at];
  if (!stepped) {
    const clock = dimensions.find(({ times }) => times);
    const time = clock?.times?.[index[clock.at]] ?? (await scalarTime(dataset, variable));
    return [{ variable, indices: indicesOf(index), unit, time }];
  }
  const suffix = stepped.units && !/^(1|months?|unknown)$/i.test(stepped.units) ? ` ${stepped.units}` : '';
  return Array.from(stepped.values, (value, i) => {
    const time = stepped.times?.[i];
    const name = time ? undefined : `${stepped.name} ${shown(value)}${suffix}`;
    return { variable, indices: indicesOf(index.with(stepped.at, i)), unit, time, name };
  });
}

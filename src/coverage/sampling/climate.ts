import { blaming, InputError } from '../../base/errors.js';
import { compiled } from '../../base/loops/compiled.js';
import type { Warp } from '../../geo/warp.js';
import { type LayerKey, layerName } from '../../layers/all.js';
import type { Channels, Period, TemperatureLayer } from '../../layers/layer.js';
import type { Pace } from '../run/pace.js';
import * as loops from './climate.loops.js';
import { fillGaps } from './fill-gaps.js';
import { resolutionM } from './placement.js';
import type { WorkingGrid } from './reduction.js';
import { missesCircle } from './sampler.js';
import type { Site } from './site.js';
import { readWorkingGrids } from './working-grid.js';

const { interpolateNodes } = compiled(loops, { interpolateNodes: ['fills'] });

/** A square of nodes over a site's plane, from its south-west corner, row by row. */
export interface Lattice {
  side: number;
  spacingM: number;
  radiusM: number;
}

/** Air temperature over a site, with no gaps. */
export interface Climate {
  lattice: Lattice;
  /** A value a node, for each period. */
  temperaturesC: Float32Array[];
  /** Of the circle, in the period that has least. */
  coveredShare: number;
  coversCentre: boolean;
}

const INTERVALS = { least: 64, most: 512 };
const MAX_VALUES = 24e6;
const NODES_PER_PIXEL = 4;
const AS_IS: Channels<number> = {
  count: 1,
  write(value, out) {
    out[0] = value;
  },
};

/** Fine enough to follow the finest of the layers, as far as the radials' steps can and memory allows. */
export function latticeFor(layers: readonly TemperatureLayer[], site: Site, steps: number): Lattice {
  const firsts = layers.map(({ periods }) => periods[0].temperatureC);
  const pixelsM = firsts.flatMap((layer) => (layer.kind === 'raster' ? [resolutionM(layer, site) ?? Infinity] : []));
  const wanted = (2 * site.radiusM * NODES_PER_PIXEL) / Math.min(...pixelsM);
  const affordable = Math.sqrt(MAX_VALUES / (layers.length * layers[0].periods.length));
  const count = pixelsM.length ? Math.max(INTERVALS.least, Math.min(wanted, steps / 2, INTERVALS.most, affordable)) : 2;
  // An even count puts a node on the transmitter.
  const intervals = 2 * Math.ceil(count / 2);
  return { side: intervals + 1, spacingM: (2 * site.radiusM) / intervals, radiusM: site.radiusM };
}

/** The mean over the nodes inside the circle. */
export function circleMean({ side }: Lattice, valueAt: (node: number) => number): number {
  const middle = (side - 1) / 2;
  let sum = 0;
  let count = 0;
  for (let row = 0; row < side; row++) {
    const half = Math.floor(Math.sqrt(middle ** 2 - (row - middle) ** 2));
    for (let column = middle - half; column <= middle + half; column++, count++) sum += valueAt(row * side + column);
  }
  return sum / count;
}

/**
 * Gives a function that finds bilinear values at points of the circle, given in metres from its centre. A point at NaN
 * gives NaN.
 */
export function latticeReader(
  { side, spacingM, radiusM }: Lattice,
  eastM: Float32Array,
  northM: Float32Array,
): (values: Float32Array) => Float32Array {
  const nodes = new Int32Array(eastM.length);
  const across = new Float32Array(nodes.length);
  const up = new Float32Array(nodes.length);
  for (let i = 0; i < nodes.length; i++) {
    const x = (radiusM + eastM[i]) / spacingM;
    const y = (radiusM + northM[i]) / spacingM;
    const column = Math.min(side - 2, x | 0);
    const row = Math.min(side - 2, y | 0);
    nodes[i] = row * side + column;
    across[i] = x - column;
    up[i] = y - row;
  }
  return (values) => {
    const out = new Float32Array(nodes.length);
    interpolateNodes(out, values, side, nodes, across, up);
    return out;
  };
}

const knownPlaces = new WeakMap<Lattice, Map<Warp, Float64Array>>();

/** Each node's x and y in a raster's coordinate system; found once for all the periods and tiles. */
function nodePlaces(lattice: Lattice, warp: Warp): Float64Array {
  const known = knownPlaces.get(lattice) ?? new Map<Warp, Float64Array>();
  knownPlaces.set(lattice, known);
  const { side, spacingM, radiusM } = lattice;
  const places = known.get(warp) ?? new Float64Array(2 * side * side);
  if (known.has(warp)) return places;
  for (let node = 0; node < side * side; node++) {
    warp.at((node % side) * spacingM - radiusM, Math.floor(node / side) * spacingM - radiusM);
    places[2 * node] = warp.u;
    places[2 * node + 1] = warp.v;
  }
  known.set(warp, places);
  return places;
}

interface Sums {
  weighted: Float64Array;
  weights: Float64Array;
  /** The share with data of the pixel that holds each node. */
  covered: Float32Array;
}

/** Adds the bilinear weights of a grid's pixels. Those of a neighbouring tile complete them across a seam. */
function addGrid(grid: WorkingGrid, places: Float64Array, sums: Sums): void {
  const { toPixel: t, width, height, planes } = grid;
  for (let node = 0; node < sums.weights.length; node++) {
    const u = t[0] + t[1] * places[2 * node] + t[2] * places[2 * node + 1];
    const v = t[3] + t[4] * places[2 * node] + t[5] * places[2 * node + 1];
    // Tiles come last first, and one that holds the node well inside itself has settled it.
    if (sums.weights[node] > 0.999) continue;
    for (let corner = 0; corner < 4; corner++) {
      const column = Math.floor(u - 0.5) + (corner & 1);
      const row = Math.floor(v - 0.5) + (corner >> 1);
      if (!(column >= 0 && column < width && row >= 0 && row < height)) continue;
      const weight = (1 - Math.abs(u - 0.5 - column)) * (1 - Math.abs(v - 0.5 - row));
      const valid = 1 - (planes[1]?.[row * width + column] ?? 0);
      sums.weighted[node] += weight * (planes[0]?.[row * width + column] ?? 0);
      sums.weights[node] += weight * valid;
      if (column === Math.floor(u) && row === Math.floor(v)) sums.covered[node] = Math.max(sums.covered[node], valid);
    }
  }
}

async function interpolate(
  { temperatureC: layer }: Period,
  site: Site,
  lattice: Lattice,
  onRead: () => Promise<void>,
): Promise<{ values: Float32Array; covered: Float32Array }> {
  const nodes = lattice.side ** 2;
  const values = new Float32Array(nodes);
  const covered = new Float32Array(nodes);
  if (layer.kind === 'constant') return { values: values.fill(layer.value), covered: covered.fill(1) };
  const sums = { weighted: new Float64Array(nodes), weights: new Float64Array(nodes), covered };
  const grids = await readWorkingGrids(layer, AS_IS, site, lattice.spacingM, onRead);
  for (const grid of grids.toReversed()) addGrid(grid, nodePlaces(lattice, site.warpTo(grid.crs)), sums);
  for (let node = 0; node < nodes; node++) {
    values[node] = sums.weights[node] > 1e-3 ? sums.weighted[node] / sums.weights[node] : Number.NaN;
  }
  fillGaps(values, lattice.side);
  return { values, covered };
}

/** Interpolates every period onto the lattice. Gaps take the nearest valid value. */
export function readClimate(
  key: LayerKey,
  layer: TemperatureLayer,
  site: Site,
  lattice: Lattice,
  pace: Pace,
): Promise<Climate> {
  return blaming(key, async () => {
    const climate: Climate = { lattice, temperaturesC: [], coveredShare: 1, coversCentre: true };
    for (const [i, period] of layer.periods.entries()) {
      const onRead = (): Promise<void> => pace(`Reading ${layerName(key)}`, i / layer.periods.length);
      const { values, covered } = await interpolate(period, site, lattice, onRead);
      const share = circleMean(lattice, (node) => covered[node]);
      if (share === 0 && i === 0) throw missesCircle(key, layer.reading, site);
      if (share === 0) {
        const cause = `The ${layerName(key)} layer has no data in the circle for the period "${period.label}".`;
        throw new InputError(`${cause} Leave that period out.`, `${key}.periods`);
      }
      climate.temperaturesC.push(values);
      climate.coveredShare = Math.min(climate.coveredShare, share);
      climate.coversCentre &&= covered[(covered.length - 1) / 2] > 0;
    }
    return climate;
  });
}

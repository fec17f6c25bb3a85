import { blaming, InputError } from '../../base/errors.js';
import { compiled } from '../../base/loops/compiled.js';
import type { Warp } from '../../geo/warp.js';
import { type LayerKey, layerName } from '../../layers/all.js';
import type { Channels, Period, TemperatureLayer } from '../../layers/layer.js';
import type { Pace } from '../run/pace.js';
import * as loops from './climate.loops.js';
import { fillGaps } from './fill-gaps.js';
import { resolutionM } from './placement.js';
import { missesCircle } from './sampler.js';
import type { Site } from './site.js';
import { readWorkingGrids } from './working-grid.js';

const { interpolateNodes, meanInCircle, markOutside, addPixelWeights, weightedMeans } = compiled(loops, {
  interpolateNodes: ['fills'],
  meanInCircle: [],
  markOutside: ['fills'],
  addPixelWeights: ['changes', 'changes', 'changes'],
  weightedMeans: ['fills'],
});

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
const NO_PLANE = new Float32Array();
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
export function circleMean({ side }: Lattice, values: Float32Array): number {
  return meanInCircle(values, side);
}

/** The share of those nodes whose value is outside a range. */
export function shareOutside(lattice: Lattice, values: Float32Array, least: number, most: number): number {
  const marks = new Float32Array(values.length);
  markOutside(marks, values, least, most);
  return circleMean(lattice, marks);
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
  const weighted = new Float64Array(nodes);
  const weights = new Float64Array(nodes);
  const grids = await readWorkingGrids(layer, AS_IS, site, lattice.spacingM, onRead);
  for (const { crs, toPixel, width, height, planes } of grids.toReversed()) {
    const [plane = NO_PLANE, gaps = NO_PLANE] = planes;
    const places = nodePlaces(lattice, site.warpTo(crs));
    addPixelWeights(weighted, weights, covered, places, new Float64Array(toPixel), plane, gaps, width, height);
  }
  weightedMeans(values, weighted, weights);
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
      const share = circleMean(lattice, covered);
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

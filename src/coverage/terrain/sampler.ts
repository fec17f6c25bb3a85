import { blaming } from '../../base/errors.js';
import { compiled } from '../../base/loops/compiled.js';
import { freshRoom, type Room } from '../../base/room.js';
import { RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { RasterLayer } from '../../layers/layer.js';
import type { Surface } from '../../propagation/radials.js';
import { easeCliffs, reliefOf } from '../../propagation/terrain/relief.js';
import { STEEPEST_MAP_SLOPE } from '../../propagation/terrain/scheme.js';
import * as slopeLoops from '../../propagation/terrain/slopes.loops.js';
import type { Pace } from '../run/pace.js';
import type { CellMeans, Polar, Site } from '../sampling/site.js';
import * as cubicLoops from './cubic.loops.js';
import { readHeights } from './lattice.js';
import { mendHeights } from './mend.js';
import { levelWater, type RadialWater } from './shores.js';

const compiledCubic = compiled(cubicLoops, { heightsAlong: ['fills'] });
const { fillSlopes, largestRiseM } = compiled(slopeLoops, { fillSlopes: ['fills'], largestRiseM: [] });

export type Hills = Required<Pick<Surface, 'heightM' | 'slope' | 'relief'>>;

/** Gives the ground's shape along some radials, whose water is known. `means` tell where the layer has no data. */
export type TerrainSampler = (
  azimuthsDeg: readonly number[],
  water: RadialWater,
  room: Room,
) => { hills: Hills; means: CellMeans };

const around = (count: number): number[] => Array.from({ length: count }, (_, i) => (360 * i) / count);
/** These radials stand for the whole circle, in finding its seas and the relief of its shores. */
const SURVEY_AZIMUTHS_DEG = around(48);
/** A lone peak could hide between those, so these are searched too. They go without their water, which is costly. */
const DRY_AZIMUTHS_DEG = around(250);
/** A compiled loop is given a copy of all the nodes, which for a fine layer would cost more than it saves. */
const MOST_NODES_COPIED_PER_HEIGHT = 20;

/** Reads the elevation around a site. Heights are taken on each radial's own line, at the ends of its cells. */
export async function terrainSampler(
  layer: RasterLayer<number>,
  { site, polar, pace }: { site: Site; polar: Polar; pace: Pace },
  waterAlong: (azimuthsDeg: readonly number[]) => RadialWater,
): Promise<TerrainSampler> {
  const { steps, stepM } = polar;
  const lattice = await blaming('elevation', () => readHeights(layer, site, polar, pace));
  const { side, spacingM, detailM, voids } = lattice;
  const middle = (side - 1) / 2;
  const across = new Float64Array(4);
  const down = new Float64Array(4);

  /** How many nodes east and north a radial goes in a step. */
  function strideOf(azimuthDeg: number): { east: number; north: number } {
    const azimuthRad = azimuthDeg * RADIANS_PER_DEGREE;
    return { east: (stepM / spacingM) * Math.sin(azimuthRad), north: (stepM / spacingM) * Math.cos(azimuthRad) };
  }

  function forEachCell(azimuthsDeg: readonly number[], visit: (cell: number, nearestNode: number) => void): void {
    for (const [radial, { east, north }] of azimuthsDeg.map(strideOf).entries()) {
      for (let step = 0; step < steps; step++) {
        const node = Math.round(middle + (step + 0.5) * north) * side + Math.round(middle + (step + 0.5) * east);
        visit(radial * steps + step, node);
      }
    }
  }

  const surveyed = waterAlong(SURVEY_AZIMUTHS_DEG);
  const seaNodes: number[] = [];
  forEachCell(SURVEY_AZIMUTHS_DEG, (cell, node) => surveyed.seaShare[cell] > 0.99 && seaNodes.push(node));
  const nodesM = mendHeights(lattice, seaNodes);

  /** Each radial's heights, at the mast and then at each cell's far end. */
  function profiles(azimuthsDeg: readonly number[], room: Room, water?: RadialWater): Float64Array[] {
    const strides = azimuthsDeg.map(strideOf);
    const east = Float64Array.from(strides, (stride) => stride.east);
    const north = Float64Array.from(strides, (stride) => stride.north);
    const rowsM = room(strides.length * (steps + 1));
    const loops = nodesM.length <= MOST_NODES_COPIED_PER_HEIGHT * rowsM.length ? compiledCubic : cubicLoops;
    loops.heightsAlong(rowsM, east, north, steps, nodesM, side, across, down);
    return strides.map((_, radial) => {
      const heightsM = new Float64Array(rowsM.subarray(radial * (steps + 1), (radial + 1) * (steps + 1)));
      const own = (shares: Float32Array): Float32Array => shares.subarray(radial * steps, (radial + 1) * steps);
      if (water)
        levelWater(heightsM, { waterShare: own(water.waterShare), seaShare: own(water.seaShare) }, { stepM, detailM });
      if (largestRiseM(heightsM, 1, 1) > STEEPEST_MAP_SLOPE * stepM)
        easeCliffs(heightsM, () => stepM, STEEPEST_MAP_SLOPE);
      return heightsM;
    });
  }

  const relief = reliefOf(
    [...profiles(SURVEY_AZIMUTHS_DEG, freshRoom, surveyed), ...profiles(DRY_AZIMUTHS_DEG, freshRoom)],
    stepM,
  );

  return (azimuthsDeg, water, room) => {
    const heightM = room(azimuthsDeg.length * steps);
    const slope = room(heightM.length);
    const missing = room(heightM.length).fill(0);
    for (const [radial, heightsM] of profiles(azimuthsDeg, room, water).entries()) {
      heightM.set(heightsM.subarray(1), radial * steps);
      fillSlopes(slope.subarray(radial * steps, (radial + 1) * steps), heightsM, stepM);
    }
    if (voids) {
      forEachCell(azimuthsDeg, (cell, node) => {
        missing[cell] = voids[node];
      });
    }
    return { hills: { heightM, slope, relief }, means: { channels: [heightM], missing, complete: !voids } };
  };
}

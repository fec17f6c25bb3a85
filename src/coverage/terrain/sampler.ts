import { blaming } from '../../base/errors.js';
import type { Room } from '../../base/room.js';
import { RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { RasterLayer } from '../../layers/layer.js';
import type { Surface } from '../../propagation/radials.js';
import { easeCliffs, reliefOf } from '../../propagation/terrain/relief.js';
import { STEEPEST_MAP_SLOPE } from '../../propagation/terrain/scheme.js';
import type { Pace } from '../run/pace.js';
import type { CellMeans, Polar, Site } from '../sampling/site.js';
import { bicubic, cubicWeights } from './cubic.js';
import { readHeights } from './lattice.js';
import { mendHeights } from './mend.js';
import { levelWater, type RadialWater } from './shores.js';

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

  function profile(azimuthDeg: number, radial: number, water?: RadialWater): Float64Array {
    const { east, north } = strideOf(azimuthDeg);
    const heightsM = new Float64Array(steps + 1);
    for (let i = 0; i <= steps; i++) {
      const x = middle + i * east;
      const y = middle + i * north;
      cubicWeights(x - (x | 0), across);
      cubicWeights(y - (y | 0), down);
      heightsM[i] = Math.fround(bicubic(nodesM, ((y | 0) - 1) * side + (x | 0) - 1, side, across, down));
    }
    const own = (shares: Float32Array): Float32Array => shares.subarray(radial * steps, (radial + 1) * steps);
    if (water)
      levelWater(heightsM, { waterShare: own(water.waterShare), seaShare: own(water.seaShare) }, { stepM, detailM });
    easeCliffs(heightsM, () => stepM, STEEPEST_MAP_SLOPE);
    return heightsM;
  }

  const relief = reliefOf(
    [
      ...SURVEY_AZIMUTHS_DEG.map((azimuthDeg, radial) => profile(azimuthDeg, radial, surveyed)),
      ...DRY_AZIMUTHS_DEG.map((azimuthDeg, radial) => profile(azimuthDeg, radial)),
    ],
    stepM,
  );

  return (azimuthsDeg, water, room) => {
    const heightM = room(azimuthsDeg.length * steps);
    const slope = room(heightM.length);
    const missing = room(heightM.length).fill(0);
    for (const [radial, azimuthDeg] of azimuthsDeg.entries()) {
      const heightsM = profile(azimuthDeg, radial, water);
      heightM.set(heightsM.subarray(1), radial * steps);
      for (let i = 0; i < steps; i++) slope[radial * steps + i] = (heightsM[i + 1] - heightsM[i]) / stepM;
    }
    if (voids) {
      forEachCell(azimuthsDeg, (cell, node) => {
        missing[cell] = voids[node];
      });
    }
    return { hills: { heightM, slope, relief }, means: { channels: [heightM], missing, complete: !voids } };
  };
}

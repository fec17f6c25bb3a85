import { wavenumberPerM } from '../../physics/constants.js';
import type { RadialSettings } from '../radials.js';
import { poleCountFor } from '../scheme.js';
import type { PoleCount } from '../step.js';
import { terrainPhaseRad } from './march.js';
import { buildMesh, type Fineness, type Mesh } from './mesh.js';
import type { Relief } from './relief.js';

/** How radials over hills are marched. The plain solver and the SIMD kernel follow the same scheme. */
export interface TerrainScheme {
  mesh: Mesh;
  poleCount: PoleCount;
  /** A cell's length, in radians of the free wave. */
  cellLength: number;
  /** Turns the surface value's square at the end of each cell into |W|²: πx/2. */
  spreading: Float64Array;
  /** How many equal steps cross each cell of some radials. */
  repeats(slopes: Float32Array): Float32Array;
  /** Turns one radial's surface values into phases. Part 0 of a value is real, and part 1 imaginary. */
  phases(slopes: Float32Array, valueAt: (cell: number, part: 0 | 1) => number, phaseRad: Float32Array): void;
}

const FOR_MAPS: Fineness = { first: 0.7, growth: 0.65, turnRad: 1.1, gain: 2, top: 10, mostElements: 250 };
/** 56°. Steeper ground is eased to this, since the equation means little there and would take ever more steps. */
export const STEEPEST_MAP_SLOPE = 1.5;
/** The most that a wave along the slope may turn in one step. */
const STEP_TURN_RAD: Record<PoleCount, number> = { 2: 0.3, 3: 1 };
/** A bend scatters waves that are steeper than itself. */
const BEND_WEIGHT = 3;
/** The wave leaves the mast as a singularity, so the first cells take shorter steps. */
const FIRST_REPEATS = [16, 4, 4];
const MOST_REPEATS = 256;

export function terrainScheme(settings: RadialSettings, relief: Relief): TerrainScheme {
  const { frequencyHz, earthRadiusM, stepM, steps } = settings;
  const cellLength = wavenumberPerM(frequencyHz) * stepM;
  const poleCount = poleCountFor(cellLength);
  // The field after a bend or a boundary has detail as fine as a cell's Fresnel zone.
  const first = FOR_MAPS.first * Math.min(1, Math.sqrt(cellLength));
  return {
    mesh: buildMesh(settings, relief, { ...FOR_MAPS, first }),
    poleCount,
    cellLength,
    spreading: Float64Array.from({ length: steps }, (_, i) => (Math.PI / 2) * (i + 1) * cellLength),
    repeats(slopes) {
      const repeats = new Float32Array(slopes.length);
      const perSquare = cellLength / 2 / STEP_TURN_RAD[poleCount];
      for (let start = 0; start < slopes.length; start += steps) {
        for (let step = 0; step < steps; step++) {
          const slope = slopes[start + step];
          const bend = step ? slope - slopes[start + step - 1] : 0;
          const forSlope = Math.min(MOST_REPEATS, Math.ceil(perSquare * (slope * slope + BEND_WEIGHT * bend * bend)));
          repeats[start + step] = Math.max(step < FIRST_REPEATS.length ? FIRST_REPEATS[step] : 1, forSlope);
        }
      }
      return repeats;
    },
    phases(slopes, valueAt, phaseRad) {
      let heightM = 0;
      let lagRad = 0;
      for (let cell = 0; cell < steps; cell++) {
        lagRad += (cellLength * (heightM + (slopes[cell] * stepM) / 2)) / earthRadiusM;
        heightM += slopes[cell] * stepM;
        // A wave that clings to the slope goes further, by up to s²/2 of the cell. That may be over half a turn.
        const likelyRad = (cell ? phaseRad[cell - 1] : 0) + (cellLength * slopes[cell] ** 2) / 4;
        phaseRad[cell] = terrainPhaseRad(valueAt(cell, 0), valueAt(cell, 1), lagRad, likelyRad);
      }
    },
  };
}

import type { Relief } from './terrain/relief.js';

/** What all the radials of a run share. Plain data, so it can pass between threads. */
export interface RadialSettings {
  frequencyHz: number;
  earthRadiusM: number;
  stepM: number;
  steps: number;
  /** `plain` is the double-precision solver that checks the SIMD kernel, and stands in where that cannot run. */
  solver: 'simd' | 'plain' | 'millington';
}

/** What lies under the trees. Each array holds a value a cell, radial after radial. */
export interface CellGround {
  /** The mean impedance of the cell's land and water, with no trees. */
  bareRe: Float32Array;
  bareIm: Float32Array;
  /** The impedance of the land alone. */
  groundRe: Float32Array;
  groundIm: Float32Array;
}

/** The cells of some radials, as the layers give them. */
export interface Surface extends CellGround {
  radials: number;
  forestShare: Float32Array;
  canopyHeightM: Float32Array;
  /** The stand's basal area over that of the canopy curve. */
  standScale: Float32Array;
  /** Sea and lakes together, and the sea alone. */
  waterShare: Float32Array;
  seaShare: Float32Array;
  /** These three are absent on a smooth earth. The height is above sea level, at the cell's far end. */
  heightM?: Float32Array;
  /** The rise across the cell, for each metre. */
  slope?: Float32Array;
  /** Of the whole circle, so that a radial's mesh does not depend on the radials that it is solved with. */
  relief?: Relief;
}

/** What changes from period to period. */
export interface Season {
  /** Of the canopy, as is the conductivity. */
  permittivity: number;
  /** Temperature changes slowly, so conductivity is given only at knots this many steps apart, from the mast. */
  knotSteps: number;
  /** Radial after radial, `knotCount` values each. */
  conductivitySPerM: Float32Array;
  /** In place of the surface's, where the ground changes too. */
  ground?: CellGround;
}

/** A value at the far end of each cell: season after season, and within it radial after radial. */
export interface RadialSolution {
  /** 20·log₁₀|W|. */
  attenuationDb: Float32Array;
  phaseRad?: Float32Array;
}

/** `spare` is an earlier solution's decibels, whose memory may be used again. */
export type RadialSolver = (
  surface: Surface,
  seasons: readonly Season[],
  withPhase: boolean,
  spare?: Float32Array,
) => RadialSolution;

export function knotCount(steps: number, knotSteps: number): number {
  return Math.ceil(steps / knotSteps) + 1;
}

/** The conductivity of the reference stand at the middle of a cell. */
export function seasonConductivitySPerM(season: Season, steps: number, radial: number, step: number): number {
  const position = (step + 0.5) / season.knotSteps;
  const knot = Math.floor(position);
  const at = radial * knotCount(steps, season.knotSteps) + knot;
  const near = season.conductivitySPerM[at];
  return near + (position - knot) * (season.conductivitySPerM[at + 1] - near);
}

export function emptySolution(size: number, withPhase: boolean, spare?: Float32Array): RadialSolution {
  const attenuationDb = spare?.length === size ? spare : new Float32Array(size);
  return { attenuationDb, phaseRad: withPhase ? new Float32Array(size) : undefined };
}

import { type Box, type Mapping, standIn } from './mapping.js';

/** A fast stand-in for a costly mapping. `at` leaves its result in `u` and `v`, so that it allocates nothing. */
export interface Warp {
  u: number;
  v: number;
  at(x: number, y: number): void;
  /** Maps (x, y), (x + 1, y) and so on, until `u` and `v` are full. */
  along(x: number, y: number, u: Float64Array, v: Float64Array): void;
}

/** A square of the lattice: biquadratic coefficients for u and v, four smaller squares, or null to map exactly. */
type Patch = Float64Array | Patch[] | null | undefined;

/** A point within its patch, from 0 to 1 each way. `stride` is the change in `s` for each unit of x. */
interface Place {
  s: number;
  t: number;
  stride: number;
}

const SIDE = 8;
const MAX_DEPTH = 6;
/** Where the error of a quadratic through 0, ½ and 1 is largest. */
const CHECKS = [
  [0.21, 0.21],
  [0.79, 0.21],
  [0.21, 0.79],
  [0.79, 0.79],
];

/** Of the tolerance. Patches are fitted to a stand-in that is this close to the mapping. */
const STAND_IN_SHARE = 0.01;

/** Turns three values, at 0, ½ and 1, into the coefficients of their quadratic. */
function fitLine(c: Float64Array, at: number, stride: number): void {
  const start = c[at];
  const middle = c[at + stride];
  const end = c[at + 2 * stride];
  c[at + stride] = 4 * middle - 3 * start - end;
  c[at + 2 * stride] = 2 * (start + end) - 4 * middle;
}

function evaluate(c: Float64Array, at: number, s: number, t: number): number {
  const constant = c[at] + s * (c[at + 1] + s * c[at + 2]);
  const linear = c[at + 3] + s * (c[at + 4] + s * c[at + 5]);
  return constant + t * (linear + t * (c[at + 6] + s * (c[at + 7] + s * c[at + 8])));
}

/** Fits the unit square; undefined where the fit is off by more than `tolerance` of its side, as across a seam. */
function fitCell(exact: Mapping, tolerance: number): Float64Array | undefined {
  // Three rows of three values for u, then as many for v.
  const c = new Float64Array(18);
  for (let i = 0; i < 9; i++) [c[i], c[9 + i]] = exact((i % 3) / 2, Math.floor(i / 3) / 2);
  for (let row = 0; row < 6; row++) fitLine(c, 3 * row, 1);
  for (const column of [0, 1, 2, 9, 10, 11]) fitLine(c, column, 3);
  const holds = ([s, t]: number[]): boolean =>
    exact(s, t).every((value, k) => {
      const slope = Math.abs(c[9 * k + 1]) + Math.abs(c[9 * k + 3]);
      return Math.abs(evaluate(c, 9 * k, s, t) - value) <= tolerance * slope;
    });
  return CHECKS.every(holds) ? c : undefined;
}

/** Fills `out` from `first` to `end` with a patch's values along a row, from `s` on in steps of `stride`. */
function fillRun(
  out: Float64Array,
  first: number,
  end: number,
  c: Float64Array,
  at: number,
  { s, t, stride }: Place,
): void {
  const constant = c[at] + t * (c[at + 3] + t * c[at + 6]);
  const linear = c[at + 1] + t * (c[at + 4] + t * c[at + 7]);
  const square = c[at + 2] + t * (c[at + 5] + t * c[at + 8]);
  for (let i = first; i < end; i++) {
    const share = s + (i - first) * stride;
    out[i] = constant + share * (linear + share * square);
  }
}

/**
 * Interpolates `exact` over `box`, to within `tolerance` in the units of x and y. Patches are fitted when first needed
 * and split where they miss; outside the box, and at seams and poles, the mapping is called itself.
 */
export function createWarp(exact: Mapping, box: Box, tolerance: number): Warp {
  const { minX, minY, maxX, maxY } = box;
  const width = (maxX - minX) / SIDE;
  const height = (maxY - minY) / SIDE;
  const roots: Patch[] = new Array(SIDE * SIDE).fill(undefined);
  const place: Place = { s: Number.NaN, t: Number.NaN, stride: Number.NaN };
  let near: Mapping | undefined;

  function build(x: number, y: number, depth: number): Patch {
    const w = width / 2 ** depth;
    const h = height / 2 ** depth;
    const left = minX + w * Math.floor((x - minX) / w);
    const bottom = minY + h * Math.floor((y - minY) / h);
    near ??= standIn(exact, box, STAND_IN_SHARE * tolerance);
    const mapping = near;
    const fitted = fitCell((s, t) => mapping(left + s * w, bottom + t * h), tolerance / Math.max(w, h));
    return fitted ?? (depth < MAX_DEPTH ? new Array(4).fill(undefined) : null);
  }

  /** Gives the coefficients for a point, if it has any, and leaves its `place` among them. */
  function locate(x: number, y: number): Float64Array | null | undefined {
    let s = (x - minX) / width;
    let t = (y - minY) / height;
    let stride = 1 / width;
    let patch: Patch = s >= 0 && s < SIDE && t >= 0 && t < SIDE ? roots : null;
    for (let depth = 0; Array.isArray(patch); depth++) {
      const column = s | 0;
      const row = t | 0;
      const index = row * (depth ? 2 : SIDE) + column;
      if (patch[index] === undefined) patch[index] = build(x, y, depth);
      patch = patch[index];
      s = 2 * (s - column);
      t = 2 * (t - row);
      stride *= 2;
    }
    place.s = s / 2;
    place.t = t / 2;
    place.stride = stride / 2;
    return patch;
  }

  const warp: Warp = {
    u: Number.NaN,
    v: Number.NaN,
    at(x, y) {
      const patch = locate(x, y);
      if (patch) {
        warp.u = evaluate(patch, 0, place.s, place.t);
        warp.v = evaluate(patch, 9, place.s, place.t);
      } else [warp.u, warp.v] = exact(x, y);
    },
    along(x, y, u, v) {
      for (let first = 0, end = 0; first < u.length; first = end) {
        const patch = locate(x + first, y);
        end = Math.min(u.length, first + (patch ? Math.ceil((1 - place.s) / place.stride) : 1));
        if (patch) {
          fillRun(u, first, end, patch, 0, place);
          fillRun(v, first, end, patch, 9, place);
        } else [u[first], v[first]] = exact(x + first, y);
      }
    },
  };
  return warp;
}

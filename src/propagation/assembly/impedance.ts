import { BARE_IM, BARE_RE, FOREST_SHARE, GROUND_IM, GROUND_RE, KH, RECORD_BYTES, STAND_SCALE } from './cell-record';
import { add, mul, norm, productIm, productRe, sub } from './lanes';

/** Interleaves four radials' rows of floats into one field of records that lie `stride` bytes apart. */
export function gather(rows: usize, count: i32, records: usize, stride: usize, factor: f32): void {
  const row = <usize>count * 4;
  const scale = f32x4.splat(factor);
  for (let i = 0; i < count; i++, rows += 4, records += stride) {
    let lanes = v128.load32_splat(rows);
    lanes = v128.load32_lane(rows + row, lanes, 1);
    lanes = v128.load32_lane(rows + 2 * row, lanes, 2);
    lanes = v128.load32_lane(rows + 3 * row, lanes, 3);
    v128.store(records, mul(lanes, scale));
  }
}

/**
 * The impedance of each cell, by the formula of cell-impedance.ts. A knot holds
 * the imaginary part of ε′; `factors` are the continued fraction's.
 */
export function impedances(
  cells: usize,
  steps: i32,
  knots: usize,
  knotSteps: i32,
  permittivity: f32,
  factors: usize,
  depth: i32,
  out: usize,
): void {
  const one = f32x4.splat(1);
  const zero = f32x4.splat(0);
  const epsRe = f32x4.splat(permittivity);
  const contrast = f32x4.splat(permittivity - 1);
  const perKnot = <f32>1 / <f32>knotSteps;
  let sinceKnot = 0;
  for (let i = 0; i < steps; i++, cells += RECORD_BYTES, out += 32) {
    const near = v128.load(knots);
    const along = f32x4.splat((<f32>sinceKnot + 0.5) * perKnot);
    const epsIm = mul(add(near, mul(along, sub(v128.load(knots, 16), near))), v128.load(cells, STAND_SCALE));
    if (++sinceKnot === knotSteps) {
      sinceKnot = 0;
      knots += 16;
    }

    const kh = v128.load(cells, KH);
    const zRe = mul(mul(kh, kh), contrast);
    const zIm = mul(mul(kh, kh), epsIm);
    let nRe = one;
    let nIm = zero;
    let dRe = one;
    let dIm = zero;
    for (let k = depth - 1; k >= 0; k--) {
      const factor = v128.load32_splat(factors + <usize>k * 4);
      const nextRe = sub(dRe, mul(factor, productRe(zRe, zIm, nRe, nIm)));
      const nextIm = sub(dIm, mul(factor, productIm(zRe, zIm, nRe, nIm)));
      nRe = dRe;
      nIm = dIm;
      dRe = nextRe;
      dIm = nextIm;
    }

    const tRe = mul(kh, nIm);
    const tIm = f32x4.neg(mul(kh, nRe));
    const groundRe = v128.load(cells, GROUND_RE);
    const groundIm = v128.load(cells, GROUND_IM);
    const gRe = productRe(groundRe, groundIm, epsRe, epsIm);
    const gIm = productIm(groundRe, groundIm, epsRe, epsIm);
    const topRe = add(productRe(gRe, gIm, dRe, dIm), productRe(tRe, tIm, contrast, epsIm));
    const topIm = add(productIm(gRe, gIm, dRe, dIm), productIm(tRe, tIm, contrast, epsIm));
    const sumRe = add(dRe, productRe(gRe, gIm, tRe, tIm));
    const sumIm = add(dIm, productIm(gRe, gIm, tRe, tIm));
    const bottomRe = productRe(epsRe, epsIm, sumRe, sumIm);
    const bottomIm = f32x4.neg(productIm(epsRe, epsIm, sumRe, sumIm));
    const scale = f32x4.div(one, norm(bottomRe, bottomIm));
    const share = v128.load(cells, FOREST_SHARE);
    const addedRe = sub(mul(productRe(topRe, topIm, bottomRe, bottomIm), scale), groundRe);
    const addedIm = sub(mul(productIm(topRe, topIm, bottomRe, bottomIm), scale), groundIm);
    v128.store(out, add(v128.load(cells, BARE_RE), mul(share, addedRe)));
    v128.store(out, add(v128.load(cells, BARE_IM), mul(share, addedIm)), 16);
  }
}

import {
  add,
  imAt,
  less,
  mul,
  norm,
  plus,
  plusTimesIm,
  plusTimesRe,
  productIm,
  productRe,
  reAt,
  storeAt,
  timesIm,
  timesRe,
} from './lanes';
import * as TABLE from './march-table';

// The step of step.ts, with the poles' fractions over their common denominator: see kernel-tables.ts.
// The poles then read the moments Σ amplitude·rateᵏ, and the ground's answer is one polynomial in the rate.
// A rate is real, so this needs less arithmetic, and fewer registers, than a probe and a feed for each pole.

const COMPLEX_BYTES: usize = 32;

/** Generic only so that each number of poles compiles to its own loop: `ThirdPole` is `bool` where there is none. */
function march<ThirdPole>(
  table: usize,
  state: usize,
  modes: i32,
  impedance: usize,
  count: i32,
  repeats: i32,
  surface: usize,
): void {
  const third = !isBoolean<ThirdPole>();
  const firstMode = table + (third ? 3 : 2) * TABLE.POLE_BYTES;
  const stateEnd = state + <usize>modes * COMPLEX_BYTES;
  const zero = f32x4.splat(0);
  let moment0Re = zero;
  let moment0Im = zero;
  let moment1Re = zero;
  let moment1Im = zero;
  let moment2Re = zero;
  let moment2Im = zero;

  for (let at = state, mode = firstMode; at < stateEnd; at += COMPLEX_BYTES, mode += TABLE.MODE_BYTES) {
    const rate = v128.load(mode, TABLE.RATE);
    const re = timesRe(mode + TABLE.RESCALE, reAt(at), imAt(at));
    const im = timesIm(mode + TABLE.RESCALE, reAt(at), imAt(at));
    storeAt(at, re, im);
    moment0Re = add(moment0Re, re);
    moment0Im = add(moment0Im, im);
    moment1Re = plus(moment1Re, rate, re);
    moment1Im = plus(moment1Im, rate, im);
    if (third) {
      moment2Re = plus(moment2Re, rate, mul(rate, re));
      moment2Im = plus(moment2Im, rate, mul(rate, im));
    }
  }

  for (let cell = 0; cell < count; cell++, impedance += COMPLEX_BYTES, surface += COMPLEX_BYTES) {
    for (let repeat = 0; repeat < repeats; repeat++) {
      const deltaRe = reAt(impedance);
      const deltaIm = imAt(impedance);
      // Sums over the poles: the surface value, and its parts times their polynomials' terms.
      let surfaceRe = zero;
      let surfaceIm = zero;
      let constantRe = zero;
      let constantIm = zero;
      let linearRe = zero;
      let linearIm = zero;
      for (let pole = table; pole < firstMode; pole += TABLE.POLE_BYTES) {
        const loadRe = plusTimesRe(reAt(pole + TABLE.FREE), pole + TABLE.ECHO, deltaRe, deltaIm);
        const loadIm = plusTimesIm(imAt(pole + TABLE.FREE), pole + TABLE.ECHO, deltaRe, deltaIm);
        const scale = f32x4.div(f32x4.splat(1), norm(loadRe, loadIm));
        let readRe = plusTimesRe(third ? moment2Re : moment1Re, pole + TABLE.CONSTANT, moment0Re, moment0Im);
        let readIm = plusTimesIm(third ? moment2Im : moment1Im, pole + TABLE.CONSTANT, moment0Re, moment0Im);
        if (third) {
          readRe = plusTimesRe(readRe, pole + TABLE.LINEAR, moment1Re, moment1Im);
          readIm = plusTimesIm(readIm, pole + TABLE.LINEAR, moment1Re, moment1Im);
        }
        const partRe = mul(scale, plus(mul(readRe, loadRe), readIm, loadIm));
        const partIm = mul(scale, less(mul(readIm, loadRe), readRe, loadIm));
        surfaceRe = add(surfaceRe, partRe);
        surfaceIm = add(surfaceIm, partIm);
        constantRe = plusTimesRe(constantRe, pole + TABLE.CONSTANT, partRe, partIm);
        constantIm = plusTimesIm(constantIm, pole + TABLE.CONSTANT, partRe, partIm);
        if (third) {
          linearRe = plusTimesRe(linearRe, pole + TABLE.LINEAR, partRe, partIm);
          linearIm = plusTimesIm(linearIm, pole + TABLE.LINEAR, partRe, partIm);
        }
      }
      storeAt(surface, surfaceRe, surfaceIm);
      const answer0Re = productRe(deltaRe, deltaIm, constantRe, constantIm);
      const answer0Im = productIm(deltaRe, deltaIm, constantRe, constantIm);
      const answer1Re = productRe(deltaRe, deltaIm, linearRe, linearIm);
      const answer1Im = productIm(deltaRe, deltaIm, linearRe, linearIm);
      const leadingRe = productRe(deltaRe, deltaIm, surfaceRe, surfaceIm);
      const leadingIm = productIm(deltaRe, deltaIm, surfaceRe, surfaceIm);
      moment0Re = moment0Im = moment1Re = moment1Im = moment2Re = moment2Im = zero;

      // One pass both updates the modes and reads them for the next step.
      let at = state;
      let mode = firstMode;
      do {
        let rate = v128.load(mode, TABLE.RATE);
        const oldRe = reAt(at);
        const oldIm = imAt(at);
        const answerRe = plus(answer0Re, rate, third ? plus(answer1Re, rate, leadingRe) : leadingRe);
        const answerIm = plus(answer0Im, rate, third ? plus(answer1Im, rate, leadingIm) : leadingIm);
        let re = timesRe(mode + TABLE.GROWTH_LESS_ONE, oldRe, oldIm);
        let im = timesIm(mode + TABLE.GROWTH_LESS_ONE, oldRe, oldIm);
        // Adding the change last keeps the rounding of a growth near 1 from building up along the radial.
        re = add(oldRe, plusTimesRe(re, mode + TABLE.FEED, answerRe, answerIm));
        im = add(oldIm, plusTimesIm(im, mode + TABLE.FEED, answerRe, answerIm));
        storeAt(at, re, im);
        // Loaded again, to free its register meanwhile.
        rate = v128.load(mode, TABLE.RATE);
        moment0Re = add(moment0Re, re);
        moment0Im = add(moment0Im, im);
        moment1Re = plus(moment1Re, rate, re);
        moment1Im = plus(moment1Im, rate, im);
        if (third) {
          moment2Re = plus(moment2Re, rate, mul(rate, re));
          moment2Im = plus(moment2Im, rate, mul(rate, im));
        }
        at += COMPLEX_BYTES;
        mode += TABLE.MODE_BYTES;
      } while (at < stateEnd);
    }
  }
}

/** Carries four waves over `count` cells, and stores the surface value at the end of each. */
export function marchStage(
  poles: i32,
  table: usize,
  state: usize,
  modes: i32,
  impedance: usize,
  count: i32,
  repeats: i32,
  surface: usize,
): void {
  if (poles === 3) march<i32>(table, state, modes, impedance, count, repeats, surface);
  else march<bool>(table, state, modes, impedance, count, repeats, surface);
}

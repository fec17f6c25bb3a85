import * as ELEMENT from './element-record';
import * as FACTOR from './factor-record';
import { add, imAt, lessProductIm, lessProductRe, mul, norm, productIm, productRe, reAt, storeAt, sub } from './lanes';

// The step of terrain/march.ts, for four radials. One factorisation serves all the seasons' waves.
// A factor is its weight and the ground's pivot, then a factor record for each element. Every number is a vector.

const VECTOR: usize = 16;
const COMPLEX: usize = 32;
const WEIGHT: usize = 0;
const PIVOT: usize = 2;
const FIRST_RECORD: usize = 64;
const RECORD_BYTES: usize = FACTOR.SIZE * 16;

// The waves lie in layers, one for each element and one for the top. A layer holds a wave record for each season.
// The seasons are the inner loop: they share a factor's numbers, and none waits on another.
const FOOT: usize = 0;
const MIDDLE: usize = 2;
/** Scratch space: the foot's row going down, and its solution going up. */
const ROW: usize = 4;
const WAVE_BYTES: usize = 96;

function re(record: usize, field: usize): v128 {
  return reAt(record + field * VECTOR);
}

function im(record: usize, field: usize): v128 {
  return imAt(record + field * VECTOR);
}

function timesRe(record: usize, field: usize, otherRe: v128, otherIm: v128): v128 {
  return productRe(re(record, field), im(record, field), otherRe, otherIm);
}

function timesIm(record: usize, field: usize, otherRe: v128, otherIm: v128): v128 {
  return productIm(re(record, field), im(record, field), otherRe, otherIm);
}

function lessTimesRe(sum: v128, record: usize, field: usize, otherRe: v128, otherIm: v128): v128 {
  return lessProductRe(sum, re(record, field), im(record, field), otherRe, otherIm);
}

function lessTimesIm(sum: v128, record: usize, field: usize, otherRe: v128, otherIm: v128): v128 {
  return lessProductIm(sum, re(record, field), im(record, field), otherRe, otherIm);
}

function storeValue(record: usize, field: usize, valueRe: v128, valueIm: v128): void {
  storeAt(record + field * VECTOR, valueRe, valueIm);
}

function storeProduct(record: usize, field: usize, aRe: v128, aIm: v128, bRe: v128, bIm: v128): void {
  storeValue(record, field, productRe(aRe, aIm, bRe, bIm), productIm(aRe, aIm, bRe, bIm));
}

function diagonal(element: usize, field: usize, length: v128): v128 {
  return mul(length, v128.load32_splat(element + field * 4));
}

function entry(element: usize, field: usize, length: v128, rise: v128): v128 {
  return add(diagonal(element, field, length), diagonal(element, field + ELEMENT.PER_SLOPE, rise));
}

function factorise(table: usize, elements: i32, length: v128, rise: v128, pole: usize, factor: usize): void {
  const one = f32x4.splat(1);
  const poleRe = v128.load32_splat(pole);
  const poleIm = v128.load32_splat(pole, 4);
  const weightRe = v128.load32_splat(pole, 8);
  const weightIm = v128.load32_splat(pole, 12);
  storeValue(factor, WEIGHT, weightRe, weightIm);
  // The pivot of the node above, as far as the elements above it go.
  let pivotRe = f32x4.splat(0);
  let pivotIm = f32x4.splat(0);
  for (let element = elements - 1; element >= 0; element--) {
    const from = table + <usize>element * ELEMENT.SIZE * 4;
    const to = factor + FIRST_RECORD + <usize>element * RECORD_BYTES;
    const hm = FACTOR.HEAD_LESS_MIDDLE;
    const fm = FACTOR.FOOT_LESS_MIDDLE;
    const fh = FACTOR.FOOT_LESS_HEAD;
    const mmRe = sub(diagonal(from, ELEMENT.MIDDLE, length), poleRe);
    const mmIm = sub(diagonal(from, ELEMENT.MIDDLE + 1, length), poleIm);
    const middleScale = f32x4.div(one, norm(mmRe, mmIm));
    const middleRe = mul(mmRe, middleScale);
    const middleIm = mul(f32x4.neg(mmIm), middleScale);
    const hmRe = entry(from, ELEMENT.HEAD_MIDDLE, length, rise);
    const hmIm = entry(from, ELEMENT.HEAD_MIDDLE + 1, length, rise);
    storeProduct(to, hm, hmRe, hmIm, middleRe, middleIm);
    const fmRe = entry(from, ELEMENT.FOOT_MIDDLE, length, rise);
    const fmIm = entry(from, ELEMENT.FOOT_MIDDLE + 1, length, rise);
    storeProduct(to, fm, fmRe, fmIm, middleRe, middleIm);
    storeProduct(to, FACTOR.MIDDLE_GAIN, weightRe, weightIm, middleRe, middleIm);
    const mfRe = entry(from, ELEMENT.MIDDLE_FOOT, length, rise);
    const mfIm = entry(from, ELEMENT.MIDDLE_FOOT + 1, length, rise);
    storeProduct(to, FACTOR.MIDDLE_FROM_FOOT, mfRe, mfIm, middleRe, middleIm);
    const mhRe = entry(from, ELEMENT.MIDDLE_HEAD, length, rise);
    const mhIm = entry(from, ELEMENT.MIDDLE_HEAD + 1, length, rise);
    storeProduct(to, FACTOR.MIDDLE_FROM_HEAD, mhRe, mhIm, middleRe, middleIm);

    const hhRe = lessTimesRe(pivotRe, to, hm, mhRe, mhIm);
    const hhIm = lessTimesIm(pivotIm, to, hm, mhRe, mhIm);
    // The field at the very top stays 0.
    const headScale = element === elements - 1 ? f32x4.splat(0) : f32x4.div(one, norm(hhRe, hhIm));
    const headRe = mul(hhRe, headScale);
    const headIm = mul(f32x4.neg(hhIm), headScale);
    const fhRe = lessTimesRe(entry(from, ELEMENT.FOOT_HEAD, length, rise), to, fm, mhRe, mhIm);
    const fhIm = lessTimesIm(entry(from, ELEMENT.FOOT_HEAD + 1, length, rise), to, fm, mhRe, mhIm);
    storeProduct(to, fh, fhRe, fhIm, headRe, headIm);
    const hfRe = lessTimesRe(entry(from, ELEMENT.HEAD_FOOT, length, rise), to, hm, mfRe, mfIm);
    const hfIm = lessTimesIm(entry(from, ELEMENT.HEAD_FOOT + 1, length, rise), to, hm, mfRe, mfIm);
    storeProduct(to, FACTOR.HEAD_FROM_FOOT, hfRe, hfIm, headRe, headIm);
    storeProduct(to, FACTOR.HEAD_GAIN, weightRe, weightIm, headRe, headIm);

    const takenRe = add(timesRe(to, fh, hfRe, hfIm), timesRe(to, fm, mfRe, mfIm));
    const takenIm = add(timesIm(to, fh, hfRe, hfIm), timesIm(to, fm, mfRe, mfIm));
    pivotRe = sub(sub(diagonal(from, ELEMENT.FOOT, length), takenRe), poleRe);
    pivotIm = sub(sub(diagonal(from, ELEMENT.FOOT + 1, length), takenIm), poleIm);
  }
  storeValue(factor, PIVOT, pivotRe, pivotIm);
}

/** Eliminates the rows of every season's wave from the top down. */
function descend(factor: usize, elements: i32, waves: usize, layerBytes: usize): void {
  for (let element = elements - 1; element >= 0; element--) {
    const record = factor + FIRST_RECORD + <usize>element * RECORD_BYTES;
    const hmRe = re(record, FACTOR.HEAD_LESS_MIDDLE);
    const hmIm = im(record, FACTOR.HEAD_LESS_MIDDLE);
    const fmRe = re(record, FACTOR.FOOT_LESS_MIDDLE);
    const fmIm = im(record, FACTOR.FOOT_LESS_MIDDLE);
    const fhRe = re(record, FACTOR.FOOT_LESS_HEAD);
    const fhIm = im(record, FACTOR.FOOT_LESS_HEAD);
    const layer = waves + <usize>element * layerBytes;
    const end = layer + layerBytes;
    for (let wave = layer, above = end; wave < end; wave += WAVE_BYTES, above += WAVE_BYTES) {
      const middleRe = re(wave, MIDDLE);
      const middleIm = im(wave, MIDDLE);
      const headRe = lessProductRe(re(above, ROW), hmRe, hmIm, middleRe, middleIm);
      const headIm = lessProductIm(im(above, ROW), hmRe, hmIm, middleRe, middleIm);
      storeValue(above, ROW, headRe, headIm);
      let footRe = lessProductRe(re(wave, FOOT), fmRe, fmIm, middleRe, middleIm);
      let footIm = lessProductIm(im(wave, FOOT), fmRe, fmIm, middleRe, middleIm);
      footRe = lessProductRe(footRe, fhRe, fhIm, headRe, headIm);
      footIm = lessProductIm(footIm, fhRe, fhIm, headRe, headIm);
      storeValue(wave, ROW, footRe, footIm);
    }
  }
}

/** Solves one season's last row. `load` is the ground's part of its pivot. */
function solveGround(factor: usize, loadRe: v128, loadIm: v128, wave: usize): void {
  const pivotRe = add(re(factor, PIVOT), loadRe);
  const pivotIm = f32x4.neg(add(im(factor, PIVOT), loadIm));
  const scale = f32x4.div(f32x4.splat(1), norm(pivotRe, pivotIm));
  const gainRe = mul(timesRe(factor, WEIGHT, pivotRe, pivotIm), scale);
  const gainIm = mul(timesIm(factor, WEIGHT, pivotRe, pivotIm), scale);
  storeProduct(wave, ROW, re(wave, ROW), im(wave, ROW), gainRe, gainIm);
}

/** Generic only so that each kind compiles to its own loop: `Last` is `bool` for the factor that replaces the wave. */
function put<Last>(wave: usize, node: usize, valueRe: v128, valueIm: v128): void {
  if (isBoolean<Last>()) storeValue(wave, node, valueRe, valueIm);
  else storeValue(wave, node, add(re(wave, node), valueRe), add(im(wave, node), valueIm));
}

/** Solves the other rows from the ground up, and puts the solution into the waves. */
function ascend<Last>(factor: usize, elements: i32, waves: usize, layerBytes: usize): void {
  for (let element = 0; element < elements; element++) {
    const record = factor + FIRST_RECORD + <usize>element * RECORD_BYTES;
    // No more than these fit in the processor's registers.
    const hhRe = re(record, FACTOR.HEAD_GAIN);
    const hhIm = im(record, FACTOR.HEAD_GAIN);
    const hfRe = re(record, FACTOR.HEAD_FROM_FOOT);
    const hfIm = im(record, FACTOR.HEAD_FROM_FOOT);
    const mmRe = re(record, FACTOR.MIDDLE_GAIN);
    const mmIm = im(record, FACTOR.MIDDLE_GAIN);
    const layer = waves + <usize>element * layerBytes;
    const end = layer + layerBytes;
    for (let wave = layer, above = end; wave < end; wave += WAVE_BYTES, above += WAVE_BYTES) {
      const footRe = re(wave, ROW);
      const footIm = im(wave, ROW);
      const headRe = lessProductRe(timesRe(above, ROW, hhRe, hhIm), hfRe, hfIm, footRe, footIm);
      const headIm = lessProductIm(timesIm(above, ROW, hhRe, hhIm), hfRe, hfIm, footRe, footIm);
      storeValue(above, ROW, headRe, headIm);
      inline.always(put<Last>(wave, FOOT, footRe, footIm));
      let middleRe = lessTimesRe(timesRe(wave, MIDDLE, mmRe, mmIm), record, FACTOR.MIDDLE_FROM_FOOT, footRe, footIm);
      let middleIm = lessTimesIm(timesIm(wave, MIDDLE, mmRe, mmIm), record, FACTOR.MIDDLE_FROM_FOOT, footRe, footIm);
      middleRe = lessTimesRe(middleRe, record, FACTOR.MIDDLE_FROM_HEAD, headRe, headIm);
      middleIm = lessTimesIm(middleIm, record, FACTOR.MIDDLE_FROM_HEAD, headRe, headIm);
      inline.always(put<Last>(wave, MIDDLE, middleRe, middleIm));
    }
  }
}

function largestLane(lanes: v128): f32 {
  const low = max(f32x4.extract_lane(lanes, 0), f32x4.extract_lane(lanes, 1));
  return max(low, max(f32x4.extract_lane(lanes, 2), f32x4.extract_lane(lanes, 3)));
}

/**
 * Carries a wave for each season along four radials. `cells` holds each season's impedances, and is left holding its
 * surface values. `ground` holds each cell's slope and number of steps. The factors follow the `waves`.
 */
export function marchTerrain(
  table: usize,
  elements: i32,
  sourceRe: f32,
  sourceIm: f32,
  poles: usize,
  poleCount: i32,
  ground: usize,
  steps: i32,
  cellLength: f32,
  cells: usize,
  seasons: i32,
  waves: usize,
): void {
  const layerBytes = <usize>seasons * WAVE_BYTES;
  const seasonBytes = <usize>steps * COMPLEX;
  const factorBytes = FIRST_RECORD + <usize>elements * RECORD_BYTES;
  const factors = waves + <usize>(elements + 1) * layerBytes;
  memory.fill(waves, 0, factors - waves);
  for (let wave = waves; wave < waves + layerBytes; wave += WAVE_BYTES) {
    storeValue(wave, FOOT, f32x4.splat(sourceRe), f32x4.splat(sourceIm));
  }

  let length = f32x4.splat(0);
  let rise = f32x4.splat(0);
  for (let step = 0; step < steps; step++, ground += COMPLEX, cells += COMPLEX) {
    const repeats = v128.load(ground, 16);
    for (let repeat: f32 = 0; repeat < largestLane(repeats); repeat++) {
      // A radial that has crossed its cell waits for the others, with steps of no length.
      const moving = f32x4.lt(f32x4.splat(repeat), repeats);
      const newLength = v128.and(f32x4.div(f32x4.splat(cellLength), repeats), moving);
      const newRise = mul(newLength, v128.load(ground));
      const changed = v128.any_true(v128.or(f32x4.ne(newLength, length), f32x4.ne(newRise, rise)));
      length = newLength;
      rise = newRise;
      const perDeltaRe = mul(length, f32x4.splat(-0.5 * sourceRe));
      const perDeltaIm = mul(length, f32x4.splat(-0.5 * sourceIm));
      for (let pole = 0; pole < poleCount; pole++) {
        const factor = factors + <usize>pole * factorBytes;
        if (changed) factorise(table, elements, length, rise, poles + <usize>pole * 16, factor);
        descend(factor, elements, waves, layerBytes);
        for (let wave = waves, cell = cells; wave < waves + layerBytes; wave += WAVE_BYTES, cell += seasonBytes) {
          const loadRe = timesRe(cell, 0, perDeltaRe, perDeltaIm);
          const loadIm = timesIm(cell, 0, perDeltaRe, perDeltaIm);
          solveGround(factor, loadRe, loadIm, wave);
        }
        if (pole === poleCount - 1) ascend<bool>(factor, elements, waves, layerBytes);
        else ascend<i32>(factor, elements, waves, layerBytes);
      }
    }
    for (let wave = waves, cell = cells; wave < waves + layerBytes; wave += WAVE_BYTES, cell += seasonBytes) {
      storeValue(cell, 0, re(wave, FOOT), im(wave, FOOT));
    }
  }
}

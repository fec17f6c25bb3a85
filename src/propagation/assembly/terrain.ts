import * as ELEMENT from './element-record';
import * as FACTOR from './factor-record';
import { add, mul, norm, productIm, productRe, sub } from './lanes';

// The step of terrain/march.ts, for four radials. One factorisation serves all the seasons' waves.
// A factor is its weight and the ground's pivot, then a factor record for each element. Every number is a vector.

const VECTOR: usize = 16;
const COMPLEX: usize = 32;
const WEIGHT: usize = 0;
const PIVOT: usize = 32;
const FIRST_RECORD: usize = 64;
const RECORD_BYTES: usize = FACTOR.SIZE * 16;
/** An element's foot and middle. */
const WAVE_BYTES: usize = 64;

function re(record: usize, field: usize): v128 {
  return v128.load(record + field * VECTOR);
}

function im(record: usize, field: usize): v128 {
  return v128.load(record + field * VECTOR + VECTOR);
}

function timesRe(record: usize, field: usize, otherRe: v128, otherIm: v128): v128 {
  return productRe(re(record, field), im(record, field), otherRe, otherIm);
}

function timesIm(record: usize, field: usize, otherRe: v128, otherIm: v128): v128 {
  return productIm(re(record, field), im(record, field), otherRe, otherIm);
}

function storeProduct(record: usize, field: usize, aRe: v128, aIm: v128, bRe: v128, bIm: v128): void {
  v128.store(record + field * VECTOR, productRe(aRe, aIm, bRe, bIm));
  v128.store(record + field * VECTOR + VECTOR, productIm(aRe, aIm, bRe, bIm));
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
  v128.store(factor + WEIGHT, weightRe);
  v128.store(factor + WEIGHT, weightIm, 16);
  let headRe = f32x4.splat(0);
  let headIm = f32x4.splat(0);
  for (let element = elements - 1; element >= 0; element--) {
    const from = table + <usize>element * ELEMENT.SIZE * 4;
    const to = factor + FIRST_RECORD + <usize>element * RECORD_BYTES;
    const hfRe = entry(from, ELEMENT.HEAD_FOOT, length, rise);
    const hfIm = entry(from, ELEMENT.HEAD_FOOT + 1, length, rise);
    const hmRe = entry(from, ELEMENT.HEAD_MIDDLE, length, rise);
    const hmIm = entry(from, ELEMENT.HEAD_MIDDLE + 1, length, rise);
    const mhRe = entry(from, ELEMENT.MIDDLE_HEAD, length, rise);
    const mhIm = entry(from, ELEMENT.MIDDLE_HEAD + 1, length, rise);
    const fhRe = entry(from, ELEMENT.FOOT_HEAD, length, rise);
    const fhIm = entry(from, ELEMENT.FOOT_HEAD + 1, length, rise);
    storeProduct(to, FACTOR.MIDDLE_LESS_HEAD, mhRe, mhIm, headRe, headIm);
    storeProduct(to, FACTOR.FOOT_LESS_HEAD, fhRe, fhIm, headRe, headIm);
    storeProduct(to, FACTOR.HEAD_GAIN, weightRe, weightIm, headRe, headIm);
    storeProduct(to, FACTOR.HEAD_FROM_FOOT, hfRe, hfIm, headRe, headIm);
    storeProduct(to, FACTOR.HEAD_FROM_MIDDLE, hmRe, hmIm, headRe, headIm);

    const mh = FACTOR.MIDDLE_LESS_HEAD;
    const fh = FACTOR.FOOT_LESS_HEAD;
    const fm = FACTOR.FOOT_LESS_MIDDLE;
    const mmRe = sub(sub(diagonal(from, ELEMENT.MIDDLE, length), poleRe), timesRe(to, mh, hmRe, hmIm));
    const mmIm = sub(sub(diagonal(from, ELEMENT.MIDDLE + 1, length), poleIm), timesIm(to, mh, hmRe, hmIm));
    const mfRe = sub(entry(from, ELEMENT.MIDDLE_FOOT, length, rise), timesRe(to, mh, hfRe, hfIm));
    const mfIm = sub(entry(from, ELEMENT.MIDDLE_FOOT + 1, length, rise), timesIm(to, mh, hfRe, hfIm));
    const fmRe = sub(entry(from, ELEMENT.FOOT_MIDDLE, length, rise), timesRe(to, fh, hmRe, hmIm));
    const fmIm = sub(entry(from, ELEMENT.FOOT_MIDDLE + 1, length, rise), timesIm(to, fh, hmRe, hmIm));
    const middleScale = f32x4.div(one, norm(mmRe, mmIm));
    const middleRe = mul(mmRe, middleScale);
    const middleIm = mul(f32x4.neg(mmIm), middleScale);
    storeProduct(to, fm, fmRe, fmIm, middleRe, middleIm);
    storeProduct(to, FACTOR.MIDDLE_GAIN, weightRe, weightIm, middleRe, middleIm);
    storeProduct(to, FACTOR.MIDDLE_FROM_FOOT, mfRe, mfIm, middleRe, middleIm);

    const takenRe = add(timesRe(to, fh, hfRe, hfIm), timesRe(to, fm, mfRe, mfIm));
    const takenIm = add(timesIm(to, fh, hfRe, hfIm), timesIm(to, fm, mfRe, mfIm));
    const pivotRe = sub(sub(diagonal(from, ELEMENT.FOOT, length), takenRe), poleRe);
    const pivotIm = sub(sub(diagonal(from, ELEMENT.FOOT + 1, length), takenIm), poleIm);
    v128.store(factor + PIVOT, pivotRe);
    v128.store(factor + PIVOT, pivotIm, 16);
    const footScale = f32x4.div(one, norm(pivotRe, pivotIm));
    headRe = mul(pivotRe, footScale);
    headIm = mul(f32x4.neg(pivotIm), footScale);
  }
}

/** Generic only so that each kind compiles to its own loop: `Last` is `bool` for the factor that replaces the wave. */
function put<Last>(node: usize, valueRe: v128, valueIm: v128): void {
  v128.store(node, isBoolean<Last>() ? valueRe : add(v128.load(node), valueRe));
  v128.store(node, isBoolean<Last>() ? valueIm : add(v128.load(node, 16), valueIm), 16);
}

/** Applies one factor to a wave. `load` is the ground's part of the last pivot, and `rows` is scratch space. */
function apply<Last>(factor: usize, elements: i32, loadRe: v128, loadIm: v128, wave: usize, rows: usize): void {
  const first = factor + FIRST_RECORD;
  const end = first + <usize>elements * RECORD_BYTES;
  let record = end;
  wave += <usize>elements * WAVE_BYTES;
  rows += <usize>elements * WAVE_BYTES;
  let nodeRe = f32x4.splat(0);
  let nodeIm = f32x4.splat(0);
  do {
    record -= RECORD_BYTES;
    wave -= WAVE_BYTES;
    rows -= WAVE_BYTES;
    const middleRe = sub(v128.load(wave, 32), timesRe(record, FACTOR.MIDDLE_LESS_HEAD, nodeRe, nodeIm));
    const middleIm = sub(v128.load(wave, 48), timesIm(record, FACTOR.MIDDLE_LESS_HEAD, nodeRe, nodeIm));
    v128.store(rows, middleRe);
    v128.store(rows, middleIm, 16);
    v128.store(rows, nodeRe, 32);
    v128.store(rows, nodeIm, 48);
    const footRe = sub(v128.load(wave), timesRe(record, FACTOR.FOOT_LESS_HEAD, nodeRe, nodeIm));
    const footIm = sub(v128.load(wave, 16), timesIm(record, FACTOR.FOOT_LESS_HEAD, nodeRe, nodeIm));
    nodeRe = sub(footRe, timesRe(record, FACTOR.FOOT_LESS_MIDDLE, middleRe, middleIm));
    nodeIm = sub(footIm, timesIm(record, FACTOR.FOOT_LESS_MIDDLE, middleRe, middleIm));
  } while (record > first);

  const pivotRe = add(v128.load(factor + PIVOT), loadRe);
  const pivotIm = f32x4.neg(add(v128.load(factor + PIVOT, 16), loadIm));
  const scale = f32x4.div(f32x4.splat(1), norm(pivotRe, pivotIm));
  const gainRe = mul(timesRe(factor + WEIGHT, 0, pivotRe, pivotIm), scale);
  const gainIm = mul(timesIm(factor + WEIGHT, 0, pivotRe, pivotIm), scale);
  let footRe = productRe(gainRe, gainIm, nodeRe, nodeIm);
  let footIm = productIm(gainRe, gainIm, nodeRe, nodeIm);
  do {
    inline.always(put<Last>(wave, footRe, footIm));
    let middleRe = timesRe(record, FACTOR.MIDDLE_GAIN, v128.load(rows), v128.load(rows, 16));
    let middleIm = timesIm(record, FACTOR.MIDDLE_GAIN, v128.load(rows), v128.load(rows, 16));
    middleRe = sub(middleRe, timesRe(record, FACTOR.MIDDLE_FROM_FOOT, footRe, footIm));
    middleIm = sub(middleIm, timesIm(record, FACTOR.MIDDLE_FROM_FOOT, footRe, footIm));
    let headRe = timesRe(record, FACTOR.HEAD_GAIN, v128.load(rows, 32), v128.load(rows, 48));
    let headIm = timesIm(record, FACTOR.HEAD_GAIN, v128.load(rows, 32), v128.load(rows, 48));
    headRe = sub(headRe, timesRe(record, FACTOR.HEAD_FROM_FOOT, footRe, footIm));
    headIm = sub(headIm, timesIm(record, FACTOR.HEAD_FROM_FOOT, footRe, footIm));
    footRe = sub(headRe, timesRe(record, FACTOR.HEAD_FROM_MIDDLE, middleRe, middleIm));
    footIm = sub(headIm, timesIm(record, FACTOR.HEAD_FROM_MIDDLE, middleRe, middleIm));
    inline.always(put<Last>(wave + COMPLEX, middleRe, middleIm));
    record += RECORD_BYTES;
    wave += WAVE_BYTES;
    rows += WAVE_BYTES;
  } while (record < end);
}

function largestLane(lanes: v128): f32 {
  const low = max(f32x4.extract_lane(lanes, 0), f32x4.extract_lane(lanes, 1));
  return max(low, max(f32x4.extract_lane(lanes, 2), f32x4.extract_lane(lanes, 3)));
}

/**
 * Carries a wave for each season along four radials. `cells` holds each season's impedances, and is left holding its
 * surface values. `ground` holds each cell's slope and number of steps. `scratch` takes the rows, waves and factors.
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
  scratch: usize,
): void {
  const waveBytes = <usize>elements * WAVE_BYTES;
  const seasonBytes = <usize>steps * COMPLEX;
  const factorBytes = FIRST_RECORD + <usize>elements * RECORD_BYTES;
  const waves = scratch + waveBytes;
  const factors = waves + <usize>seasons * waveBytes;
  memory.fill(waves, 0, factors - waves);
  for (let wave = waves; wave < factors; wave += waveBytes) {
    v128.store(wave, f32x4.splat(sourceRe));
    v128.store(wave, f32x4.splat(sourceIm), 16);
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
        for (let wave = waves, cell = cells; wave < factors; wave += waveBytes, cell += seasonBytes) {
          const loadRe = timesRe(cell, 0, perDeltaRe, perDeltaIm);
          const loadIm = timesIm(cell, 0, perDeltaRe, perDeltaIm);
          if (pole === poleCount - 1) apply<bool>(factor, elements, loadRe, loadIm, wave, scratch);
          else apply<i32>(factor, elements, loadRe, loadIm, wave, scratch);
        }
      }
    }
    for (let wave = waves, cell = cells; wave < factors; wave += waveBytes, cell += seasonBytes) {
      v128.store(cell, v128.load(wave));
      v128.store(cell, v128.load(wave, 16), 16);
    }
  }
}

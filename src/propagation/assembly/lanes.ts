// AssemblyScript. Every v128 holds one 32-bit float for each of four radials; a complex value is two of them.

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** sum + a·b. */
export function plus(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** sum − a·b. */
export function less(sum: v128, a: v128, b: v128): v128 {
  return f32x4.sub(sum, f32x4.mul(a, b));
}

export function productRe(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return less(mul(aRe, bRe), aIm, bIm);
}

export function productIm(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return plus(mul(aRe, bIm), aIm, bRe);
}

/** That part of a sum, less the product's. */
export function lessProductRe(sum: v128, aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return plus(less(sum, aRe, bRe), aIm, bIm);
}

export function lessProductIm(sum: v128, aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return less(less(sum, aRe, bIm), aIm, bRe);
}

export function norm(re: v128, im: v128): v128 {
  return plus(mul(re, re), im, im);
}

export function reAt(address: usize): v128 {
  return v128.load(address);
}

export function imAt(address: usize): v128 {
  return v128.load(address, 16);
}

export function storeAt(address: usize, re: v128, im: v128): void {
  v128.store(address, re);
  v128.store(address, im, 16);
}

/** Of the product of the value at an address and another. */
export function timesRe(address: usize, re: v128, im: v128): v128 {
  return productRe(reAt(address), imAt(address), re, im);
}

export function timesIm(address: usize, re: v128, im: v128): v128 {
  return productIm(reAt(address), imAt(address), re, im);
}

/** The same product, added to that part of a sum. */
export function plusTimesRe(sum: v128, address: usize, re: v128, im: v128): v128 {
  return less(plus(sum, reAt(address), re), imAt(address), im);
}

export function plusTimesIm(sum: v128, address: usize, re: v128, im: v128): v128 {
  return plus(plus(sum, reAt(address), im), imAt(address), re);
}

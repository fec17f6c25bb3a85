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

export function productRe(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f32x4.sub(f32x4.mul(aRe, bRe), f32x4.mul(aIm, bIm));
}

export function productIm(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f32x4.add(f32x4.mul(aRe, bIm), f32x4.mul(aIm, bRe));
}

export function norm(re: v128, im: v128): v128 {
  return f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im));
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

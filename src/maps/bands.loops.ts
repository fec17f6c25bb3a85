import type { Floats } from '../base/loops/portable.js';

export function combine(out: Floats, a: Floats, sign: number, b: Floats): void {
  const count = out.length;
  for (let i = 0; i < count; i++) out[i] = a[i] + sign * b[i];
}

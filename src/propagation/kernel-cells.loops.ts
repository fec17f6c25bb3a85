import type { Floats } from '../base/loops/portable.js';

export function largest(values: Floats): number {
  let most: number = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

import type { Floats, int } from '../base/loops/portable.js';

export function widen(worst: Floats, best: Floats, values: Floats): void {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < worst[i] || Number.isNaN(value)) worst[i] = value;
    if (value > best[i] || Number.isNaN(best[i])) best[i] = value;
  }
}

/** `poleRow` is negative where there is none. */
export function strongestAtEdge(values: Floats, width: int, height: int, poleRow: int): number {
  let strongest: number = -Infinity;
  for (let row = 0; row < height; row++) {
    if (row === poleRow) continue;
    const atEnd = row === 0 || row === height - 1;
    for (let column = 0, i = row * width; column < width; column++, i++) {
      if (!(values[i] > strongest)) continue;
      const atSide = poleRow < 0 && (column === 0 || column === width - 1);
      if (atEnd || atSide || Number.isNaN(values[i - 1] + values[i + 1] + values[i - width] + values[i + width])) {
        strongest = values[i];
      }
    }
  }
  return strongest;
}

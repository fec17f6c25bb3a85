import type { Bytes, Ints, int } from '../../base/loops/portable.js';
import { blend, brightness } from './canvas.loops.js';

/** On anything less bright, a dark line is lost. */
const DARK = 88;

/** Adds some lines to a mask at half their strength. */
export function addFaintly(cover: Bytes, faint: Bytes): void {
  for (let i = 0; i < faint.length; i++) if (faint[i] >> 1 > cover[i]) cover[i] = faint[i] >> 1;
}

export function paintLines(pixels: Ints, cover: Bytes, ink: int, inkOnDark: int): void {
  for (let i = 0; i < cover.length; i++) {
    if (!cover[i]) continue;
    const dark = brightness(pixels[i]) < DARK;
    pixels[i] = blend(pixels[i], dark ? inkOnDark : ink, (cover[i] * (dark ? 120 : 200)) >> 8);
  }
}

import type { Font, Glyph } from '../../formats/builtin/font.js';
import { blankMask, type Canvas, type Mask, paint } from './canvas.js';
import { boxAround, filled } from './shapes.js';

export interface Lettering {
  font: Font;
  sizePx: number;
}

export interface TextStyle extends Lettering {
  colour: number;
}

/** From the middle of a capital or a digit down to its baseline, in ems. */
const HALF_CAP_HEIGHT = 0.364;
const HALO_OPACITY = 0.55;
const HALO_ROOM_PX = 2;

/** A letter that the font lacks is drawn without its accents, if that is enough. */
function lettersOf(text: string, font: Font): string[] {
  return [...text.normalize('NFC').replace(/[\s\p{Cc}]/gu, ' ')].flatMap((letter) =>
    font.glyphs.has(letter) ? letter : [...letter.normalize('NFKD').replace(/[\p{M}\p{Cf}]/gu, '')],
  );
}

export function canDraw(text: string, font: Font): boolean {
  return lettersOf(text, font).every((letter) => font.glyphs.has(letter));
}

/** Each glyph with its start, and the whole width, in ems. */
function layOut(text: string, font: Font): { placed: { glyph: Glyph; start: number }[]; width: number } {
  let width = 0;
  const placed = lettersOf(text, font).map((letter, i, letters) => {
    const glyph = (font.glyphs.get(letter) ?? font.glyphs.get('□')) as Glyph;
    const start = width + (font.kerning.get(letters[i - 1] + letter) ?? 0);
    width = start + glyph.advance;
    return { glyph, start };
  });
  return { placed, width };
}

export function textWidthPx(text: string, { font, sizePx }: Lettering): number {
  return layOut(text, font).width * sizePx;
}

/** Cut short with an ellipsis, where the text is wider than `widthPx`. */
export function shortened(text: string, style: Lettering, widthPx: number): string {
  const { placed, width } = layOut(text, style.font);
  if (width * style.sizePx <= widthPx) return text;
  const fitting = placed.filter(({ start, glyph }) => (start + glyph.advance + 1) * style.sizePx <= widthPx);
  return `${lettersOf(text, style.font).slice(0, fitting.length).join('').trimEnd()}…`;
}

/** A soft outline that keeps the letters of `textMask` legible on a map. */
export function haloOf(mask: Mask): Mask {
  const { cover, width } = mask;
  const wider = blankMask(mask);
  for (let i = width + 1; i < cover.length - width - 1; i++) {
    const sides = cover[i - 1] + cover[i + 1] + cover[i - width] + cover[i + width];
    const corners = cover[i - width - 1] + cover[i - width + 1] + cover[i + width - 1] + cover[i + width + 1];
    wider.cover[i] = HALO_OPACITY * Math.min(255, cover[i] + sides + (corners >> 1));
  }
  return wider;
}

/** `y` is the middle of the capitals. `align` is 0 to start at `x`, 0.5 to centre on it and 1 to end there. */
export function textMask(text: string, x: number, y: number, { font, sizePx }: Lettering, align = 0): Mask {
  const { placed, width } = layOut(text, font);
  const left = Math.round(x - align * width * sizePx);
  const baseline = Math.round(y + HALF_CAP_HEIGHT * sizePx);
  const rings = placed.flatMap(({ glyph, start }) => {
    const origin = [left + start * sizePx, baseline];
    return glyph.rings().map((ring) => ring.map((ems, i) => origin[i & 1] + ems * sizePx));
  });
  return filled(rings, boxAround(rings, HALO_ROOM_PX));
}

export function drawText(picture: Canvas, text: string, x: number, y: number, style: TextStyle, align = 0): void {
  paint(picture, textMask(text, x, y, style, align), style.colour);
}

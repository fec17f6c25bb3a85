import type { ReadBuiltin } from '../../base/files.js';
import type { Fonts } from '../../formats/builtin/font.js';
import type { Block } from './blocks.js';
import { type Canvas, GREY, INK, paste } from './canvas.js';
import { type PanelContent, type PanelPainter, panelPainter } from './panel.js';
import { drawText, shortened, textWidthPx } from './text.js';

interface Panel {
  name: string;
  caption?: string;
  values: Float32Array;
}

/** Columns and a panel's width, for one panel up to twelve. */
const LAYOUTS = [
  { upTo: 1, columns: 1, widthPx: 960 },
  { upTo: 2, columns: 2, widthPx: 720 },
  { upTo: 3, columns: 3, widthPx: 560 },
  { upTo: 4, columns: 2, widthPx: 640 },
  { upTo: 6, columns: 3, widthPx: 520 },
  { upTo: 8, columns: 4, widthPx: 400 },
  { upTo: 9, columns: 3, widthPx: 460 },
  { upTo: 12, columns: 4, widthPx: 400 },
];
export const MOST_PANELS = 12;
const GAP_PX = 12;
const CAPTION_PX = 38;

function drawCaption(page: Canvas, panel: Panel, left: number, y: number, widthPx: number, fonts: Fonts): void {
  const nameStyle = { font: fonts.bold, sizePx: 18, colour: INK };
  const captionStyle = { font: fonts.regular, sizePx: 15, colour: GREY };
  const name = shortened(panel.name, nameStyle, widthPx);
  const indentPx = name ? textWidthPx(name, nameStyle) + GAP_PX : 0;
  drawText(page, name, left, y, nameStyle);
  // A caption holds figures, which would mislead if cut short.
  if (panel.caption && textWidthPx(panel.caption, captionStyle) <= widthPx - indentPx) {
    drawText(page, panel.caption, left + indentPx, y + 1, captionStyle);
  }
}

/** Small multiples of one place, each under its name. */
export async function multiplesBlock(
  panels: readonly Panel[],
  scene: PanelContent,
  readBuiltin: ReadBuiltin,
  fonts: Fonts,
): Promise<Block & { width: number } & Pick<PanelPainter, 'contoursDrawn'>> {
  const { columns, widthPx } = LAYOUTS.filter(({ upTo }) => upTo >= panels.length)[0];
  const bands = panels.map((panel) => panel.values);
  const { heightPx, draw, contoursDrawn } = await panelPainter(bands, scene, readBuiltin, fonts, widthPx);
  const abovePx = panels.some(({ name, caption }) => name || caption) ? CAPTION_PX : GAP_PX;
  return {
    width: columns * (widthPx + GAP_PX) - GAP_PX,
    height: Math.ceil(panels.length / columns) * (abovePx + heightPx),
    contoursDrawn,
    draw(page, left, top) {
      for (const [i, panel] of panels.entries()) {
        const x = left + (i % columns) * (widthPx + GAP_PX);
        const y = top + Math.floor(i / columns) * (abovePx + heightPx) + abovePx;
        drawCaption(page, panel, x, y - 15, widthPx, fonts);
        paste(page, draw(panel.values), x, y);
      }
    },
  };
}

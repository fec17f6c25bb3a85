import type { Fonts } from '../../formats/builtin/font.js';
import type { ServiceLevel } from '../../settings/levels.js';
import { colourIndex, type MapStyle } from '../map-style.js';
import { type Block, flow, type Item, paragraph, space, stack, textItem } from './blocks.js';
import { fillBox, GREY, INK, type Mask, paint, WHITE } from './canvas.js';
import { drawTag, levelLabel, tagWidthPx } from './contours.js';
import { paletteOf } from './heatmap.js';
import { mastMark, siteMark } from './landmarks.js';
import { filled } from './shapes.js';
import { drawText, type TextStyle } from './text.js';

interface Legend {
  /** The quantity and its unit. */
  heading: string;
  style: MapStyle;
  levels: readonly ServiceLevel[];
  hasTransmitters: boolean;
  hasSites?: boolean;
}

const BAR_MOST_PX = 900;

/** The scale, with its ticks, a line at each contour, and a point at each end that values pass. */
function colourBar({ style, levels }: Legend, widthPx: number, text: TextStyle): Block {
  const height = Math.round(1.15 * text.sizePx);
  const width = Math.min(widthPx, BAR_MOST_PX) - 2 * height;
  const palette = paletteOf(style);
  return {
    height: height + 2 * text.sizePx,
    draw(page, margin, top) {
      const left = margin + (style.openBelow || style.ticks[0].value === style.min ? height : 0);
      const xOf = (value: number): number =>
        left + Math.round(((width - 1) * (value - style.min)) / (style.max - style.min));
      for (let x = 0; x < width; x++) {
        fillBox(page, { left: left + x, top, width: 1, height }, palette[Math.floor((x * palette.length) / width)]);
      }
      const point = (x: number, reach: number): Mask =>
        filled([[x, top, x + reach, top + height / 2, x, top + height]]);
      if (style.openBelow) paint(page, point(left, -height), palette[0]);
      if (style.openAbove) paint(page, point(left + width, height), palette[palette.length - 1]);
      for (const { thresholdDbuVPerM: value } of levels) {
        if (value <= style.min || value >= style.max) continue;
        fillBox(page, { left: xOf(value) - 1, top, width: 2, height }, WHITE);
      }
      for (const { value, label } of style.ticks) {
        fillBox(page, { left: xOf(value), top: top + height, width: 1, height: 5 }, GREY);
        drawText(page, label, xOf(value) + 0.5, top + height + 9 + text.sizePx / 2, text, 0.5);
      }
    },
  };
}

/** A symbol and its meaning. */
function key(symbol: Item, meaning: string, text: TextStyle, widthPx: number): Item {
  const indent = symbol.width + 0.45 * text.sizePx;
  const words = textItem(meaning, text, widthPx - indent);
  return {
    width: indent + words.width,
    draw(page, left, y) {
      symbol.draw(page, left, y);
      words.draw(page, left + indent, y);
    },
  };
}

function swatch(colour: number, sidePx: number): Item {
  return {
    width: sidePx,
    draw: (page, left, y) =>
      fillBox(page, { left: Math.round(left), top: Math.round(y - sidePx / 2), width: sidePx, height: sidePx }, colour),
  };
}

export function legendBlock(legend: Legend, fonts: Fonts, widthPx: number, sizePx: number): Block {
  const { style, levels } = legend;
  const text = { font: fonts.regular, sizePx, colour: INK };
  const line = (items: Item[]): Block => flow(items, widthPx, 1.4 * sizePx, 1.8 * sizePx);
  const palette = paletteOf(style);
  const category = (value: number): Item => swatch(palette[colourIndex(style, value)], sizePx);
  const categories = style.ticks.map(({ value, label }) => key(category(value), label, text, widthPx));
  const tag = (label: string): Item => {
    const lettering = { font: fonts.bold, sizePx: sizePx - 2 };
    const width = tagWidthPx(label, lettering);
    return { width, draw: (page, left, y) => drawTag(page, label, left + width / 2, y, lettering, GREY) };
  };
  const pin = (markAt: typeof mastMark): Item => ({
    width: sizePx,
    draw: (page, left, y) => markAt(left + sizePx / 2, y + 1, sizePx)(page),
  });
  return stack([
    paragraph(legend.heading, { ...text, font: fonts.bold }, widthPx),
    space(6),
    style.categorical ? line(categories) : colourBar(legend, widthPx, text),
    line([
      ...(legend.hasTransmitters ? [key(pin(mastMark), 'Transmitter', text, widthPx)] : []),
      ...(legend.hasSites ? [key(pin(siteMark), 'Receiving site', text, widthPx)] : []),
      ...(levels.length ? [textItem('Service contours:', text, widthPx)] : []),
      ...levels.map(({ thresholdDbuVPerM, label }) => key(tag(levelLabel(thresholdDbuVPerM)), label, text, widthPx)),
      ...(style.note ? [textItem(style.note, text, widthPx)] : []),
    ]),
  ]);
}

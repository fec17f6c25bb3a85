// The page is a stack of blocks. Each knows its height before anything is drawn.
import { type Canvas, WHITE } from './canvas.js';
import { drawText, shortened, type TextStyle, textWidthPx } from './text.js';

export interface Block {
  height: number;
  draw(page: Canvas, left: number, top: number): void;
}

/** A block that runs right across the page. It may pause while it draws. */
export interface Section {
  height: number;
  draw(page: Canvas, left: number, top: number): void | Promise<void>;
}

/** One thing in a line: a word, or a symbol with its meaning. `y` is the line's middle. */
export interface Item {
  width: number;
  draw(page: Canvas, left: number, y: number): void;
}

export function space(height: number): Block {
  return { height, draw: () => undefined };
}

export function stack(blocks: readonly Block[]): Block {
  return {
    height: blocks.reduce((sum, block) => sum + block.height, 0),
    draw(page, left, top) {
      let y = top;
      for (const block of blocks) {
        block.draw(page, left, y);
        y += block.height;
      }
    },
  };
}

/** Draws each section on a white strip of the page. A strip holds until the next is asked for. */
export async function* stripsOf(sections: Iterable<Section>, widthPx: number, marginPx: number): AsyncIterable<Canvas> {
  const width = widthPx + 2 * marginPx;
  let memory = new Int32Array();
  for (const { height, draw } of sections) {
    if (memory.length < width * height) memory = new Int32Array(width * height);
    const strip = { width, height, pixels: memory.subarray(0, width * height).fill(WHITE) };
    await draw(strip, marginPx, 0);
    yield strip;
  }
}

export function textItem(text: string, style: TextStyle, mostPx: number): Item {
  const shown = shortened(text, style, mostPx);
  return { width: textWidthPx(shown, style), draw: (page, left, y) => drawText(page, shown, left, y, style) };
}

/** Sets items from left to right, on as many lines as they need. */
export function flow(items: readonly Item[], widthPx: number, gapPx: number, linePx: number): Block {
  let x = 0;
  let line = 0;
  const placed = items.map((item) => {
    if (x > 0 && x + item.width > widthPx) {
      x = 0;
      line++;
    }
    const place = { item, x, y: (line + 0.5) * linePx };
    x += item.width + gapPx;
    return place;
  });
  return {
    height: items.length ? Math.round((line + 1) * linePx) : 0,
    draw(page, left, top) {
      for (const { item, x, y } of placed) item.draw(page, left + x, top + y);
    },
  };
}

export function paragraph(text: string, style: TextStyle, widthPx: number): Block {
  const words = text.split(' ').filter(Boolean);
  const items = words.map((word) => textItem(word, style, widthPx));
  return flow(items, widthPx, textWidthPx(' ', style), 1.45 * style.sizePx);
}

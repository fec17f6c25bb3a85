import type { Platform } from '../../base/platform.js';
import { type Fonts, loadFonts } from '../../formats/builtin/font.js';
import { TOWNS_CREDIT } from '../../formats/builtin/towns.js';
import type { GridMap } from '../../geo/grid.js';
import type { ServiceLevel } from '../../scenario/levels.js';
import type { MapStyle } from '../map-style.js';
import { type Block, paragraph, space, stack } from './blocks.js';
import { blankCanvas, GREY, INK, WHITE } from './canvas.js';
import { encodePng } from './encode.js';
import type { MapSite } from './landmarks.js';
import { legendBlock } from './legend.js';
import { MOST_PANELS, multiplesBlock } from './multiples.js';
import { canDraw } from './text.js';

export interface MapPngOptions {
  style: MapStyle;
  title?: string;
  subtitle?: string;
  transmitters?: readonly MapSite[];
  /** Contours to draw, in ascending order, on a map of field strength. */
  levels?: readonly ServiceLevel[];
  /** A few words beside each band's name. */
  captions?: readonly string[];
}

const MARGIN_PX = 28;
const CREDITS = `Azimuthal equidistant projection. Shores and borders: Natural Earth. Towns: ${TOWNS_CREDIT}. Made with Forestwave.`;

/** The bands to show: all of them, or twelve spread evenly from the first to the last. */
function chosenBands(count: number): number[] {
  const shown = Math.min(count, MOST_PANELS);
  return Array.from({ length: shown }, (_, i) => i && Math.round((i * (count - 1)) / (shown - 1)));
}

function header(title: string, subtitle: string, fonts: Fonts, widthPx: number, textPx: number): Block {
  return stack([
    paragraph(title, { font: fonts.bold, sizePx: 1.7 * textPx, colour: INK }, widthPx),
    paragraph(subtitle, { font: fonts.regular, sizePx: textPx + 1, colour: GREY }, widthPx),
  ]);
}

/** A finished map, with a panel for each band, on one colour scale. */
export async function mapPng(
  map: GridMap,
  { readBuiltin, deflate }: Pick<Platform, 'readBuiltin' | 'deflate'>,
  { style, title = '', subtitle = '', transmitters = [], levels = [], captions = [] }: MapPngOptions,
): Promise<Uint8Array> {
  const fonts = await loadFonts(readBuiltin);
  const panels = chosenBands(map.bands.length).map((i) => {
    const { name, values } = map.bands[i];
    return { name: name === map.title ? '' : name, values, caption: captions[i] };
  });
  const contours = levels.map((level) => level.thresholdDbuVPerM);
  const body = await multiplesBlock(panels, { grid: map.grid, style, transmitters, contours }, readBuiltin, fonts);

  const textPx = Math.round(12 + body.width / 350);
  const choice = panels.length < map.bands.length && `${panels.length} of ${map.bands.length} periods, evenly spaced`;
  const [first, second] = [canDraw(title, fonts.bold) ? title : map.title, [subtitle, choice].filter(Boolean)];
  const upper = stack([space(0.75 * MARGIN_PX), header(first, second.join(' · '), fonts, body.width, textPx), body]);
  const legend = {
    heading: map.unit ? `${map.title} (${map.unit})` : map.title,
    style,
    hasTransmitters: transmitters.length > 0,
  };
  const footer = (listed: readonly ServiceLevel[]): Block =>
    stack([
      space(textPx),
      legendBlock({ ...legend, levels: listed }, fonts, body.width, textPx),
      space(6),
      paragraph(CREDITS, { font: fonts.regular, sizePx: textPx - 3, colour: GREY }, body.width),
      space(0.75 * MARGIN_PX),
    ]);

  // The page has room for every level, but the legend lists only those whose contours appear.
  const page = blankCanvas(body.width + 2 * MARGIN_PX, upper.height + footer(levels).height, WHITE);
  upper.draw(page, MARGIN_PX, 0);
  const lower = footer(levels.filter((level) => body.contoursDrawn.has(level.thresholdDbuVPerM)));
  lower.draw(page, MARGIN_PX, upper.height);
  return encodePng({ ...page, height: upper.height + lower.height }, false, deflate);
}

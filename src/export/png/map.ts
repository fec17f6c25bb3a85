import type { Platform } from '../../base/platform.js';
import { loadFonts } from '../../formats/builtin/font.js';
import { TOWNS_CREDIT } from '../../formats/builtin/towns.js';
import type { GridMap } from '../../geo/grid.js';
import type { ServiceLevel } from '../../settings/levels.js';
import type { MapStyle } from '../map-style.js';
import { paragraph, type Section, space, stack, stripsOf } from './blocks.js';
import { GREY, INK } from './canvas.js';
import { encodePng } from './encode.js';
import type { MapSite } from './landmarks.js';
import { legendBlock } from './legend.js';
import { layOutPanels, MOST_PANELS } from './panels.js';
import { canDraw } from './text.js';

export interface MapPngOptions {
  style: MapStyle;
  title?: string;
  subtitle?: string;
  transmitters?: readonly MapSite[];
  sites?: readonly MapSite[];
  /** Contours to draw, in ascending order, on a map of field strength. */
  levels?: readonly ServiceLevel[];
  /** A few words beside each band's name. */
  captions?: readonly string[];
  /** Laid out to be printed across a page. */
  forPaper?: boolean;
}

const MARGIN_PX = 28;
const CREDITS = `Azimuthal equidistant projection. Shores and borders: Natural Earth. Towns: ${TOWNS_CREDIT}. Made with Forestwave.`;

/** The bands to show: all of them, or twelve spread evenly from the first to the last. */
export function chosenBands(count: number): number[] {
  const shown = Math.min(count, MOST_PANELS);
  return Array.from({ length: shown }, (_, i) => i && Math.round((i * (count - 1)) / (shown - 1)));
}

/** A finished map, with a panel for each band, on one colour scale. */
export async function mapPng(
  map: GridMap,
  platform: Pick<Platform, 'readBuiltin' | 'deflatePieces'>,
  options: MapPngOptions,
): Promise<Uint8Array> {
  const { style, title = '', subtitle = '', forPaper = false } = options;
  const { transmitters = [], sites = [], levels = [], captions = [] } = options;
  const fonts = await loadFonts(platform.readBuiltin);
  const panels = chosenBands(map.bands.length).map((i) => {
    const { name, values } = map.bands[i];
    return { name: name === map.title ? '' : name, values, caption: captions[i] };
  });
  const thresholds = levels.map((level) => level.thresholdDbuVPerM);
  const content = { grid: map.grid, style, transmitters, sites, levels: thresholds, forPaper };
  const body = await layOutPanels(panels, content, platform.readBuiltin, fonts);

  const textPx = Math.round((forPaper ? 15 : 12) + body.width / 350);
  const heading = canDraw(title, fonts.bold) ? title : map.title;
  const choice = panels.length < map.bands.length && `${panels.length} of ${map.bands.length} periods, evenly spaced`;
  const subheading = [subtitle, choice].filter(Boolean).join(' · ');

  function* sections(): Iterable<Section> {
    yield stack([
      space(0.75 * MARGIN_PX),
      paragraph(heading, { font: fonts.bold, sizePx: 1.7 * textPx, colour: INK }, body.width),
      paragraph(subheading, { font: fonts.regular, sizePx: textPx + 1, colour: GREY }, body.width),
    ]);
    yield* body.rows;
    const legend = {
      heading: map.unit ? `${map.title} (${map.unit})` : map.title,
      style,
      levels: levels.filter((level) => body.levelsDrawn.has(level.thresholdDbuVPerM)),
      hasTransmitters: transmitters.length > 0,
      hasSites: sites.length > 0,
    };
    yield stack([
      space(textPx),
      legendBlock(legend, fonts, body.width, textPx),
      space(6),
      paragraph(CREDITS, { font: fonts.regular, sizePx: textPx - 3, colour: GREY }, body.width),
      space(0.75 * MARGIN_PX),
    ]);
  }
  return encodePng(stripsOf(sections(), body.width, MARGIN_PX), false, platform);
}

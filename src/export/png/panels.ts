import type { ReadBuiltin } from '../../base/files.js';
import { giveWay } from '../../base/give-way.js';
import type { Fonts } from '../../formats/builtin/font.js';
import type { Town } from '../../formats/builtin/towns.js';
import type { Grid } from '../../geo/grid.js';
import { locateGrid } from '../../geo/grid-locator.js';
import type { MapStyle } from '../map-style.js';
import type { Section } from './blocks.js';
import { type Canvas, frameBox, GREY, INK, paste, RULE, wholeBox } from './canvas.js';
import { contourOf, drawContours, labelContours } from './contours.js';
import { drawBackdrop, linePainter, loadGeography } from './geography.js';
import { heatmapOver, samplerOf } from './heatmap.js';
import { type MapSite, placeLandmarks } from './landmarks.js';
import { drawText, shortened, textWidthPx } from './text.js';
import { fitView, type MapView } from './view.js';

interface Panel {
  name: string;
  caption?: string;
  values: Float32Array;
}

interface Content {
  grid: Grid;
  style: MapStyle;
  transmitters: readonly MapSite[];
  sites: readonly MapSite[];
  /** Ascending values at which to draw contours. */
  levels: readonly number[];
  forPaper: boolean;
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
/** A page is upright and about 180 mm wide, so it takes fewer columns, and letters that are larger against the panel. */
const PAPER_LAYOUTS = [
  { upTo: 1, columns: 1, widthPx: 960 },
  { upTo: 4, columns: 2, widthPx: 620 },
  { upTo: 6, columns: 2, widthPx: 470 },
  { upTo: 12, columns: 3, widthPx: 410 },
];
const PAPER_LABEL_PX = 16;
export const MOST_PANELS = 12;
const GAP_PX = 12;
const CAPTION_PX = 38;
const MOST_TOWNS_TRIED = 600;

/** The largest towns that have a value; where none has, those around, which at least show where the map is. */
function townsOnData(towns: Town[], view: MapView, drawn: Float32Array): Town[] {
  const inside = towns.filter(({ lon, lat }) => {
    const [x, y] = view.project(lon, lat).map(Math.floor);
    return x >= 0 && x < view.width && Number.isFinite(drawn[y * view.width + x]);
  });
  return (inside.length ? inside : towns).slice(0, MOST_TOWNS_TRIED);
}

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

interface Panels {
  width: number;
  rows: Section[];
  /** The levels whose contours appear in the rows drawn so far. */
  levelsDrawn: ReadonlySet<number>;
}

/** Small multiples of one place, each under its name. */
export async function layOutPanels(
  panels: readonly Panel[],
  { grid, style, transmitters, sites, levels, forPaper }: Content,
  readBuiltin: ReadBuiltin,
  fonts: Fonts,
): Promise<Panels> {
  const [{ columns, widthPx }] = (forPaper ? PAPER_LAYOUTS : LAYOUTS).filter(({ upTo }) => upTo >= panels.length);
  const locator = await locateGrid(grid);
  const bands = panels.map((panel) => panel.values);
  const view = fitView(bands, grid, locator, widthPx);
  const { outlines, towns } = await loadGeography(readBuiltin, view);
  const heatmap = heatmapOver(drawBackdrop(view, outlines), samplerOf(view, grid, locator, style.categorical), style);

  const first = heatmap(bands[0]);
  const labelPx = forPaper ? PAPER_LABEL_PX : Math.round(10 + widthPx / 200);
  const places = { transmitters, sites, towns: townsOnData(towns, view, first.drawn.values) };
  const { marks, taken } = placeLandmarks(view, first.picture, places, fonts, labelPx);
  const drawLines = linePainter(view, outlines, taken);
  const levelsDrawn = new Set<number>();

  function pictureOf(band: Float32Array): Canvas {
    const { picture, drawn } = heatmap(band);
    const contours = levels.map((level) => contourOf(drawn, level)).filter(({ segments }) => segments.length);
    for (const { level } of contours) levelsDrawn.add(level);
    drawLines(picture);
    if (contours.length) drawContours(picture, contours, 1 + widthPx / 1400, taken);
    for (const mark of marks) mark(picture);
    labelContours(picture, contours, taken, { font: fonts.bold, sizePx: labelPx - 1 });
    frameBox(picture, wholeBox(view), RULE);
    return picture;
  }

  const abovePx = panels.some(({ name, caption }) => name || caption) ? CAPTION_PX : GAP_PX;
  const rowAt = (row: number): Section => ({
    height: abovePx + view.height,
    async draw(page, left, top) {
      for (const [column, panel] of panels.slice(row * columns, (row + 1) * columns).entries()) {
        const x = left + column * (widthPx + GAP_PX);
        drawCaption(page, panel, x, top + abovePx - 15, widthPx, fonts);
        paste(page, pictureOf(panel.values), x, top + abovePx);
        // Other threads are compressing this picture and the GeoTIFF, and get more work only when this one gives way.
        await giveWay();
      }
    },
  });
  const rows = Array.from({ length: Math.ceil(panels.length / columns) }, (_, row) => rowAt(row));
  return { width: columns * (widthPx + GAP_PX) - GAP_PX, rows, levelsDrawn };
}

import type { ReadBuiltin } from '../../base/files.js';
import type { Fonts } from '../../formats/builtin/font.js';
import type { Town } from '../../formats/builtin/towns.js';
import type { Grid } from '../../geo/grid.js';
import { locateGrid } from '../../geo/grid-locator.js';
import type { MapStyle } from '../map-style.js';
import { blankCanvas, type Canvas, frameBox, RULE, WHITE, wholeBox } from './canvas.js';
import { contourOf, drawContours, labelContours } from './contours.js';
import { drawBackdrop, linePainter, loadGeography } from './geography.js';
import { drawHeatmap, samplerOf } from './heatmap.js';
import { type MapSite, placeLandmarks } from './landmarks.js';
import { fitView, gridPositions, type View } from './view.js';

export interface PanelContent {
  grid: Grid;
  style: MapStyle;
  transmitters: readonly MapSite[];
  /** Ascending values at which to draw contours. */
  contours: readonly number[];
}

export interface PanelPainter {
  heightPx: number;
  /** The picture is valid until the next call. */
  draw(values: Float32Array): Canvas;
  /** The contours that have appeared in any panel so far. */
  contoursDrawn: ReadonlySet<number>;
}

const MOST_TOWNS_TRIED = 600;

/** The largest towns that have a value; where none has, those around, which at least show where the map is. */
function townsOnData(towns: Town[], view: View, drawn: Float32Array): Town[] {
  const inside = towns.filter(({ lon, lat }) => {
    const [x, y] = view.project(lon, lat).map(Math.floor);
    return x >= 0 && x < view.width && Number.isFinite(drawn[y * view.width + x]);
  });
  return (inside.length ? inside : towns).slice(0, MOST_TOWNS_TRIED);
}

/** Does once all that the panels of these bands share. */
export async function panelPainter(
  bands: readonly Float32Array[],
  { grid, style, transmitters, contours }: PanelContent,
  readBuiltin: ReadBuiltin,
  fonts: Fonts,
  widthPx: number,
): Promise<PanelPainter> {
  const locator = await locateGrid(grid);
  const view = fitView(bands, grid, locator, widthPx);
  const { outlines, towns } = await loadGeography(readBuiltin, view);
  const sampler = samplerOf(gridPositions(view, locator), grid, style.categorical);
  const backdrop = drawBackdrop(view, outlines);
  const panel = blankCanvas(view.width, view.height, WHITE);
  const drawn = new Float32Array(panel.pixels.length);
  const colour = (values: Float32Array): void => {
    panel.pixels.set(backdrop.pixels);
    drawHeatmap(panel, values, sampler, style, drawn);
  };

  colour(bands[0]);
  const labelPx = Math.round(10 + widthPx / 200);
  const places = { transmitters, towns: townsOnData(towns, view, drawn) };
  const { marks, taken } = placeLandmarks(view, panel, places, fonts, labelPx);
  const drawLines = linePainter(view, outlines, taken);
  const contoursDrawn = new Set<number>();
  return {
    heightPx: view.height,
    contoursDrawn,
    draw(values) {
      colour(values);
      drawLines(panel);
      const field = { values: drawn, width: view.width, height: view.height };
      const traced = contours.map((level) => contourOf(field, level)).filter(({ lines }) => lines.length);
      for (const { level } of traced) contoursDrawn.add(level);
      if (traced.length) drawContours(panel, traced, 1 + widthPx / 1400, taken);
      for (const mark of marks) mark(panel);
      labelContours(panel, traced, taken, { font: fonts.bold, sizePx: labelPx - 1 });
      frameBox(panel, wholeBox(view), RULE);
      return panel;
    },
  };
}

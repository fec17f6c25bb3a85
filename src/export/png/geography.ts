import type { ReadBuiltin } from '../../base/files.js';
import { compiled } from '../../base/loops/compiled.js';
import { loadCells } from '../../formats/builtin/cells.js';
import { type Outlines, outlinesOf } from '../../formats/builtin/outlines.js';
import { loadTowns, type Town } from '../../formats/builtin/towns.js';
import { circleBounds, RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import { blankCanvas, type Canvas, fade, INK, opaque, paint, type Rect, WHITE, wholeBox } from './canvas.js';
import * as loops from './geography.loops.js';
import { boxAround, dashes, filled, stroked } from './shapes.js';
import type { MapView } from './view.js';

const { addFaintly, paintLines } = compiled(loops, { addFaintly: ['changes'], paintLines: ['changes'] });

const LAND = opaque([229, 228, 223]);
const WATER = opaque([199, 214, 226]);
const METRES_PER_DEGREE = 111_195;
/** Points closer together than this add nothing to a line. */
const DETAIL_PX = 0.7;
/** The outline of a smaller island or lake would only be a speck. */
const LEAST_OUTLINE_PX = 3;

export async function loadGeography(
  readBuiltin: ReadBuiltin,
  view: MapView,
): Promise<{ outlines: Outlines; towns: Town[] }> {
  const bounds = circleBounds(view.centre, (view.pixelM * Math.hypot(view.width, view.height)) / 2);
  const [cells, towns] = await Promise.all([loadCells(readBuiltin, bounds), loadTowns(readBuiltin, bounds)]);
  return { outlines: outlinesOf(cells), towns };
}

function projected(path: Float64Array, view: MapView): number[] {
  const detailDeg = (DETAIL_PX * view.pixelM) / METRES_PER_DEGREE;
  const points: number[] = [];
  for (let i = 0, kept = 0; i < path.length; i += 2) {
    const apartDeg =
      Math.abs(path[i] - path[kept]) * Math.cos(path[i + 1] * RADIANS_PER_DEGREE) +
      Math.abs(path[i + 1] - path[kept + 1]);
    // Whole degrees include the edges of cells, where neighbours must keep the same points to leave no seam.
    const needed = i === 0 || i === path.length - 2 || Number.isInteger(path[i]) || Number.isInteger(path[i + 1]);
    if (apartDeg < detailDeg && !needed) continue;
    const point = view.project(path[i], path[i + 1]);
    points.push(point[0], point[1]);
    kept = i;
  }
  return points;
}

/** Land and water, to lie under the data. */
export function drawBackdrop(view: MapView, { sea, lakes }: Outlines): Canvas {
  const picture = blankCanvas(view.width, view.height, LAND);
  const rings = [...sea, ...lakes].flat().map((ring) => projected(ring, view));
  paint(picture, filled(rings, wholeBox(view)), WATER);
  return picture;
}

/** Draws shores and borders over any panel, except through labels: dark, or light where the panel is too dark. */
export function linePainter(view: MapView, outlines: Outlines, labels: readonly Rect[]): (panel: Canvas) => void {
  const { coast, lakeShores, borders } = outlines;
  const box = wholeBox(view);
  const shores = (paths: Float64Array[]): number[][] =>
    paths
      .map((path) => projected(path, view))
      .filter((line) => {
        const { width, height } = boxAround([line], 0);
        return line[0] !== line.at(-2) || Math.max(width, height) > LEAST_OUTLINE_PX;
      });
  const dashed = borders.flatMap((path) => dashes(projected(path, view), 6));
  const lines = stroked([...shores(coast), ...dashed], 1, box);
  const { cover } = lines;
  addFaintly(cover, stroked(shores(lakeShores), 0.8, box).cover);
  fade(lines, labels);
  return ({ pixels }) => paintLines(pixels, cover, INK, WHITE);
}

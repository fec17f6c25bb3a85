import type { ReadBuiltin } from '../../base/files.js';
import { compiled } from '../../base/loops/compiled.js';
import { loadCells } from '../../formats/builtin/cells.js';
import { type Outlines, outlinesOf } from '../../formats/builtin/outlines.js';
import { loadTowns, type Town } from '../../formats/builtin/towns.js';
import { circleBounds } from '../../geo/geodesic.js';
import { extentsOf, parted } from '../../geo/paths.js';
import { blankCanvas, type Canvas, fade, INK, opaque, paint, type Rect, WHITE, wholeBox } from './canvas.js';
import * as loops from './geography.loops.js';
import { dashes, filled, pixelsAround, stroked } from './shapes.js';
import type { MapView } from './view.js';

const { addFaintly, paintLines } = compiled(loops, { addFaintly: ['changes'], paintLines: ['changes'] });

const LAND = opaque([229, 228, 223]);
const WATER = opaque([199, 214, 226]);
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

/** Land and water, to lie under the data. */
export function drawBackdrop(view: MapView, { sea, lakes }: Outlines): Canvas {
  const picture = blankCanvas(view.width, view.height, LAND);
  const rings = parted(view.projectPaths([...sea, ...lakes].flat()));
  paint(picture, filled(rings, wholeBox(view)), WATER);
  return picture;
}

/** Draws shores and borders over any panel, except through labels: dark, or light where the panel is too dark. */
export function linePainter(view: MapView, outlines: Outlines, labels: readonly Rect[]): (panel: Canvas) => void {
  const { coast, lakeShores, borders } = outlines;
  const box = wholeBox(view);
  const shores = (paths: Float64Array[]): Float64Array[] => {
    const projected = view.projectPaths(paths);
    const boxes = extentsOf(projected).map((extent) => pixelsAround(extent, 0));
    const isSpeck = (line: Float64Array, i: number): boolean =>
      line[0] === line.at(-2) && Math.max(boxes[i].width, boxes[i].height) <= LEAST_OUTLINE_PX;
    return parted(projected).filter((line, i) => !isSpeck(line, i));
  };
  const dashed = parted(view.projectPaths(borders)).flatMap((path) => dashes(path, 6));
  const lines = stroked([...shores(coast), ...dashed], 1, box);
  const { cover } = lines;
  addFaintly(cover, stroked(shores(lakeShores), 0.8, box).cover);
  fade(lines, labels);
  return ({ pixels }) => paintLines(pixels, cover, INK, WHITE);
}

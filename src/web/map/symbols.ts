import type { Map as MapView } from 'maplibre-gl';
import { themeColour } from '../ui/theme.js';

/** As wide as the main marker of styles/map.css. */
const MARKER_PX = 36;

/** Drawn at twice the size, for dense screens. */
function roundedBox(width: number, height: number, radius: number, fillStyle: string, strokeStyle: string): ImageData {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  Object.assign(context, { fillStyle, strokeStyle, lineWidth: 2 });
  context.roundRect(2, 2, width - 4, height - 4, radius);
  context.fill();
  context.stroke();
  return context.getImageData(0, 0, width, height);
}

/** The images that the style sheet names: a town's dot, the tag behind a contour's label, and a marker's room. */
export function addSymbols(map: MapView): void {
  map.addImage('town', roundedBox(14, 14, 5, themeColour('ink'), themeColour('paper')), { pixelRatio: 2 });
  map.addImage('mast-room', new ImageData(MARKER_PX, MARKER_PX));
  const tag = roundedBox(32, 32, 9, themeColour('paper'), themeColour('tag-edge'));
  map.addImage('tag', tag, { pixelRatio: 2, stretchX: [[12, 20]], stretchY: [[12, 20]], content: [4, 4, 28, 28] });
}

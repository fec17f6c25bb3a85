import { roundStep } from '../../base/numbers.js';
import type { Fonts } from '../../formats/builtin/font.js';
import type { Town } from '../../formats/builtin/towns.js';
import type { LatLon } from '../../geo/geodesic.js';
import { numberLabel } from '../map-style.js';
import { brightness, type Canvas, INK, isFree, type Mask, opaque, paint, type Rect, WHITE } from './canvas.js';
import { filled, stroked } from './shapes.js';
import { canDraw, haloOf, type Lettering, shortened, textMask, textWidthPx } from './text.js';
import type { MapView } from './view.js';

export interface MapSite extends LatLon {
  name?: string;
}

/** Something shaped once, and painted on every panel. */
type Mark = (panel: Canvas) => void;

interface Sheet {
  view: MapView;
  /** A panel like those that will be marked. */
  ground: Canvas;
  marks: Mark[];
  /** The boxes that later labels must avoid. */
  taken: Rect[];
}

const MAST = opaque([226, 46, 46]);
const SITE = opaque([214, 40, 160]);
/** With more sites than this, their names would hide the map. */
const MOST_NAMED_SITES = 30;
/** On anything less bright, white letters read better than dark ones. */
const DARK = 160;
/** A label whose ends differ more in brightness straddles the edge of the data. */
const EVEN_GROUND = 70;
/** The letter heights between a town and a larger one: more for one so much smaller that it may be a suburb. */
const TOWN_SPACING = { peers: 3, lesser: 6.5 };

function outlined(shape: Mask, outline: Mask, colour: number): Mark {
  return (panel) => {
    paint(panel, outline, WHITE);
    paint(panel, shape, colour);
  };
}

export function mastMark(x: number, y: number, sizePx: number): Mark {
  const half = 0.5 * sizePx;
  const up = 0.58 * sizePx;
  const triangle = [x, y - up, x + half, y + up / 2, x - half, y + up / 2, x, y - up];
  return outlined(filled([triangle]), stroked([triangle], 3), MAST);
}

export function siteMark(x: number, y: number, sizePx: number): Mark {
  const half = 0.36 * sizePx;
  const diamond = [x, y - half, x + half, y, x, y + half, x - half, y, x, y - half];
  return outlined(filled([diamond]), stroked([diamond], 3), SITE);
}

function squareAt(x: number, y: number, sidePx: number): Rect {
  return { left: x - sidePx / 2, top: y - sidePx / 2, width: sidePx, height: sidePx };
}

/** At a share of the way along the box's middle line. */
function brightnessUnder({ pixels, width }: Canvas, box: Rect, share: number): number {
  return brightness(pixels[Math.floor(box.top + box.height / 2) * width + Math.floor(box.left + share * box.width)]);
}

/** Text that is light on a dark panel, and dark on a light one. */
function addLabel({ marks, taken }: Sheet, text: string, box: Rect, lettering: Lettering): void {
  const letters = textMask(text, box.left, box.top + box.height / 2, lettering);
  const halo = haloOf(letters);
  taken.push(box);
  marks.push((panel) => {
    const dark = [0.1, 0.5, 0.9].filter((share) => brightnessUnder(panel, box, share) < DARK).length > 1;
    paint(panel, halo, dark ? INK : WHITE);
    paint(panel, letters, dark ? WHITE : INK);
  });
}

/** Puts a name on the best side of a point that has room, and says whether one had. */
function labelPoint(sheet: Sheet, name: string, x: number, y: number, gapPx: number, lettering: Lettering): boolean {
  const width = textWidthPx(name, lettering);
  const height = 1.2 * lettering.sizePx;
  const sides = [
    { left: x + gapPx, top: y - height / 2, width, height },
    { left: x - gapPx - width, top: y - height / 2, width, height },
    { left: x - width / 2, top: y + gapPx, width, height },
    { left: x - width / 2, top: y - gapPx - height, width, height },
  ].filter((side) => isFree(side, sheet.view, sheet.taken));
  const even = (side: Rect): boolean =>
    Math.abs(brightnessUnder(sheet.ground, side, 0) - brightnessUnder(sheet.ground, side, 1)) < EVEN_GROUND;
  if (sides.length) addLabel(sheet, name, sides.find(even) ?? sides[0], lettering);
  return sides.length > 0;
}

function addScaleBar(sheet: Sheet, lettering: Lettering): void {
  const { view, marks, taken } = sheet;
  const lengthM = roundStep(0.075 * view.width * view.pixelM, 1);
  const label = lengthM < 1000 ? `${numberLabel(lengthM)} m` : `${numberLabel(lengthM / 1000)} km`;
  const left = 10.5;
  const y = view.height - left;
  const width = Math.round(lengthM / view.pixelM);
  const bar = [[left, y - 4, left, y, left + width, y, left + width, y - 4]];
  marks.push(outlined(stroked(bar, 1.2), stroked(bar, 3), INK));
  taken.push({ left, top: y - 6, width, height: 10 });
  const height = 1.2 * lettering.sizePx;
  addLabel(sheet, label, { left, top: y - 6 - height, width: textWidthPx(label, lettering), height }, lettering);
}

interface Pin {
  name?: string;
  point: [number, number];
}

/** Marks the places that are in view, and gives them. */
function addPins(sheet: Sheet, places: readonly MapSite[], markAt: typeof mastMark, sizePx: number): Pin[] {
  const { view, marks, taken } = sheet;
  const shown = places
    .map(({ name, lon, lat }) => ({ name, point: view.project(lon, lat) }))
    .filter(({ point }) => isFree(squareAt(...point, 0), view, []));
  for (const { point } of shown) {
    marks.push(markAt(...point, sizePx));
    taken.push(squareAt(...point, sizePx + 2));
  }
  return shown;
}

function namePins(sheet: Sheet, pins: readonly Pin[], lettering: Lettering): void {
  for (const { name, point } of pins) {
    if (!name || !canDraw(name, lettering.font)) continue;
    labelPoint(sheet, shortened(name, lettering, sheet.view.width / 3), ...point, lettering.sizePx / 2 + 4, lettering);
  }
}

/** The largest towns that are well apart from each other, and not at a transmitter or a site. */
function addTowns(sheet: Sheet, towns: readonly Town[], pins: readonly Pin[], lettering: Lettering): void {
  const { view, marks, taken } = sheet;
  const { font, sizePx } = lettering;
  const most = Math.round(view.width / Math.max(42, 4 * sizePx - 18));
  const shown: { point: number[]; population: number }[] = [];
  for (const { name, lon, lat, population } of towns) {
    const [x, y] = view.project(lon, lat);
    const lettersFrom = (point: number[]): number => Math.hypot(point[0] - x, point[1] - y) / sizePx;
    const crowded = shown.some(
      (other) => lettersFrom(other.point) < TOWN_SPACING[population > other.population / 4 ? 'peers' : 'lesser'],
    );
    if (crowded || pins.some(({ point }) => lettersFrom(point) < 2) || !isFree(squareAt(x, y, 8), view, taken))
      continue;
    if (!canDraw(name, font) || !labelPoint(sheet, name, x, y, 6, lettering)) continue;
    const dot = [[x, y, x, y]];
    marks.push(outlined(stroked(dot, 0.55 * sizePx - 2.4), stroked(dot, 0.55 * sizePx), INK));
    taken.push(squareAt(x, y, 8));
    shown.push({ point: [x, y], population });
    if (shown.length === most) return;
  }
}

/** The scale bar, the transmitters, the sites and some towns, with the boxes that they fill. */
export function placeLandmarks(
  view: MapView,
  ground: Canvas,
  places: { transmitters: readonly MapSite[]; sites: readonly MapSite[]; towns: readonly Town[] },
  fonts: Fonts,
  sizePx: number,
): Pick<Sheet, 'marks' | 'taken'> {
  const sheet: Sheet = { view, ground, marks: [], taken: [] };
  addScaleBar(sheet, { font: fonts.regular, sizePx });
  const masts = addPins(sheet, places.transmitters, mastMark, sizePx + 1);
  const sites = addPins(sheet, places.sites, siteMark, sizePx);
  namePins(sheet, masts, { font: fonts.bold, sizePx: sizePx + 1 });
  if (sites.length <= MOST_NAMED_SITES) namePins(sheet, sites, { font: fonts.bold, sizePx });
  addTowns(sheet, places.towns, [...masts, ...sites], { font: fonts.regular, sizePx });
  return sheet;
}

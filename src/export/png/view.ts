import { degreeLengthsM, type LatLon, lonNear, RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { Grid, GridLocator } from '../../geo/grid.js';
import { boxAround } from './shapes.js';

/**
 * An azimuthal equidistant picture of the earth, north up at its centre. Whatever the grid's own system, a circle of
 * coverage is round, the scale bar holds along every radial, and neither 180° nor a pole is special.
 */
export interface MapView {
  width: number;
  height: number;
  centre: LatLon;
  pixelM: number;
  project(lon: number, lat: number): [x: number, y: number];
  unproject(x: number, y: number): LatLon;
}

const MARGIN = 0.025;
const RIM_SCANS = 48;

/** On the sphere that fits the ellipsoid best at the centre, which is within 0.4% of it in scale. */
function viewAt(centre: LatLon, pixelM: number, width: number, height: number): MapView {
  const { eastM, northM } = degreeLengthsM(centre.lat);
  const sine = Math.sin(centre.lat * RADIANS_PER_DEGREE);
  const cosine = Math.cos(centre.lat * RADIANS_PER_DEGREE);
  const pixelsPerRadian = Math.sqrt((eastM / cosine) * northM) / RADIANS_PER_DEGREE / pixelM;
  return {
    width,
    height,
    centre,
    pixelM,
    project(lon, lat) {
      const turn = (lon - centre.lon) * RADIANS_PER_DEGREE;
      const fromAxis = Math.cos(lat * RADIANS_PER_DEGREE);
      const alongAxis = Math.sin(lat * RADIANS_PER_DEGREE);
      const forward = fromAxis * Math.cos(turn);
      const east = fromAxis * Math.sin(turn);
      const north = cosine * alongAxis - sine * forward;
      const aside = Math.sqrt(east * east + north * north);
      const scale = (pixelsPerRadian * Math.atan2(aside, sine * alongAxis + cosine * forward)) / (aside || 1);
      return [width / 2 + scale * east, height / 2 - scale * north];
    },
    unproject(x, y) {
      const right = (x - width / 2) / pixelsPerRadian;
      const up = (height / 2 - y) / pixelsPerRadian;
      const angle = Math.hypot(right, up);
      const scale = Math.sin(angle) / (angle || 1);
      const forward = cosine * Math.cos(angle) - sine * up * scale;
      const alongAxis = sine * Math.cos(angle) + cosine * up * scale;
      return {
        lat: Math.atan2(alongAxis, Math.hypot(forward, right * scale)) / RADIANS_PER_DEGREE,
        lon: centre.lon + Math.atan2(right * scale, forward) / RADIANS_PER_DEGREE,
      };
    },
  };
}

/** The outermost data along some rows and columns; the grid's own edge where there is no data at all. */
function rimOf(bands: readonly Float32Array[], { width, height }: Grid, locator: GridLocator): LatLon[] {
  const rim: LatLon[] = [];
  /** Adds the two ends of the data along a line of pixels, which starts at one and steps across or down. */
  const scan = (column: number, row: number, across: number, down: number): void => {
    const known = (i: number): boolean =>
      bands.some((values) => !Number.isNaN(values[(row + i * down) * width + column + i * across]));
    const before = (i: number): LatLon => locator.toLatLon(column + i * across + down / 2, row + i * down + across / 2);
    let first = 0;
    let end = across ? width : height;
    while (first < end && !known(first)) first++;
    while (first < end && !known(end - 1)) end--;
    if (first < end) rim.push(before(first), before(end));
  };
  for (let i = 0; i <= RIM_SCANS; i++) {
    scan(0, Math.round(((height - 1) * i) / RIM_SCANS), 1, 0);
    scan(Math.round(((width - 1) * i) / RIM_SCANS), 0, 0, 1);
  }
  const corners = [0, width].flatMap((column) => [0, height].map((row) => locator.toLatLon(column, row)));
  return (rim.length ? rim : corners).filter(({ lat }) => Number.isFinite(lat));
}

/** The view, `widthPx` wide and roughly square, that holds all the data. */
export function fitView(bands: readonly Float32Array[], grid: Grid, locator: GridLocator, widthPx: number): MapView {
  const rim = rimOf(bands, grid, locator);
  let centre = locator.toLatLon(grid.width / 2, grid.height / 2);
  let boxM = { left: 0, top: 0, width: 0, height: 0 };
  // The middle of a geographic grid is not the middle of the circle on it, least of all near a pole.
  for (let round = 0; round < 3; round++) {
    const metres = viewAt(centre, 1, 0, 0);
    boxM = boxAround([rim.flatMap(({ lon, lat }) => metres.project(lon, lat))], 1);
    centre = metres.unproject(boxM.left + boxM.width / 2, boxM.top + boxM.height / 2);
  }
  const shape = Math.max(0.6, Math.min(1.2, Math.round((10 * boxM.height) / boxM.width) / 10));
  const heightPx = Math.round(widthPx * shape);
  const pixelM = Math.max(boxM.width / widthPx, boxM.height / heightPx) * (1 + 2 * MARGIN);
  return viewAt({ lat: centre.lat, lon: lonNear(centre.lon, 0) }, pixelM, widthPx, heightPx);
}

import { compiled } from '../../base/loops/compiled.js';
import { degreeLengthsM, type LatLon, lonNear, RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { Grid, GridLocator } from '../../geo/grid.js';
import { joined, type Path, type Paths } from '../../geo/paths.js';
import { boxAround } from './shapes.js';
import * as loops from './view.loops.js';

const { projectPoints, thinPaths } = compiled(loops, { projectPoints: ['changes'], thinPaths: ['changes', 'changes'] });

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
  /** Leaves out the points that would add nothing to a line. */
  projectPaths(paths: readonly Path[]): Paths;
  unproject(x: number, y: number): LatLon;
}

const MARGIN = 0.025;
const RIM_SCANS = 48;
const METRES_PER_DEGREE = 111_195;
/** Points closer together than this add nothing to a line. */
const DETAIL_PX = 0.7;

/** On the sphere that fits the ellipsoid best at the centre, which is within 0.4% of it in scale. */
function viewAt(centre: LatLon, pixelM: number, width: number, height: number): MapView {
  const { eastM, northM } = degreeLengthsM(centre.lat);
  const sine = Math.sin(centre.lat * RADIANS_PER_DEGREE);
  const cosine = Math.cos(centre.lat * RADIANS_PER_DEGREE);
  const pixelsPerRadian = Math.sqrt((eastM / cosine) * northM) / RADIANS_PER_DEGREE / pixelM;
  const projection = [centre.lon, sine, cosine, pixelsPerRadian, width / 2, height / 2] as const;
  return {
    width,
    height,
    centre,
    pixelM,
    project(lon, lat) {
      const point = Float64Array.of(lon, lat);
      loops.projectPoints(point, ...projection);
      return [point[0], point[1]];
    },
    projectPaths(paths) {
      const { points: all, ends } = joined(paths);
      const points = all.subarray(0, thinPaths(all, ends, (DETAIL_PX * pixelM) / METRES_PER_DEGREE));
      projectPoints(points, ...projection);
      return { points, ends };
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

/** How many pixels in a line have no value, counting no further than `most`. */
function gapsFrom(values: Float32Array, origin: number, stride: number, most: number): number {
  let count = 0;
  while (count < most && Number.isNaN(values[origin + count * stride])) count++;
  return count;
}

/** The outermost data along some rows and columns; the grid's own edge where there is no data at all. */
function rimOf(bands: readonly Float32Array[], { width, height }: Grid, locator: GridLocator): LatLon[] {
  const rim: LatLon[] = [];
  /** Adds the two ends of the data along a line of pixels, which starts at one and steps across or down. */
  const scan = (column: number, row: number, across: number, down: number): void => {
    const before = (i: number): LatLon => locator.toLatLon(column + i * across + down / 2, row + i * down + across / 2);
    const origin = row * width + column;
    const stride = down * width + across;
    const length = across ? width : height;
    let first = length;
    let end = 0;
    for (const values of bands) {
      first = gapsFrom(values, origin, stride, first);
      end = length - gapsFrom(values, origin + (length - 1) * stride, -stride, length - end);
    }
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

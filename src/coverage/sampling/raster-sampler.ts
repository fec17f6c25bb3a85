import { RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { Warp } from '../../geo/warp.js';
import type { WorkingGrid } from './reduction.js';
import { meansStore, type Polar, rayAzimuthDeg, type Sampler, type Site } from './site.js';

/** Along a ray, this many points are first taken to lie on a straight line in the raster. */
const RUN_POINTS = 64;
/** How far, as a share of the points' spacing, the middle of such a run may be off that line. */
const STRAIGHTNESS = 0.03;

/** One line from the transmitter, with points evenly along it. */
interface Ray {
  eastM: number;
  northM: number;
  /** The first point's distance, in spacings. */
  offset: number;
  /** For each point, the share that no grid has yet given a value for. */
  open: Float32Array;
}

/** Points `first` to `last` of a ray, which run evenly from (x, y) in steps of (dx, dy) in some coordinate system. */
interface Stretch {
  first: number;
  last: number;
  x: number;
  y: number;
  dx: number;
  dy: number;
}

/** Adds the grid's values under a run to the sums that each point keeps, a channel each. */
function addRun(grid: WorkingGrid, run: Stretch, open: Float32Array, sums: Float32Array[], indices: Int32Array): void {
  const { toPixel: t, width, planes } = grid;
  const { left, top, right, bottom } = grid.extent;
  const { first } = run;
  const count = run.last - first + 1;
  const column = t[0] + t[1] * run.x + t[2] * run.y;
  const row = t[3] + t[4] * run.x + t[5] * run.y;
  const perColumn = t[1] * run.dx + t[2] * run.dy;
  const perRow = t[4] * run.dx + t[5] * run.dy;
  const [lastColumn, lastRow] = [column + (count - 1) * perColumn, row + (count - 1) * perRow];
  if (Math.max(column, lastColumn) < left || Math.min(column, lastColumn) >= right) return;
  if (Math.max(row, lastRow) < top || Math.min(row, lastRow) >= bottom) return;

  const inside =
    Math.min(column, lastColumn) >= left &&
    Math.max(column, lastColumn) < right &&
    Math.min(row, lastRow) >= top &&
    Math.max(row, lastRow) < bottom;
  if (inside && planes[0] && planes.findLastIndex(Boolean) === 0) {
    // The usual case, of percent cover with no gaps, in one pass.
    const [plane, sum] = [planes[0], sums[0]];
    for (let i = 0; i < count; i++) {
      sum[first + i] += open[first + i] * plane[((row + i * perRow) | 0) * width + ((column + i * perColumn) | 0)];
      open[first + i] = 0;
    }
    return;
  }

  for (let i = 0; i < count; i++) {
    const u = column + i * perColumn;
    const v = row + i * perRow;
    indices[i] = u >= left && u < right && v >= top && v < bottom ? (v | 0) * width + (u | 0) : -1;
  }
  for (let c = 0; c < sums.length; c++) {
    const plane = planes[c];
    const sum = sums[c];
    if (plane)
      for (let i = 0; i < count; i++) if (indices[i] >= 0) sum[first + i] += open[first + i] * plane[indices[i]];
  }
  const missing = planes[sums.length];
  for (let i = 0; i < count; i++) if (indices[i] >= 0) open[first + i] *= missing ? missing[indices[i]] : 0;
}

/** Calls `visit` with straight runs that make up points `first` to `last`, halving them where the mapping bends. */
function forEachRun(warp: Warp, ray: Ray, first: number, last: number, visit: (run: Stretch) => void): void {
  warp.at((first + ray.offset) * ray.eastM, (first + ray.offset) * ray.northM);
  const { u: x, v: y } = warp;
  const span = last - first;
  if (span === 0) {
    visit({ first, last, x, y, dx: 0, dy: 0 });
    return;
  }
  warp.at((last + ray.offset) * ray.eastM, (last + ray.offset) * ray.northM);
  const [dx, dy] = [(warp.u - x) / span, (warp.v - y) / span];
  const middle = first + span / 2;
  warp.at((middle + ray.offset) * ray.eastM, (middle + ray.offset) * ray.northM);
  const bend = Math.abs(warp.u - x - (dx * span) / 2) + Math.abs(warp.v - y - (dy * span) / 2);
  if (bend <= STRAIGHTNESS * (Math.abs(dx) + Math.abs(dy))) visit({ first, last, x, y, dx, dy });
  else {
    forEachRun(warp, ray, first, Math.floor(middle), visit);
    forEachRun(warp, ray, Math.floor(middle) + 1, last, visit);
  }
}

/** Neighbouring grids of one coordinate system share their runs. The last grid comes first, since it wins. */
function groupsOf(grids: readonly WorkingGrid[], site: Site): { warp: Warp; members: WorkingGrid[] }[] {
  const groups: { warp: Warp; members: WorkingGrid[] }[] = [];
  for (const grid of grids.toReversed()) {
    const warp = site.warpTo(grid.crs);
    if (groups.at(-1)?.warp !== warp) groups.push({ warp, members: [] });
    groups[groups.length - 1].members.push(grid);
  }
  return groups;
}

/** Turns sums at points into means over cells. */
function storeMeans(sums: Float32Array, perCell: number, scale: number, means: Float32Array, start: number): void {
  for (let point = 0, cell = start; point < sums.length; cell++) {
    let sum = 0;
    for (let k = 0; k < perCell; k++) sum += sums[point++];
    means[cell] = sum * scale;
  }
  sums.fill(0);
}

/** Averages working grids over polar cells, with points on rays about `pixelM` apart at the rim. */
export function rasterSampler(
  grids: readonly WorkingGrid[],
  channelCount: number,
  pixelM: number,
  site: Site,
  polar: Polar,
): Sampler {
  const { radials, stepM, steps } = polar;
  const rimCellM = (2 * Math.PI * site.radiusM) / radials;
  // An even number, so that no ray runs due north along the edge between two columns of pixels.
  const rays = 2 * Math.min(32, Math.ceil(rimCellM / pixelM / 2));
  const perCell = Math.max(2, Math.min(32, Math.ceil(stepM / pixelM)));
  const points = steps * perCell;
  const groups = groupsOf(grids, site);
  const used = Array.from({ length: channelCount }, (_, c) => grids.some(({ planes }) => planes[c]));
  const sums = used.map(() => new Float32Array(points));
  const [open, missing] = [new Float32Array(points), new Float32Array(points)];
  const indices = new Int32Array(RUN_POINTS);

  function addRay(azimuthDeg: number, offset: number): void {
    const azimuthRad = azimuthDeg * RADIANS_PER_DEGREE;
    const spacingM = stepM / perCell;
    const ray = { eastM: spacingM * Math.sin(azimuthRad), northM: spacingM * Math.cos(azimuthRad), offset, open };
    open.fill(1);
    for (const { warp, members } of groups) {
      const visit = (run: Stretch): void => {
        for (const grid of members) addRun(grid, run, open, sums, indices);
      };
      for (let first = 0; first < points; first += RUN_POINTS) {
        forEachRun(warp, ray, first, Math.min(first + RUN_POINTS, points) - 1, visit);
      }
    }
    for (let i = 0; i < points; i++) missing[i] += open[i];
  }

  const meansOf = meansStore(channelCount);
  return (azimuthsDeg) => {
    const means = meansOf(azimuthsDeg.length * steps);
    means.complete = false;
    for (const [radial, azimuthDeg] of azimuthsDeg.entries()) {
      // Each ray's points are staggered against the others', which places a boundary more finely than the spacing.
      for (let ray = 0; ray < rays; ray++) addRay(rayAzimuthDeg(azimuthDeg, polar, ray, rays), (ray + 0.5) / rays);
      const scale = 1 / (rays * perCell);
      for (const [c, sum] of sums.entries())
        if (used[c]) storeMeans(sum, perCell, scale, means.channels[c], radial * steps);
      storeMeans(missing, perCell, scale, means.missing, radial * steps);
    }
    return means;
  };
}

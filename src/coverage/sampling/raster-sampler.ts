import { RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { Warp } from '../../geo/warp.js';
import type { WorkingGrid } from './reduction.js';
import { meansStore, type Polar, rayAzimuthDeg, type Sampler, type Site } from './site.js';

/** Along a ray, this many points are first taken to lie on a straight line in the raster. */
const STRETCH_POINTS = 64;
/** How far, as a share of the points' spacing, the middle of such a stretch may be off that line. */
const STRAIGHTNESS = 0.03;

/** One line from the transmitter, with points evenly along it. */
interface Ray {
  eastM: number;
  northM: number;
  /** The first point's distance, in spacings. */
  offset: number;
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

/** Scratch space: the pixel under each point of a stretch, or -1. */
const indices = new Int32Array(STRETCH_POINTS);

/** Adds the grid's values to each point's sums, a channel each. `open` is the share of a point still without a value. */
function addStretch(grid: WorkingGrid, stretch: Stretch, open: Float32Array, sums: Float32Array[]): void {
  const { toPixel: t, width, planes } = grid;
  const { left, top, right, bottom } = grid.extent;
  const { first, last, x, y, dx, dy } = stretch;
  const count = last - first + 1;
  const column = t[0] + t[1] * x + t[2] * y;
  const row = t[3] + t[4] * x + t[5] * y;
  const perColumn = t[1] * dx + t[2] * dy;
  const perRow = t[4] * dx + t[5] * dy;
  const lastColumn = column + (count - 1) * perColumn;
  const lastRow = row + (count - 1) * perRow;
  if (Math.max(column, lastColumn) < left || Math.min(column, lastColumn) >= right) return;
  if (Math.max(row, lastRow) < top || Math.min(row, lastRow) >= bottom) return;

  const withinColumns = Math.min(column, lastColumn) >= left && Math.max(column, lastColumn) < right;
  const withinRows = Math.min(row, lastRow) >= top && Math.max(row, lastRow) < bottom;
  if (withinColumns && withinRows && planes[0] && planes.findLastIndex(Boolean) === 0) {
    // The usual case, of percent cover with no gaps, in one pass.
    const plane = planes[0];
    const sum = sums[0];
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
  for (let channel = 0; channel < sums.length; channel++) {
    const plane = planes[channel];
    const sum = sums[channel];
    if (!plane) continue;
    for (let i = 0; i < count; i++) if (indices[i] >= 0) sum[first + i] += open[first + i] * plane[indices[i]];
  }
  const missing = planes[sums.length];
  for (let i = 0; i < count; i++) if (indices[i] >= 0) open[first + i] *= missing ? missing[indices[i]] : 0;
}

/** Calls `visit` with straight stretches that make up points `first` to `last`, halving them where the mapping bends. */
function forEachStretch(warp: Warp, ray: Ray, first: number, last: number, visit: (stretch: Stretch) => void): void {
  warp.at((first + ray.offset) * ray.eastM, (first + ray.offset) * ray.northM);
  const { u: x, v: y } = warp;
  const span = last - first;
  warp.at((last + ray.offset) * ray.eastM, (last + ray.offset) * ray.northM);
  const dx = span && (warp.u - x) / span;
  const dy = span && (warp.v - y) / span;
  const middle = first + span / 2;
  warp.at((middle + ray.offset) * ray.eastM, (middle + ray.offset) * ray.northM);
  const bend = Math.abs(warp.u - x - (dx * span) / 2) + Math.abs(warp.v - y - (dy * span) / 2);
  if (span === 0 || bend <= STRAIGHTNESS * (Math.abs(dx) + Math.abs(dy))) visit({ first, last, x, y, dx, dy });
  else {
    forEachStretch(warp, ray, first, Math.floor(middle), visit);
    forEachStretch(warp, ray, Math.floor(middle) + 1, last, visit);
  }
}

/** Neighbouring grids of one coordinate system share their stretches. The last grid comes first, since it wins. */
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
  const used = Array.from({ length: channelCount }, (_, channel) => grids.some(({ planes }) => planes[channel]));
  const sums = used.map(() => new Float32Array(points));
  const open = new Float32Array(points);
  const missing = new Float32Array(points);

  function addRay(azimuthDeg: number, offset: number): void {
    const azimuthRad = azimuthDeg * RADIANS_PER_DEGREE;
    const spacingM = stepM / perCell;
    const ray = { eastM: spacingM * Math.sin(azimuthRad), northM: spacingM * Math.cos(azimuthRad), offset };
    open.fill(1);
    for (const { warp, members } of groups) {
      const visit = (stretch: Stretch): void => {
        for (const grid of members) addStretch(grid, stretch, open, sums);
      };
      for (let first = 0; first < points; first += STRETCH_POINTS) {
        forEachStretch(warp, ray, first, Math.min(first + STRETCH_POINTS, points) - 1, visit);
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
      for (const [channel, sum] of sums.entries())
        if (used[channel]) storeMeans(sum, perCell, scale, means.channels[channel], radial * steps);
      storeMeans(missing, perCell, scale, means.missing, radial * steps);
    }
    return means;
  };
}

import { RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { Warp } from '../../geo/warp.js';
import type { WorkingGrid } from './reduction.js';
import { meansStore, type Polar, rayAzimuthDeg, type Sampler, type Site } from './site.js';
import { addGaps, addPartly, addWholly, STRETCH_POINTS, type Stretch, type Tally } from './stretch.js';

/** How far, as a share of the points' spacing, the middle of a stretch may be off its straight line. */
const STRAIGHTNESS = 0.03;

/** One line from the transmitter, with points evenly along it. */
interface Ray {
  eastM: number;
  northM: number;
  /** The first point's distance, in spacings. */
  offset: number;
}

/** Grids of one coordinate system, which share their stretches. */
interface Group {
  warp: Warp;
  grids: WorkingGrid[];
  /** Scratch space: the stretch in hand. */
  stretch: Stretch;
}

/** The last grid comes first, since it wins. */
function groupsOf(grids: readonly WorkingGrid[], site: Site): Group[] {
  const groups: Group[] = [];
  for (const grid of grids.toReversed()) {
    const warp = site.warpTo(grid.crs);
    const stretch = { first: 0, last: 0, x: Number.NaN, y: Number.NaN, dx: Number.NaN, dy: Number.NaN };
    if (groups.at(-1)?.warp !== warp) groups.push({ warp, grids: [], stretch });
    groups[groups.length - 1].grids.push(grid);
  }
  return groups;
}

/** Makes points `first` to `last` the group's stretch, and says whether they lie straight enough to be one. */
function takeStretch({ warp, stretch }: Group, ray: Ray, first: number, last: number): boolean {
  const span = last - first;
  warp.at((first + ray.offset) * ray.eastM, (first + ray.offset) * ray.northM);
  stretch.first = first;
  stretch.last = last;
  stretch.x = warp.u;
  stretch.y = warp.v;
  warp.at((last + ray.offset) * ray.eastM, (last + ray.offset) * ray.northM);
  stretch.dx = span && (warp.u - stretch.x) / span;
  stretch.dy = span && (warp.v - stretch.y) / span;
  const middle = first + span / 2;
  warp.at((middle + ray.offset) * ray.eastM, (middle + ray.offset) * ray.northM);
  const { x, y, dx, dy } = stretch;
  const bend = Math.abs(warp.u - x - (dx * span) / 2) + Math.abs(warp.v - y - (dy * span) / 2);
  return span === 0 || bend <= STRAIGHTNESS * (Math.abs(dx) + Math.abs(dy));
}

/** Adds points `first` to `last` from the groups at `depth` and below, halving them where the mapping bends. */
function addPoints(tally: Tally, groups: Group[], depth: number, ray: Ray, first: number, last: number): void {
  const { grids, stretch } = groups[depth];
  if (!takeStretch(groups[depth], ray, first, last)) {
    const middle = (first + last) >> 1;
    addPoints(tally, groups, depth, ray, first, middle);
    addPoints(tally, groups, depth, ray, middle + 1, last);
    return;
  }
  if (depth === 0) {
    if (addWholly(tally, grids, stretch)) return;
    tally.open.fill(1, first, last + 1);
  }
  for (const grid of grids) addPartly(tally, grid, stretch);
  if (depth + 1 < groups.length) addPoints(tally, groups, depth + 1, ray, first, last);
  else addGaps(tally, first, last);
}

function multiply(values: Float32Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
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
  const cellOf = new Int32Array(points).map((_, point) => point / perCell);
  const open = new Float32Array(points);

  /** Each ray's points are staggered against the others', which places a boundary more finely than the spacing. */
  const fanOf = (azimuthDeg: number): Ray[] =>
    Array.from({ length: rays }, (_, ray) => {
      const azimuthRad = rayAzimuthDeg(azimuthDeg, polar, ray, rays) * RADIANS_PER_DEGREE;
      const spacingM = stepM / perCell;
      const offset = (ray + 0.5) / rays;
      return { eastM: spacingM * Math.sin(azimuthRad), northM: spacingM * Math.cos(azimuthRad), offset };
    });

  const meansOf = meansStore(channelCount);
  return (azimuthsDeg) => {
    const means = meansOf(azimuthsDeg.length * steps);
    const { channels, missing } = means;
    const used = channels.filter((_, channel) => grids.some(({ planes }) => planes[channel]));
    for (const sums of [...used, missing]) sums.fill(0);
    const tally = { channels, missing, complete: true, start: 0, pointsPerCell: perCell, cellOf, open };
    const fans = azimuthsDeg.map(fanOf);
    // All the rays move out together, so that the pixels under them stay in the processor's cache.
    for (let first = 0; first < points; first += STRETCH_POINTS) {
      const last = Math.min(first + STRETCH_POINTS, points) - 1;
      for (let radial = 0; radial < fans.length; radial++) {
        tally.start = radial * steps;
        for (const ray of fans[radial]) addPoints(tally, groups, 0, ray, first, last);
      }
    }
    for (const sums of tally.complete ? used : [...used, missing]) multiply(sums, 1 / (rays * perCell));
    means.complete = tally.complete;
    return means;
  };
}

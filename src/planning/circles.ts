import { gridAround } from '../coverage/gridding/map-grid.js';
import type { Crs } from '../geo/crs.js';
import { bearing, type Circle, type LatLon, toPlane } from '../geo/geodesic.js';
import type { Grid } from '../geo/grid.js';
import { locateGrid } from '../geo/grid-locator.js';
import { createWarp } from '../geo/warp.js';

/** How far it is from a place to the farthest point of any of the circles. */
export function farthestM(from: LatLon, circles: readonly Circle[]): number {
  return Math.max(...circles.map(({ centre, radiusM }) => bearing(from, centre).distanceM + radiusM));
}

/** A circle round them all, on the first one's centre. */
export function circleAround(circles: readonly Circle[]): Circle {
  return { centre: circles[0].centre, radiusM: farthestM(circles[0].centre, circles) };
}

/** A grid round all the circles. Its pixels grow, by halves of `wantedM`, until there are no more than `mostPixels`. */
export function commonGrid(
  circles: readonly Circle[],
  crs: Crs,
  wantedM: number,
  mostPixels: number,
): { grid: Grid; pixelM: number } {
  // A coarse grid has the same shape, and cannot pass the limit on pixels.
  const trialM = Math.max(...circles.map(({ radiusM }) => radiusM)) / 4;
  const trial = gridAround(circles, trialM, crs);
  const growth = (trialM / wantedM) * Math.sqrt((trial.width * trial.height) / mostPixels);
  const pixelM = wantedM * Math.max(1, Math.ceil(2 * growth) / 2);
  return { grid: gridAround(circles, pixelM, crs), pixelM };
}

/** 1 within any of the circles, and 0 elsewhere. */
export async function maskOf(grid: Grid, circles: readonly Circle[]): Promise<Float32Array> {
  const locator = await locateGrid(grid);
  const mask = new Float32Array(grid.width * grid.height);
  const box = { minX: 0, minY: 0, maxX: grid.width, maxY: grid.height };
  for (const { centre, radiusM } of circles) {
    const plane = createWarp((column, row) => toPlane(centre, locator.toLatLon(column, row)), box, 0.01);
    for (let i = 0; i < mask.length; i++) {
      plane.at((i % grid.width) + 0.5, Math.floor(i / grid.width) + 0.5);
      if (plane.u ** 2 + plane.v ** 2 <= radiusM ** 2) mask[i] = 1;
    }
  }
  return mask;
}

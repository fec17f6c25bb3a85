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

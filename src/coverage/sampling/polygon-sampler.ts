import type { Channels } from '../../layers/layer.js';
import type { OutlineIndex } from './outline-index.js';
import { meansStore, type Polar, rayAzimuthDeg, type Sampler } from './site.js';

/** Rays lie at most this far apart. Along each, the length inside a shape is exact. */
const RAY_SPACING_DEG = 1 / 8;
const MAX_RAYS = 8;
const OUTSIDE = -1;

/** Adds `amount` to the cells from `from` to `to`, and its due share to those that are partly covered. */
function addSpan(cells: Float32Array, from: number, to: number, amount: number): void {
  const first = Math.floor(from);
  const last = Math.ceil(to) - 1;
  cells[first] += amount * (Math.min(to, first + 1) - from);
  for (let cell = first + 1; cell < last; cell++) cells[cell] += amount;
  if (last > first) cells[last] += amount * (to - last);
}

export function polygonSampler<T>(
  index: OutlineIndex<T>,
  outside: T | undefined,
  channels: Channels<T>,
  polar: Polar,
): Sampler {
  const { radials, stepM, steps } = polar;
  const rays = Math.min(MAX_RAYS, 2 * Math.ceil(180 / radials / RAY_SPACING_DEG));
  // For the outside and then each shape: its channels, and last its share with no data.
  const amounts = [outside, ...index.values].map((value) => {
    const out = new Float64Array(channels.count + 1);
    if (value === undefined) out[channels.count] = 1;
    else channels.write(value, out);
    return out;
  });

  function addRay(azimuthDeg: number, planes: Float32Array[]): void {
    const inside: number[] = [];
    let to = steps;
    for (const { distanceM, shape } of [...index.crossings(azimuthDeg), { distanceM: 0, shape: OUTSIDE }]) {
      const from = distanceM / stepM;
      if (from < to) {
        const topShape = Math.max(OUTSIDE, ...inside);
        const amount = amounts[topShape + 1];
        for (let c = 0; c < planes.length; c++) if (amount[c]) addSpan(planes[c], from, to, amount[c] / rays);
        to = from;
      }
      if (inside.includes(shape)) inside.splice(inside.indexOf(shape), 1);
      else inside.push(shape);
    }
  }

  const meansOf = meansStore(channels.count);
  return (azimuthsDeg) => {
    const means = meansOf(azimuthsDeg.length * steps);
    means.complete = outside !== undefined;
    for (const plane of [...means.channels, means.missing]) plane.fill(0);
    for (const [radial, azimuthDeg] of azimuthsDeg.entries()) {
      const planes = [...means.channels, means.missing].map((plane) => plane.subarray(radial * steps));
      for (let ray = 0; ray < rays; ray++) addRay(rayAzimuthDeg(azimuthDeg, polar, ray, rays), planes);
    }
    return means;
  };
}

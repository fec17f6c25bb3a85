import { bboxClip, polygon } from '@turf/turf';
import { boundsOf, type Shape } from '../../formats/vector/shapes.js';
import { type Bounds, RADIANS_PER_DEGREE, toPlane } from '../../geo/geodesic.js';
import { createWarp } from '../../geo/warp.js';
import type { Site } from './site.js';

/** Shapes' outlines in a site's plane, filed by the azimuths from which they are seen. */
export interface OutlineIndex<T> {
  /** The value of each shape that touches the site's bounds, in the layer's order. */
  values: T[];
  /** Where a ray from the centre meets an outline, farthest first. Beyond the first it is outside every shape. */
  crossings(azimuthDeg: number): { distanceM: number; shape: number }[];
}

const BINS = 1440;
/** Edges are straight in longitude and latitude, so long ones are cut into pieces before they are projected. */
const LONGEST_EDGE_DEG = 0.05;

/** A ring moved by whole turns and cut to the bounds, as lon, lat pairs; empty if it lies outside them. */
function clipRing(ring: Float64Array, turnDeg: number, { west, south, east, north }: Bounds): ArrayLike<number> {
  const box = boundsOf([ring]);
  const left = box.west + turnDeg;
  const right = box.east + turnDeg;
  if (ring.length < 6 || left >= east || right <= west || box.south >= north || box.north <= south) return [];
  if (turnDeg === 0 && left >= west && right <= east && box.south >= south && box.north <= north) return ring;
  const corners = Array.from({ length: ring.length / 2 }, (_, i) => [ring[2 * i] + turnDeg, ring[2 * i + 1]]);
  const closed = [...corners, corners[0]];
  return (bboxClip(polygon([closed]), [west, south, east, north]).geometry.coordinates as number[][][]).flat(2);
}

/** Calls `visit` with points around a ring, none far from the next, and again with the first. */
function walkRing(ring: ArrayLike<number>, visit: (lon: number, lat: number) => void): void {
  for (let i = 0; i < ring.length; i += 2) {
    const next = (i + 2) % ring.length;
    const east = ring[next] - ring[i];
    const north = ring[next + 1] - ring[i + 1];
    const pieces = Math.ceil(Math.max(Math.abs(east), Math.abs(north)) / LONGEST_EDGE_DEG);
    for (let k = 0; k < pieces; k++) visit(ring[i] + (east * k) / pieces, ring[i + 1] + (north * k) / pieces);
  }
  visit(ring[0], ring[1]);
}

const binOf = (eastM: number, northM: number): number => (Math.atan2(eastM, northM) / (2 * Math.PI)) * BINS;
const wrapped = (bin: number): number => ((Math.floor(bin) % BINS) + BINS) % BINS;

export function indexOutlines<T>(shapes: readonly Shape<T>[], site: Site): OutlineIndex<T> {
  const { west, south, east, north } = site.bounds;
  const margin = 1e-6;
  const box = { minX: west - margin, minY: south - margin, maxX: east + margin, maxY: north + margin };
  const warp = createWarp((lon, lat) => toPlane(site.centre, { lat, lon }), box, (north - south) * 1e-5);
  const values: T[] = [];
  /** Metres east, metres north and shape, for each corner. An edge is known by where its second corner starts. */
  const corners: number[] = [];
  const bins = Array.from({ length: BINS }, (): number[] => []);

  function addRing(ring: ArrayLike<number>): void {
    let before: number | undefined;
    walkRing(ring, (lon, lat) => {
      warp.at(lon, lat);
      const bin = binOf(warp.u, warp.v);
      if (before !== undefined) {
        const near = before - BINS * Math.round((before - bin) / BINS);
        const last = Math.max(near, bin) + margin;
        for (let at = Math.floor(Math.min(near, bin) - margin); at <= last; at++)
          bins[wrapped(at)].push(corners.length);
      }
      corners.push(warp.u, warp.v, values.length);
      before = bin;
    });
  }

  for (const { rings, value } of shapes) {
    for (const turnDeg of [0, -360, 360]) {
      const clipped = rings.map((ring) => clipRing(ring, turnDeg, site.bounds)).filter((ring) => ring.length);
      for (const ring of clipped) addRing(ring);
      if (clipped.length) values.push(value);
    }
  }

  return {
    values,
    crossings(azimuthDeg) {
      const sin = Math.sin(azimuthDeg * RADIANS_PER_DEGREE);
      const cos = Math.cos(azimuthDeg * RADIANS_PER_DEGREE);
      const found: { distanceM: number; shape: number }[] = [];
      for (const at of bins[wrapped(binOf(sin, cos))]) {
        // How far the edge's ends, A and B, lie to the right of the ray, and along it.
        const sideA = corners[at - 3] * cos - corners[at - 2] * sin;
        const sideB = corners[at] * cos - corners[at + 1] * sin;
        if (sideA > 0 === sideB > 0) continue;
        const alongA = corners[at - 3] * sin + corners[at - 2] * cos;
        const alongB = corners[at] * sin + corners[at + 1] * cos;
        const distanceM = alongA + ((alongB - alongA) * sideA) / (sideA - sideB);
        if (distanceM > 0) found.push({ distanceM, shape: corners[at + 2] });
      }
      return found.sort((a, b) => b.distanceM - a.distanceM);
    },
  };
}

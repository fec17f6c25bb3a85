import { bboxClip, polygon } from '@turf/turf';
import { compiled } from '../../base/loops/compiled.js';
import { type Shape, TURNS_DEG } from '../../formats/vector/shapes.js';
import { type Bounds, RADIANS_PER_DEGREE, toPlane } from '../../geo/geodesic.js';
import type { Box } from '../../geo/mapping.js';
import { extentsOf, joined, madeBy, type Path, type Paths } from '../../geo/paths.js';
import { createWarp } from '../../geo/warp.js';
import * as loops from './outline-index.loops.js';
import type { Site } from './site.js';

const { cutEdges, fileEdges } = compiled(loops, { cutEdges: ['fills', 'fills'], fileEdges: ['fills', 'changes'] });

/** Shapes' outlines in a site's plane, filed by the azimuths from which they are seen. */
export interface OutlineIndex<T> {
  /** The value of each shape that touches the site's bounds, in the layer's order. */
  values: T[];
  /** Where a ray from the centre meets an outline, farthest first. Beyond the first it is outside every shape. */
  crossings(azimuthDeg: number): { distanceM: number; shape: number }[];
}

const BINS = 1440;
const MARGIN_DEG = 1e-6;

/** A ring moved by whole turns and cut to the bounds, as lon, lat pairs; empty if it lies outside them. */
function clipRing(ring: Float64Array, box: Box, turnDeg: number, { west, south, east, north }: Bounds): Path {
  const left = box.minX + turnDeg;
  const right = box.maxX + turnDeg;
  if (ring.length < 6 || left >= east || right <= west || box.minY >= north || box.maxY <= south) return [];
  if (turnDeg === 0 && left >= west && right <= east && box.minY >= south && box.maxY <= north) return ring;
  const corners = Array.from({ length: ring.length / 2 }, (_, i) => [ring[2 * i] + turnDeg, ring[2 * i + 1]]);
  const closed = [...corners, corners[0]];
  return (bboxClip(polygon([closed]), [west, south, east, north]).geometry.coordinates as number[][][]).flat(2);
}

/** The rings that lie within some bounds, each with the place of its shape among `values`. */
function clipShapes<T>(shapes: readonly Shape<T>[], bounds: Bounds): { values: T[]; rings: Path[]; owners: number[] } {
  const boxes = extentsOf(joined(shapes.flatMap(({ rings }) => rings)));
  const values: T[] = [];
  const rings: Path[] = [];
  const owners: number[] = [];
  let firstRing = 0;
  for (const shape of shapes) {
    for (const turnDeg of TURNS_DEG) {
      for (const [i, ring] of shape.rings.entries()) {
        const clipped = clipRing(ring, boxes[firstRing + i], turnDeg, bounds);
        if (!clipped.length) continue;
        rings.push(clipped);
        owners.push(values.length);
      }
      if (owners.at(-1) === values.length) values.push(shape.value);
    }
    firstRing += shape.rings.length;
  }
  return { values, rings, owners };
}

/** Closed rings, in metres east and north of the site. */
function onPlane(rings: readonly Path[], site: Site): Paths {
  const { west, south, east, north } = site.bounds;
  const box = { minX: west - MARGIN_DEG, minY: south - MARGIN_DEG, maxX: east + MARGIN_DEG, maxY: north + MARGIN_DEG };
  const warp = createWarp((lon, lat) => toPlane(site.centre, { lat, lon }), box, (north - south) * 1e-5);
  const uncut = joined(rings);
  const cut = madeBy(rings.length, (points, ends) => cutEdges(points, ends, uncut.points, uncut.ends));
  for (let i = 0, { points } = cut; i < points.length; i += 2) {
    warp.at(points[i], points[i + 1]);
    points[i] = warp.u;
    points[i + 1] = warp.v;
  }
  return cut;
}

/** The edges seen in each bin of azimuth. An edge is known by where its second corner starts. */
function edgesByBin({ points, ends }: Paths): Int32Array[] {
  const counts = new Int32Array(BINS);
  fileEdges(new Int32Array(), counts, points, ends);
  const starts = new Int32Array(BINS + 1);
  for (let bin = 0; bin < BINS; bin++) starts[bin + 1] = starts[bin] + counts[bin];
  const edges = new Int32Array(starts[BINS]);
  fileEdges(edges, starts.slice(0, BINS), points, ends);
  return Array.from(counts, (_, bin) => edges.subarray(starts[bin], starts[bin + 1]));
}

export function indexOutlines<T>(shapes: readonly Shape<T>[], site: Site): OutlineIndex<T> {
  const { values, rings, owners } = clipShapes(shapes, site.bounds);
  const outlines = onPlane(rings, site);
  const bins = edgesByBin(outlines);
  const { points: corners, ends } = outlines;
  const shapeOfCorner = new Int32Array(corners.length / 2);
  for (const [ring, shape] of owners.entries()) shapeOfCorner.fill(shape, ring && ends[ring - 1] / 2, ends[ring] / 2);

  return {
    values,
    crossings(azimuthDeg) {
      const sin = Math.sin(azimuthDeg * RADIANS_PER_DEGREE);
      const cos = Math.cos(azimuthDeg * RADIANS_PER_DEGREE);
      const found: { distanceM: number; shape: number }[] = [];
      for (const at of bins[(Math.floor(loops.binOf(sin, cos, BINS)) + BINS) % BINS]) {
        // How far the edge's ends, A and B, lie to the right of the ray, and along it.
        const sideA = corners[at - 2] * cos - corners[at - 1] * sin;
        const sideB = corners[at] * cos - corners[at + 1] * sin;
        if (sideA > 0 === sideB > 0) continue;
        const alongA = corners[at - 2] * sin + corners[at - 1] * cos;
        const alongB = corners[at] * sin + corners[at + 1] * cos;
        const distanceM = alongA + ((alongB - alongA) * sideA) / (sideA - sideB);
        if (distanceM > 0) found.push({ distanceM, shape: shapeOfCorner[at / 2] });
      }
      return found.sort((a, b) => b.distanceM - a.distanceM);
    },
  };
}

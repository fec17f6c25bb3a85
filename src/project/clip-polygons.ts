import type { Feature } from '../formats/vector/feature.js';
import { boundsOf, shapeFinder } from '../formats/vector/shapes.js';
import type { Bounds } from '../geo/geodesic.js';

/** A file of up to so many vertices is kept whole. */
const SMALL_VERTICES = 50_000;

const isWorld = ({ west, south, east, north }: Bounds): boolean => east - west >= 360 && north - south >= 180;

/** The polygons farthest to each side, by which a run tells a circle with no lake from one that the file misses. */
function outermost(polygons: Float64Array[][]): Float64Array[][] {
  const boxes = polygons.map(boundsOf);
  const farthest = (side: keyof Bounds, sign: number): Float64Array[] =>
    polygons[boxes.reduce((best, box, i) => (sign * box[side] > sign * boxes[best][side] ? i : best), 0)];
  return [farthest('west', -1), farthest('south', -1), farthest('east', 1), farthest('north', 1)];
}

/**
 * The features with only the polygons that reach the areas; undefined where all are kept. The others keep their
 * attributes, since a layer's unit and legend are found from all of those.
 */
export async function clipPolygons(features: Feature[], areas: readonly Bounds[]): Promise<Feature[] | undefined> {
  const polygons = features.flatMap((feature) => feature.polygons);
  const vertices = polygons.flat().reduce((sum, ring) => sum + ring.length / 2, 0);
  // Known ground is read whole, and asks for no area.
  if (vertices <= SMALL_VERTICES || !areas.length) return undefined;
  const find = shapeFinder(polygons.map((rings) => ({ rings, value: undefined })));
  const kept = new Set<Float64Array[]>();
  for (const area of areas) {
    const found = isWorld(area) ? outermost(polygons) : (await find(area)).map(({ rings }) => rings);
    for (const rings of found) kept.add(rings);
  }
  if (kept.size === polygons.length) return undefined;
  return features.map((feature) => ({ ...feature, polygons: feature.polygons.filter((rings) => kept.has(rings)) }));
}

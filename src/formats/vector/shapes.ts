import type { Bounds, LatLon } from '../../geo/geodesic.js';

export interface Shape<T> {
  /** Rings of WGS 84 lon, lat pairs, filled by the even-odd rule. No edge jumps across 180°; lon may run past it. */
  rings: Float64Array[];
  value: T;
}

export const TURNS_DEG = [0, -360, 360];

export function boundsOf(rings: readonly ArrayLike<number>[]): Bounds {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i += 2) {
      box.west = Math.min(box.west, ring[i]);
      box.east = Math.max(box.east, ring[i]);
      box.south = Math.min(box.south, ring[i + 1]);
      box.north = Math.max(box.north, ring[i + 1]);
    }
  }
  return box;
}

/** `PolygonLayer.shapes` for shapes in memory. */
export function shapeFinder<T>(shapes: readonly Shape<T>[]): (bounds: Bounds) => Promise<Shape<T>[]> {
  const boxes = shapes.map(({ rings }) => boundsOf(rings));
  return async ({ west, south, east, north }) =>
    shapes.filter((_, i) => {
      const box = boxes[i];
      const touches = (turn: number): boolean => box.west <= east + turn && box.east >= west + turn;
      return box.south <= north && box.north >= south && TURNS_DEG.some(touches);
    });
}

function encloses(rings: readonly Float64Array[], lon: number, lat: number): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      if (ring[i + 1] > lat === ring[j + 1] > lat) continue;
      const crossingLon = ring[i] + ((lat - ring[i + 1]) * (ring[j] - ring[i])) / (ring[j + 1] - ring[i + 1]);
      if (lon < crossingLon) inside = !inside;
    }
  }
  return inside;
}

/** The last of the shapes that holds a point. */
export function shapeAt<T>(shapes: readonly Shape<T>[], { lat, lon }: LatLon): Shape<T> | undefined {
  return shapes.findLast(({ rings }) => TURNS_DEG.some((turn) => encloses(rings, lon + turn, lat)));
}

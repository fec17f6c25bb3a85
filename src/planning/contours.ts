import { contours } from 'd3-contour';
import type { Feature, FeatureCollection, MultiLineString, MultiPolygon, Position } from 'geojson';
import { bearing, type Circle, lonNear } from '../geo/geodesic.js';
import type { Grid, GridLocator } from '../geo/grid.js';
import type { ServiceLevel } from '../scenario/levels.js';
import { closeRoundPole, cutAtAntimeridian, ringAreaKm2 } from './rings.js';

export interface ContourProperties extends ServiceLevel {
  areaKm2: number;
  /** Whether part of the outline is the radius of the prediction, beyond which the service goes on. */
  limitedByRadius: boolean;
}

/** A feature for each level that is reached anywhere. */
export interface Contours {
  /** After RFC 7946: outer rings anticlockwise, holes clockwise, cut at 180°. */
  areas: FeatureCollection<MultiPolygon, ContourProperties>;
  /** For drawing: the outlines less their parts along the radius. Their longitudes run on past ±180, uncut. */
  lines: FeatureCollection<MultiLineString, ContourProperties>;
}

interface Surface {
  values: Float32Array;
  grid: Grid;
  locator: GridLocator;
  circles: readonly Circle[];
  /** By pixel, since every level that reaches the rim asks for the same ones. */
  depthsM: Map<number, number>;
}

interface Vertex {
  position: Position;
  onRim: boolean;
}

/** Keeps a vertex this far, in pixels, from a pixel's centre, so that no two rings ever touch. */
const CLEARANCE = 0.01;

function depthInsideM({ grid, locator, circles, depthsM }: Surface, column: number, row: number): number {
  const pixel = row * grid.width + column;
  let depthM = depthsM.get(pixel);
  if (depthM === undefined) {
    const point = locator.toLatLon(column + 0.5, row + 0.5);
    depthM = Math.max(...circles.map(({ centre, radiusM }) => radiusM - bearing(centre, point).distanceM));
    depthsM.set(pixel, depthM);
  }
  return depthM;
}

/**
 * Slides a vertex from the middle of a pixel's side to where the level, or else the radius, lies between the centres
 * on either side. d3's own smoothing would leave the rim as a staircase.
 */
function place(surface: Surface, [x, y]: Position, level: number): { column: number; row: number; onRim: boolean } {
  const { values, grid } = surface;
  const [across, down] = Number.isInteger(x) ? [1, 0] : [0, 1];
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const offGrid = column < across || row < down || column >= grid.width || row >= grid.height;
  if (offGrid) return { column: x, row: y, onRim: true };

  let before = values[(row - down) * grid.width + column - across] - level;
  let after = values[row * grid.width + column] - level;
  let onRim = false;
  if (Number.isNaN(before + after)) {
    [before, after] = [depthInsideM(surface, column - across, row - down), depthInsideM(surface, column, row)];
    // A gap well inside the circles is no rim, and its edge stays midway.
    onRim = Math.min(before, after) < Math.abs(before - after);
    if (!onRim) [before, after] = [1, -1];
  }
  const shift = Math.min(1 - CLEARANCE, Math.max(CLEARANCE, before / (before - after) || 0)) - 0.5;
  return { column: x + across * shift, row: y + down * shift, onRim };
}

/** Enough decimals of a degree to keep the clearance. */
function roundingOf({ grid, locator }: Surface): number {
  const pixelKm = Math.sqrt(locator.pixelAreaKm2(grid.width >> 1, grid.height >> 1));
  return 10 ** Math.ceil(-Math.log10((CLEARANCE * pixelKm) / 400));
}

function traceRing(surface: Surface, ring: Position[], level: number, firstLon?: number): Vertex[] {
  const rounding = roundingOf(surface);
  let lastLon = firstLon ?? surface.circles[0].centre.lon;
  return ring.map((corner) => {
    const { column, row, onRim } = place(surface, corner, level);
    const { lat, lon } = surface.locator.toLatLon(column, row);
    lastLon = surface.grid.geographic ? lon : lonNear(lon, lastLon);
    const position = [lastLon, Math.max(-90, Math.min(90, lat))].map((x) => Math.round(x * rounding) / rounding);
    return { position, onRim };
  });
}

function linesOf(ring: Vertex[]): Position[][] {
  const lines: Position[][] = [[]];
  ring.forEach((vertex, i) => {
    if (i && vertex.onRim && ring[i - 1].onRim) lines.push([]);
    lines[lines.length - 1].push(vertex.position);
  });
  return lines.filter((line) => line.length > 1);
}

/**
 * The service contours of one band, with their holes and islands.
 * @param circles The area that was predicted, outside which `values` are NaN.
 */
export function serviceContours(
  values: Float32Array,
  grid: Grid,
  locator: GridLocator,
  levels: readonly ServiceLevel[],
  circles: readonly Circle[],
): Contours {
  const surface = { values, grid, locator, circles, depthsM: new Map() };
  const tracer = contours().size([grid.width, grid.height]).smooth(false);
  const areas: Feature<MultiPolygon, ContourProperties>[] = [];
  const lines: Feature<MultiLineString, ContourProperties>[] = [];
  for (const { thresholdDbuVPerM, label } of levels) {
    const traced = tracer
      .contour(values as unknown as number[], thresholdDbuVPerM)
      .coordinates.map(([shell, ...holes]) => {
        const outer = traceRing(surface, shell, thresholdDbuVPerM);
        return [outer, ...holes.map((hole) => traceRing(surface, hole, thresholdDbuVPerM, outer[0].position[0]))];
      });
    if (!traced.length) continue;
    const polygons = traced.map((rings) => rings.map((ring) => closeRoundPole(ring.map(({ position }) => position))));
    const properties = {
      thresholdDbuVPerM,
      label,
      areaKm2: polygons.flat().reduce((sum, ring) => sum + ringAreaKm2(ring), 0),
      limitedByRadius: traced.flat().some((ring) => ring.some((vertex) => vertex.onRim)),
    };
    const feature = { type: 'Feature', properties } as const;
    areas.push({ ...feature, geometry: { type: 'MultiPolygon', coordinates: polygons.flatMap(cutAtAntimeridian) } });
    lines.push({ ...feature, geometry: { type: 'MultiLineString', coordinates: traced.flat().flatMap(linesOf) } });
  }
  return {
    areas: { type: 'FeatureCollection', features: areas },
    lines: { type: 'FeatureCollection', features: lines },
  };
}

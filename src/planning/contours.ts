import type { FeatureCollection, MultiLineString, MultiPolygon, Position } from 'geojson';
import { rounded } from '../base/numbers.js';
import { bearing, type Circle, type LatLon, lonNear } from '../geo/geodesic.js';
import type { Grid, GridLocator } from '../geo/grid.js';
import type { ServiceLevel } from '../settings/levels.js';
import { type Crossing, type Field, outlinesAt, type Steps, valueAt, withoutPause } from './marching-squares.js';
import { cutAtAntimeridian, ringAreaKm2 } from './rings.js';
import { poleRowOf } from './served.js';

interface ContourProperties extends ServiceLevel {
  areaKm2: number;
  /** Whether part of the outline is the radius of the prediction, beyond which the service goes on. */
  limitedByRadius: boolean;
}

/** A feature for each level that is reached anywhere. */
export interface Contours {
  /** After RFC 7946: outer rings anticlockwise, holes clockwise, cut at 180°. */
  areas: FeatureCollection<MultiPolygon, ContourProperties>;
  /** For drawing: the outlines less their parts along the edge. Their longitudes run on past ±180, uncut. */
  lines: FeatureCollection<MultiLineString, ContourProperties>;
}

interface Vertex {
  position: Position;
  /** On the rim of the prediction, or where a map that goes round a pole is cut. */
  edge?: 'rim' | 'cut';
}

/** Keeps a vertex this far, in pixels, from a pixel's centre, so that no two rings ever touch. */
const CLEARANCE = 0.01;

const clamped = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** The field with its columns turned to begin at `firstColumn`. */
function turned({ values, width, height }: Field, firstColumn: number): Field {
  const moved = new Float32Array(values.length);
  for (let start = 0; start < values.length; start += width) {
    moved.set(values.subarray(start + firstColumn, start + width), start);
    moved.set(values.subarray(start, start + firstColumn), start + width - firstColumn);
  }
  return { values: moved, width, height };
}

/** The field to trace, and the way from its crossings to the earth. One that goes round a pole is cut at 180°. */
function tracingOf(
  values: Float32Array,
  grid: Grid,
  locator: GridLocator,
  circles: readonly Circle[],
): { field: Field; vertexAt(crossing: Crossing, level: number, nearLon: number): Vertex } {
  const { width, height } = grid;
  const poleRow = poleRowOf(grid);
  const polar = poleRow !== undefined;
  const firstColumn = polar ? Math.round(locator.toPixel({ lat: 0, lon: 180 })[0]) : 0;
  const field = polar ? turned({ values, width, height }, firstColumn) : { values, width, height };
  const placeOf = (column: number, row: number): LatLon => locator.toLatLon(firstColumn + column + 0.5, row + 0.5);
  const pixelKm = Math.sqrt(locator.pixelAreaKm2(width >> 1, height >> 1));
  // Enough decimals of a degree to keep the clearance.
  const decimals = Math.ceil(-Math.log10((CLEARANCE * pixelKm) / 400));

  // Every level that reaches the rim asks for the same pixels.
  const depthsM = new Map<number, number>();
  function depthInsideM(column: number, row: number): number {
    const pixel = row * width + column;
    const depthIn = ({ centre, radiusM }: Circle): number => radiusM - bearing(centre, placeOf(column, row)).distanceM;
    const depthM = depthsM.get(pixel) ?? Math.max(...circles.map(depthIn));
    depthsM.set(pixel, depthM);
    return depthM;
  }

  /** How far towards the neighbour the level lies, or else the radius, which would otherwise be a staircase. */
  function locate({ column, row, across, down }: Crossing, level: number): Pick<Vertex, 'edge'> & { share: number } {
    const offGrid = column + across < 0 || column + across >= width || row + down < 0 || row + down >= height;
    if (offGrid) return { share: 0.5, edge: polar && (across || row === poleRow) ? 'cut' : 'rim' };
    const inner = valueAt(field, column, row);
    const outer = valueAt(field, column + across, row + down);
    if (!Number.isNaN(outer)) return { share: (inner - level) / (inner - outer) };
    const innerM = depthInsideM(column, row);
    const outerM = depthInsideM(column + across, row + down);
    // A gap well inside the circles is no rim, and its edge stays midway.
    const onRim = Math.min(innerM, outerM) < Math.abs(innerM - outerM);
    return onRim ? { share: innerM / (innerM - outerM), edge: 'rim' } : { share: 0.5 };
  }

  function vertexAt(crossing: Crossing, level: number, nearLon: number): Vertex {
    const { column, row, across, down } = crossing;
    const { share, edge } = locate(crossing, level);
    const step = clamped(share || 0, CLEARANCE, 1 - CLEARANCE);
    let { lat, lon } = placeOf(column + across * step, row + down * step);
    if (!grid.geographic) lon = lonNear(lon, nearLon);
    else if (polar && edge === 'cut' && across) lon = 180 * across;
    else if (polar) {
      const limit = 180 - 10 ** -decimals;
      lon = clamped(lonNear(lon, (360 * (column + 0.5)) / width - 180), -limit, limit);
    }
    return { position: [rounded(lon, decimals), rounded(clamped(lat, -90, 90), decimals)], edge };
  }
  return { field, vertexAt };
}

function linesOf(ring: Vertex[]): Position[][] {
  const lines: Position[][] = [[]];
  for (const [i, { position, edge }] of ring.entries()) {
    if (edge && ring[i - 1]?.edge) lines.push([]);
    lines[lines.length - 1].push(position);
  }
  return lines.filter((line) => line.length > 1);
}

/**
 * The service contours of one band, with their holes and islands.
 * @param circles The area that was predicted, outside which `values` are NaN.
 */
export function* contourSteps(
  values: Float32Array,
  grid: Grid,
  locator: GridLocator,
  levels: readonly ServiceLevel[],
  circles: readonly Circle[],
): Steps<Contours> {
  const { field, vertexAt } = tracingOf(values, grid, locator, circles);
  const areas: Contours['areas'] = { type: 'FeatureCollection', features: [] };
  const lines: Contours['lines'] = { type: 'FeatureCollection', features: [] };
  for (const { thresholdDbuVPerM, label } of levels) {
    const rings: Vertex[][] = [];
    const polygons: Position[][][] = [];
    for (const outline of yield* outlinesAt(field, thresholdDbuVPerM)) {
      const polygon: Position[][] = [];
      for (const crossings of outline) {
        let lastLon = circles[0].centre.lon;
        const ring = crossings.map((crossing) => {
          const vertex = vertexAt(crossing, thresholdDbuVPerM, lastLon);
          [lastLon] = vertex.position;
          return vertex;
        });
        rings.push(ring);
        polygon.push(ring.map((vertex) => vertex.position));
        yield;
      }
      polygons.push(...cutAtAntimeridian(polygon));
    }
    if (!rings.length) continue;
    const areaKm2 = polygons.flat().reduce((sum, ring) => sum + ringAreaKm2(ring), 0);
    const limitedByRadius = rings.some((ring) => ring.some((vertex) => vertex.edge === 'rim'));
    const feature = { type: 'Feature', properties: { thresholdDbuVPerM, label, areaKm2, limitedByRadius } } as const;
    areas.features.push({ ...feature, geometry: { type: 'MultiPolygon', coordinates: polygons } });
    lines.features.push({ ...feature, geometry: { type: 'MultiLineString', coordinates: rings.flatMap(linesOf) } });
  }
  return { areas, lines };
}

export function serviceContours(...band: Parameters<typeof contourSteps>): Contours {
  return withoutPause(contourSteps(...band));
}

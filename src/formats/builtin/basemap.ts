import type { MultiLineString, MultiPolygon, Position } from 'geojson';
import type { ReadBuiltin } from '../../base/files.js';
import type { Bounds } from '../../geo/geodesic.js';
import { loadCells, loadWorldCell } from './cells.js';
import type { Cell } from './decode.js';
import { outlinesOf } from './outlines.js';

/** The polygons are cut into cells, so fill them with no outline or anti-aliasing. The lines have no such cuts. */
export interface Basemap {
  sea: MultiPolygon;
  lakes: MultiPolygon;
  coast: MultiLineString;
  lakeShores: MultiLineString;
  cuts: MultiLineString;
  borders: MultiLineString;
  states: MultiLineString;
  rivers: MultiLineString;
}

function positions(path: Float64Array): Position[] {
  return Array.from({ length: path.length / 2 }, (_, i) => [path[2 * i], path[2 * i + 1]]);
}

function basemapOf(cells: Cell[]): Basemap {
  const { sea, lakes, coast, lakeShores, cuts, borders, states, rivers } = outlinesOf(cells);
  const areas = (polygons: Float64Array[][]): MultiPolygon => ({
    type: 'MultiPolygon',
    coordinates: polygons.map((rings) => rings.map(positions)),
  });
  const lines = (paths: Float64Array[]): MultiLineString => ({
    type: 'MultiLineString',
    coordinates: paths.map(positions),
  });
  return {
    sea: areas(sea),
    lakes: areas(lakes),
    coast: lines(coast),
    lakeShores: lines(lakeShores),
    cuts: lines(cuts),
    borders: lines(borders),
    states: lines(states),
    rivers: lines(rivers),
  };
}

/** Natural Earth 1:10m over `bounds`, out to the next multiples of 5°. Longitudes run past ±180 where the bounds do. */
export async function loadBasemap(readBuiltin: ReadBuiltin, bounds: Bounds): Promise<Basemap> {
  return basemapOf(await loadCells(readBuiltin, bounds));
}

/** The whole earth, good to about 2 km, from one small file: for views wider than a few thousand kilometres. */
export async function loadWorldBasemap(readBuiltin: ReadBuiltin): Promise<Basemap> {
  return basemapOf([await loadWorldCell(readBuiltin)]);
}

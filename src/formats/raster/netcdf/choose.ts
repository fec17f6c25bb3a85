import { InputError } from '../../../base/errors.js';
import { closest } from '../../../base/suggest.js';
import type { RasterOptions } from '../raster.js';
import { type Dataset, textOf, type Variable } from './dataset.js';

/** A variable with the places of its two horizontal dimensions. */
export interface Gridded {
  variable: Variable;
  x: number;
  y: number;
}

/** The file lacks the variable that was named, or has several and none was. */
export class VariableError extends InputError {}

export const leafName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const variableFlag = ({ flag }: RasterOptions): string => (flag ? `${flag}-variable` : 'the variable option');

const SIGNS = {
  x: {
    degrees: /^degrees?[_ ]?e(ast)?$/i,
    geographic: /^(lon|long|longitude)(_?\d)?$/i,
    other: /^(x|xc|rlon|easting|grid_longitude|projection_x_coordinate)$/i,
  },
  y: {
    degrees: /^degrees?[_ ]?n(orth)?$/i,
    geographic: /^(lat|latitude)(_?\d)?$/i,
    other: /^(y|yc|rlat|northing|grid_latitude|projection_y_coordinate)$/i,
  },
};

/** Whether a variable holds true longitudes (`x`) or latitudes (`y`). */
export function isGeographic(variable: Variable, axis: 'x' | 'y'): boolean {
  const units = textOf(variable, 'units') ?? '';
  const standardName = textOf(variable, 'standard_name') ?? '';
  if (/^(grid|projection)_/.test(standardName) || /^k?m(et|$)/i.test(units)) return false;
  const { degrees, geographic } = SIGNS[axis];
  return degrees.test(units) || geographic.test(standardName) || geographic.test(leafName(variable.name));
}

function isAxis(variable: Variable, axis: 'x' | 'y'): boolean {
  const labels = ['standard_name', 'axis', 'cartesian_axis'].map((attribute) => textOf(variable, attribute));
  const names = [leafName(variable.name), ...labels];
  return isGeographic(variable, axis) || names.some((name) => SIGNS[axis].other.test(name ?? ''));
}

/** The variable that gives a dimension's values: its namesake, or else a horizontal coordinate that runs along it. */
export function coordinateOf(dataset: Dataset, dimension: string): Variable | undefined {
  const along = (variable: Variable): boolean =>
    variable.dimensions.length === 1 && variable.dimensions[0] === dimension;
  const own = dataset.variables.get(dimension);
  if (own && along(own)) return own;
  return [...dataset.variables.values()].find((other) => along(other) && (isAxis(other, 'x') || isAxis(other, 'y')));
}

/** The two-dimensional longitudes or latitudes over a variable's last two dimensions. */
export function auxiliaryCoordinate(dataset: Dataset, variable: Variable, axis: 'x' | 'y'): Variable | undefined {
  const plane = ({ dimensions }: Variable): string => dimensions.slice(-2).join('\n');
  return [...dataset.variables.values()].find((other) => plane(other) === plane(variable) && isGeographic(other, axis));
}

function gridded(dataset: Dataset, variable: Variable): Gridded[] {
  const { dimensions } = variable;
  if (dimensions.length < 2 || isGeographic(variable, 'x') || isGeographic(variable, 'y')) return [];
  const coordinates = dimensions.map((dimension) => coordinateOf(dataset, dimension));
  const x = coordinates.findLastIndex((coordinate) => coordinate && isAxis(coordinate, 'x'));
  const y = coordinates.findLastIndex((coordinate) => coordinate && isAxis(coordinate, 'y'));
  if (x >= 0 && y >= 0 && x !== y) return [{ variable, x, y }];
  const placed = auxiliaryCoordinate(dataset, variable, 'x') && auxiliaryCoordinate(dataset, variable, 'y');
  return placed ? [{ variable, x: dimensions.length - 1, y: dimensions.length - 2 }] : [];
}

const MAX_LISTED = 20;

function listed(candidates: Gridded[]): string {
  const names = candidates.slice(0, MAX_LISTED).map(({ variable }) => {
    const about = candidates.length <= 8 && textOf(variable, 'long_name')?.slice(0, 60);
    return about ? `${variable.name} (${about})` : variable.name;
  });
  return names.join(', ') + (candidates.length > MAX_LISTED ? ` and ${candidates.length - MAX_LISTED} more` : '');
}

function named(name: string, wanted: string, candidates: Gridded[], options: RasterOptions): Gridded {
  const exact = candidates.find(({ variable }) => variable.name === wanted);
  const alike = candidates.filter(({ variable }) => leafName(variable.name).toLowerCase() === wanted.toLowerCase());
  if (exact || alike.length === 1) return exact ?? alike[0];
  const names = candidates.map(({ variable }) => variable.name);
  const likely = closest(wanted, names);
  throw new VariableError(
    `${name} has no gridded variable "${wanted}". ${likely ? `Did you mean "${likely}"? ` : ''}` +
      `Set ${variableFlag(options)} to one of: ${listed(candidates)}.`,
  );
}

/** The variable to read; or several, where GDAL has written each band of one raster as Band1, Band2 and so on. */
export function chooseVariables(dataset: Dataset, wanted: string | undefined, options: RasterOptions): Gridded[] {
  const { name } = dataset.source;
  const candidates = [...dataset.variables.values()].flatMap((variable) => gridded(dataset, variable));
  if (!candidates.length) {
    throw new InputError(
      `${name} is not georeferenced: none of its variables lies on a grid of longitude and latitude, or of x and y. ` +
        'Regrid it (cdo remapbil), or save it as a GeoTIFF in QGIS.',
    );
  }
  if (wanted) return [named(name, wanted, candidates, options)];
  const plane = candidates[0].variable.dimensions.join();
  const isBand = ({ variable }: Gridded): boolean =>
    /^Band\d+$/.test(variable.name) && variable.shape.length === 2 && variable.dimensions.join() === plane;
  const bandNumber = ({ variable }: Gridded): number => Number(variable.name.slice('Band'.length));
  if (candidates.every(isBand)) return candidates.sort((a, b) => bandNumber(a) - bandNumber(b));
  const preferred = candidates.filter(({ variable }) =>
    options.prefer?.({
      name: leafName(variable.name),
      unit: textOf(variable, 'units'),
      standardName: textOf(variable, 'standard_name'),
      longName: textOf(variable, 'long_name'),
    }),
  );
  const choices = preferred.length ? preferred : candidates;
  if (choices.length === 1) return choices;
  throw new VariableError(
    `${name} holds several variables. Choose one with ${variableFlag(options)}: ${listed(choices)}.`,
  );
}

import { InputError } from '../../base/errors.js';
import { type ByteSource, baseName, type FileStore, memorySource } from '../../base/files.js';
import { withArchives } from '../archive/store.js';
import type { VectorFile, VectorTable } from './tables.js';

const CONVERTIBLE = /\.(?:gpx|km[lz]|xlsx|ods|gpkg)$/i;
const SHEETS = /^(?:XLSX|ODS)$/;
/** A GPX file's points, from those that were marked on purpose down. */
const GPX_POINTS = ['waypoints', 'route_points', 'track_points'];
/** What GDAL adds to number a GPX file's points, and a receiver to draw them. */
const GPX_BOOKKEEPING = /^(?:route|track)_\w*id$|^sym$/;

export interface ConvertedTable {
  /** UTF-8 text with commas, under the file's own name. */
  source: ByteSource;
  /** What was left out. */
  warnings: string[];
}

interface Row {
  properties: Record<string, unknown>;
  geometry: { type: string; coordinates: number[] } | null;
}

/** Whether a table's name is that of a format for `convertToCsv`. */
export const isConvertibleTable = (path: string): boolean => CONVERTIBLE.test(baseName(path));

function cell(value: unknown): string {
  const text = String(value ?? '');
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

async function rowsOf(table: VectorTable): Promise<Row[]> {
  return JSON.parse(await table.geoJson(table.crs ? ['-t_srs', 'EPSG:4326'] : [])).features;
}

/** The one table that is read. The others are named. */
function firstOf({ name }: VectorFile, tables: VectorTable[], warnings: string[]): VectorTable[] {
  const others = tables.slice(1).map((table) => table.name);
  if (others.length) warnings.push(`${name}: "${tables[0].name}" is read, and not "${others.join('", "')}".`);
  return tables.slice(0, 1);
}

async function sheetCells(file: VectorFile, warnings: string[]): Promise<unknown[][]> {
  const [sheet] = firstOf(file, file.tables, warnings);
  if (!sheet) throw new InputError(`${file.name} has no rows. Check that it is the right file.`);
  return (await rowsOf(sheet)).map(({ properties }) => sheet.fields.map((field) => properties[field]));
}

function pointTables(file: VectorFile, warnings: string[]): VectorTable[] {
  // A KML file's folders only sort its placemarks.
  if (file.format === 'KML') return file.tables;
  const tables =
    file.format === 'GPX'
      ? GPX_POINTS.flatMap((name) => file.tables.filter((table) => table.name === name))
      : file.tables.filter(({ geometry, crs }) => crs && /Point|Geometry/.test(geometry));
  return firstOf(file, tables, warnings);
}

async function pointCells(file: VectorFile, warnings: string[]): Promise<unknown[][]> {
  const { allAttributes } = await import('./tables.js');
  let rows: Row[] = [];
  for (const table of pointTables(file, warnings)) rows = rows.concat(await rowsOf(table));
  const points = rows.filter(({ geometry }) => geometry?.type === 'Point');
  if (!points.length) throw new InputError(`${file.name} holds no points. Give a file of points, or a CSV.`);
  if (points.length < rows.length) {
    warnings.push(
      `${file.name}: ${rows.length - points.length} of ${rows.length} features are not points, and are left out.`,
    );
  }
  const attributes = points.map(({ properties }) => allAttributes(properties));
  const filled = attributes.flatMap((each) => Object.keys(each).filter((field) => cell(each[field])));
  // The geometry is the position, whatever a column says.
  const isPosition = (field: string): boolean => /^(?:lat(?:itude)?|lon(?:g|gitude)?|lng)$/i.test(field);
  const fields = [...new Set(filled)].filter((field) => !GPX_BOOKKEEPING.test(field) && !isPosition(field));
  const lines = points.map(({ geometry }, i) => {
    const [lon, lat] = geometry?.coordinates ?? [];
    return [lat, lon, ...fields.map((field) => attributes[i][field])];
  });
  return [['lat', 'lon', ...fields], ...lines];
}

/**
 * A workbook's first sheet as it stands, or the points of a GPX, KML, KMZ or GeoPackage file as `lat`, `lon` and their
 * attributes. Undefined where gdal3.js is absent.
 */
export async function convertToCsv(path: string, store: FileStore): Promise<ConvertedTable | undefined> {
  if (!(await store.gdal?.())) return undefined;
  const files = withArchives(store);
  const inside = /\.kmz$/i.test(baseName(path)) ? await files.list(path) : undefined;
  const { openTables } = await import('./tables.js');
  const file = await openTables(inside?.find((member) => /\.kml$/i.test(member)) ?? path, files);
  if (!file) return undefined;
  try {
    const warnings: string[] = [];
    const cells = await (SHEETS.test(file.format) ? sheetCells : pointCells)(file, warnings);
    const text = cells.map((line) => `${line.map(cell).join(',')}\n`).join('');
    return { source: memorySource((await files.open(path)).name, new TextEncoder().encode(text)), warnings };
  } finally {
    file.close();
  }
}

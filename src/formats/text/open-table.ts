import { InputError } from '../../base/errors.js';
import type { ByteSource, FileStore } from '../../base/files.js';

/** A table's text, with word of anything that was left out in making it. */
export interface TableSource extends ByteSource {
  warnings?: readonly string[];
}

/** How zip archives (workbooks, KMZ), GeoPackages and XML start, the last with any byte-order mark. */
const OTHER_FORMAT = /^(?:PK\p{Cc}{2}|SQLite format|\W*<)/u;

/** Opens a table. A workbook, or a GPX, KML or GeoPackage file, is turned into CSV where gdal3.js is installed. */
export async function openTable(path: string, files: FileStore): Promise<TableSource> {
  const source = await files.open(path);
  if (!OTHER_FORMAT.test(String.fromCharCode(...(await source.read(0, 16))))) return source;
  const { convertToCsv, isConvertibleTable } = await import('../gdal/csv.js');
  const converted = isConvertibleTable(path) ? await convertToCsv(path, files) : undefined;
  return converted ? { ...converted.source, warnings: converted.warnings } : source;
}

/** Names a file of points that has reached the table reader unconverted. */
export function refuseMarkup(name: string, text: string): void {
  const format = /^\s*<[\s\S]{0,2000}?(?<=<)(gpx|kml)\b/i.exec(text)?.[1].toLowerCase();
  if (!format) return;
  throw new InputError(
    `${name} is a ${format.toUpperCase()} file, which is read only under a name that ends in .${format}, and where the optional package gdal3.js is installed. Or save its points as a CSV of name, lat and lon, as QGIS can.`,
  );
}

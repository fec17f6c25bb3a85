import { InputError } from '../../base/errors.js';
import { baseName, type FileStore } from '../../base/files.js';
import { xmlElements, xmlText } from '../raster/xml.js';
import { decodeText, readWhole } from '../text/decode.js';
import { MAX_GEOJSON_BYTES } from '../vector/geojson.js';
import { Dataset } from './dataset.js';

/** A layer of a GeoPackage, a folder of a KML file or a sheet of a workbook. */
export interface VectorTable {
  name: string;
  /** Such as `MultiPolygon`; `Geometry` where it may be anything, and empty where there is none. */
  geometry: string;
  fields: string[];
  /** As WKT. */
  crs?: string;
  geoJson(words?: string[]): Promise<string>;
}

export interface VectorFile {
  name: string;
  format: string;
  /** Those with any rows. */
  tables: VectorTable[];
  close(): void;
}

interface VectorInfo {
  driverShortName: string;
  layers: {
    name: string;
    featureCount: number;
    fields: { name: string }[];
    geometryFields: { type: string; coordinateSystem?: { wkt: string } }[];
  }[];
}

const PACKED = 'attributes:';

/** This build's KML driver keeps only a placemark's name and description, so the rest travels in the description. */
function packAttributes(kml: string): string {
  const pack = (placemark: string): string => {
    const [data] = xmlElements(placemark, 'ExtendedData');
    if (!data) return placemark;
    const text = (inner: string): string => xmlText(`<a>${inner.replace(/<!\[CDATA\[|\]\]>/g, '')}</a>`, 'a') ?? '';
    const pairs = [
      ...xmlElements(data.inner, 'SimpleData').map(({ attributes, inner }) => [attributes.name, text(inner)]),
      ...xmlElements(data.inner, 'Data').map(({ attributes, inner }) => [
        attributes.name,
        text(xmlElements(inner, 'value')[0]?.inner ?? ''),
      ]),
    ];
    const [own] = xmlElements(placemark, 'description');
    if (own) pairs.push(['Description', text(own.inner)]);
    const description = `<description>${PACKED}${encodeURIComponent(JSON.stringify(pairs))}</description>`;
    return description + (own ? placemark.replace(`<description>${own.inner}</description>`, '') : placemark);
  };
  const pieces = kml.split(/(<Placemark(?:\s[^<>]*)?>|<\/Placemark>)/);
  return pieces.map((piece, i) => (pieces[i - 1]?.startsWith('<Placemark') ? pack(piece) : piece)).join('');
}

/** A feature's attributes, with those that `packAttributes` put away. */
export function allAttributes(attributes: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const { Description: description, ...rest } = attributes;
  if (typeof description !== 'string' || !description.startsWith(`${PACKED}%5B`)) return attributes;
  return { ...rest, ...Object.fromEntries(JSON.parse(decodeURIComponent(description.slice(PACKED.length)))) };
}

async function kmlText(path: string, files: FileStore): Promise<string | undefined> {
  if (!/\.kml(?:\.gz)?$/i.test(baseName(path))) return undefined;
  const source = await files.open(path);
  const { text } = decodeText(source.name, await readWhole(source, MAX_GEOJSON_BYTES));
  // The declaration names the encoding that the text has just left.
  return packAttributes(text.replace(/^\s*<\?xml[^>]*>/, ''));
}

/** The tables of a file in any other vector format. Undefined where gdal3.js is absent. */
export async function openTables(path: string, files: FileStore): Promise<VectorFile | undefined> {
  const dataset = await Dataset.of(path, files, await kmlText(path, files));
  if (!dataset) return undefined;
  const { name } = dataset;
  const info = await dataset.use('vector', (gdal, handle) => gdal.describe<VectorInfo>(handle, 'vector'));
  const geoJson = async (table: string, more: string[] = []): Promise<string> => {
    const words = ['-f', 'GeoJSON', '-dim', 'XY', '-nlt', 'CONVERT_TO_LINEAR', ...more, table];
    const written = await dataset.use('vector', (gdal, handle) => gdal.convert(handle, 'vector', 'json', words));
    const bytes = written.get('json') as Uint8Array;
    if (bytes.length <= MAX_GEOJSON_BYTES) return new TextDecoder().decode(bytes);
    throw new InputError(
      `${name} makes over ${MAX_GEOJSON_BYTES / 2 ** 20} MB of GeoJSON, which is the limit. Clip it.`,
    );
  };
  const tables = info.layers
    .filter(({ featureCount }) => featureCount !== 0)
    .map(({ name: table, fields, geometryFields: [geometry] }): VectorTable => {
      const wkt = geometry?.coordinateSystem?.wkt;
      return {
        name: table,
        geometry: geometry?.type ?? '',
        fields: fields.map((field) => field.name),
        crs: wkt && !/^\w+\["Undefined/i.test(wkt) ? wkt : undefined,
        geoJson: (more) => geoJson(table, more),
      };
    });
  const format = info.driverShortName.replace('GPKG', 'GeoPackage');
  return { name, format, tables, close: () => dataset.close() };
}

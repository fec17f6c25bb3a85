// Tag numbers are from TIFF 6.0, OGC GeoTIFF 1.1 and GDAL's two private tags.
import { InputError } from '../../base/errors.js';
import type { Grid } from '../../geo/grid.js';
import type { Rgb } from '../colours.js';
import type { Tags } from './container.js';

export interface PixelFormat {
  bandCount: number;
  float: boolean;
  tileSide: number;
  nodata?: number;
  colourTable?: Readonly<Record<number, Rgb>>;
}

const GEO_KEY = { modelType: 1024, rasterType: 1025, geodeticCrs: 2048, projectedCrs: 3072 };
const DEFLATE = 8;
const FLOATING_POINT_PREDICTOR = 3;
const SAMPLE_FORMAT = { unsigned: 1, float: 3 };
const PHOTOMETRIC = { blackIsZero: 1, palette: 3 };
const PLANAR = { together: 1, apart: 2 };
const MODEL = { projected: 1, geographic: 2 };
const PIXEL_IS_AREA = 1;
/** Higher codes mean "user-defined" or "private" in a geokey. */
const LAST_EPSG_CODE = 32766;

const ascii = (text: string): Uint8Array => new TextEncoder().encode(`${text.replaceAll('\0', '')}\0`);

function colourMap(table: Readonly<Record<number, Rgb>>): Uint16Array {
  return Uint16Array.from({ length: 768 }, (_, i) => 257 * (table[i % 256]?.[i >> 8] ?? 0));
}

/** What every level says of its pixels. Bands are stored apart, so that one can be read alone. */
export function pixelTags(width: number, height: number, format: PixelFormat, overview: boolean): Tags {
  const { bandCount, float, tileSide, nodata, colourTable } = format;
  const eachBand = (value: number): Uint16Array => new Uint16Array(bandCount).fill(value);
  return {
    newSubfileType: overview && { id: 254, values: Uint32Array.of(1) },
    imageWidth: { id: 256, values: Uint32Array.of(width) },
    imageLength: { id: 257, values: Uint32Array.of(height) },
    bitsPerSample: { id: 258, values: eachBand(float ? 32 : 8) },
    compression: { id: 259, values: Uint16Array.of(DEFLATE) },
    photometric: { id: 262, values: Uint16Array.of(colourTable ? PHOTOMETRIC.palette : PHOTOMETRIC.blackIsZero) },
    samplesPerPixel: { id: 277, values: Uint16Array.of(bandCount) },
    planarConfiguration: { id: 284, values: Uint16Array.of(bandCount > 1 ? PLANAR.apart : PLANAR.together) },
    predictor: float && { id: 317, values: Uint16Array.of(FLOATING_POINT_PREDICTOR) },
    colorMap: colourTable && { id: 320, values: colourMap(colourTable) },
    tileWidth: { id: 322, values: Uint16Array.of(tileSide) },
    tileLength: { id: 323, values: Uint16Array.of(tileSide) },
    extraSamples: bandCount > 1 && { id: 338, values: new Uint16Array(bandCount - 1) },
    sampleFormat: { id: 339, values: eachBand(float ? SAMPLE_FORMAT.float : SAMPLE_FORMAT.unsigned) },
    gdalNodata: nodata !== undefined && { id: 42113, values: ascii(String(nodata)) },
  };
}

export function gridTags(grid: Grid): Tags {
  if (grid.epsg > LAST_EPSG_CODE) {
    throw new InputError(`A GeoTIFF cannot name EPSG:${grid.epsg}. Choose a code up to ${LAST_EPSG_CODE}.`, 'crs');
  }
  // Each key is its number, where its value is (0: here), a count and the value. The first row is the header.
  const keys = [
    [1, 1, 0, 3],
    [GEO_KEY.modelType, 0, 1, grid.geographic ? MODEL.geographic : MODEL.projected],
    [GEO_KEY.rasterType, 0, 1, PIXEL_IS_AREA],
    [grid.geographic ? GEO_KEY.geodeticCrs : GEO_KEY.projectedCrs, 0, 1, grid.epsg],
  ];
  return {
    modelPixelScale: { id: 33550, values: Float64Array.of(grid.pixelWidth, grid.pixelHeight, 0) },
    modelTiepoint: { id: 33922, values: Float64Array.of(0, 0, 0, grid.left, grid.top, 0) },
    geoKeyDirectory: { id: 34735, values: Uint16Array.from(keys.flat()) },
  };
}

function escapeXml(text: string): string {
  return text
    .replace(/[^\P{Cc}\n\t]/gu, '')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

function item(name: string, value: string, attributes = ''): string {
  // GDAL unescapes an item's text once more after parsing the XML.
  const text = escapeXml(value.replaceAll('&', '&amp;'));
  return text ? `<Item name="${escapeXml(name).replaceAll('"', '&quot;')}"${attributes}>${text}</Item>\n` : '';
}

export function textTags(title: string, unit: string, bandNames: string[], metadata: Record<string, string>): Tags {
  const items = [
    ...Object.entries(metadata).map(([name, value]) => item(name, value)),
    ...bandNames.flatMap((name, i) => [
      item('DESCRIPTION', name, ` sample="${i}" role="description"`),
      item('UNITTYPE', unit, ` sample="${i}" role="unittype"`),
    ]),
  ];
  return {
    imageDescription: { id: 270, values: ascii(title) },
    software: { id: 305, values: ascii('Forestwave') },
    gdalMetadata: { id: 42112, values: ascii(`<GDALMetadata>\n${items.join('')}</GDALMetadata>`) },
  };
}

import { InputError } from '../../base/errors.js';
import { type ByteSource, type FileStore, memorySource } from '../../base/files.js';
import { checkLimit, truncated } from '../raster/faults.js';
import { VariableError, variableFlag } from '../raster/netcdf/choose.js';
import type { PixelWindow, Raster, RasterOptions } from '../raster/raster.js';
import type { Sidecars } from '../raster/sidecars.js';
import { openGeoTiff } from '../raster/tiff/geotiff.js';
import { Dataset } from './dataset.js';

/** Each read is a conversion, so few and tall ones are best. */
const BLOCK_HEIGHT = 256;

interface BandInfo {
  band: number;
  type: string;
  metadata?: Record<string, Record<string, string> | undefined>;
}

interface RasterInfo {
  driverShortName: string;
  driverLongName: string;
  size: [width: number, height: number];
  bands?: BandInfo[];
  metadata?: Record<string, Record<string, string> | undefined>;
}

function choose(name: string, choices: string[], likely: string[], options: RasterOptions): string {
  const wanted = options.variable?.toLowerCase();
  const named = choices.filter((choice) =>
    [choice, choice.split('@')[0]].some((each) => each.toLowerCase() === wanted),
  );
  const left = wanted ? named : likely.length ? likely : choices;
  if (left.length === 1) return left[0];
  const cause = left.length ? 'holds several variables' : `has no variable "${options.variable}"`;
  const listed = (left.length ? left : choices).slice(0, 20).join(', ');
  throw new VariableError(`${name} ${cause}. Choose one with ${variableFlag(options)}: ${listed}.`);
}

/** A GRIB file's bands are any mixture of quantities, levels and times. One quantity at one level is read. */
function gribBands(name: string, bands: BandInfo[], options: RasterOptions): { variable: string; bands: BandInfo[] } {
  const groups = new Map<string, BandInfo[]>();
  const likely: string[] = [];
  for (const band of bands) {
    const { GRIB_ELEMENT = '', GRIB_SHORT_NAME: level, GRIB_COMMENT = '', GRIB_UNIT } = band.metadata?.[''] ?? {};
    const key = `${GRIB_ELEMENT}@${level}`;
    const longName = GRIB_COMMENT.replace(/\s*\[.*\]$/, '');
    // TMP alone may be the air at any height.
    const element = GRIB_ELEMENT === 'TMP' && level !== '2-HTGL' ? key : GRIB_ELEMENT;
    const unit = GRIB_UNIT?.replace(/^\[|\]$/g, '');
    if (!groups.has(key) && options.prefer?.({ name: element, longName, unit })) likely.push(key);
    groups.set(key, groups.get(key) ?? []);
    groups.get(key)?.push(band);
  }
  const variable = choose(name, [...groups.keys()], likely, options);
  return { variable, bands: groups.get(variable) ?? [] };
}

/** A GeoPackage may hold several rasters. */
function tableOf(name: string, { metadata }: RasterInfo, options: RasterOptions): string {
  const tables = Object.entries(metadata?.SUBDATASETS ?? {})
    .filter(([key, value]) => key.endsWith('_NAME') && value.startsWith('GPKG:'))
    .map(([, value]) => value.slice(value.lastIndexOf(':') + 1));
  if (!tables.length) throw new InputError(`${name} holds no raster that can be read. Save it as a GeoTIFF in QGIS.`);
  return choose(name, tables, [], options);
}

/** GDAL gives zeros for the missing end of an ENVI file. */
function checkLength(source: ByteSource, { driverShortName, size, bands = [] }: RasterInfo): void {
  const sampleBytes = Number(/\d+/.exec(bands[0].type)?.[0] ?? 8) / 8;
  const neededBytes = size[0] * size[1] * bands.length * sampleBytes;
  if (driverShortName === 'ENVI' && source.sizeBytes < neededBytes) {
    throw truncated(source.name, neededBytes, source.sizeBytes);
  }
}

/** A raster in any other format, converted to GeoTIFF a window at a time. Undefined where gdal3.js is absent. */
export async function openByGdal(path: string, files: FileStore, options: RasterOptions): Promise<Raster | undefined> {
  const dataset = await Dataset.of(path, files);
  if (!dataset) return undefined;
  const { name } = dataset;
  const describe = (table?: string): Promise<RasterInfo> =>
    dataset.use('raster', (gdal, handle) => gdal.describe<RasterInfo>(handle, 'raster'), table);
  const whole = await describe();
  const table = whole.bands?.length ? undefined : tableOf(name, whole, options);
  const info = table ? await describe(table) : whole;
  const [width, height] = info.size;
  checkLimit(name, 'pixels along a side', Math.max(width, height), 'maxSidePixels');
  checkLength(await files.open(path), info);
  const all = info.bands ?? [];
  const { variable, bands } =
    info.driverShortName === 'GRIB' ? gribBands(name, all, options) : { variable: table, bands: all };

  const clip = async (chosen: BandInfo[], window: PixelWindow): Promise<Raster> => {
    const words = [
      ...['-of', 'GTiff', '-co', 'INTERLEAVE=BAND', '-srcwin'],
      ...[window.column, window.row, window.width, window.height].map(String),
      ...chosen.flatMap(({ band }) => ['-b', String(band)]),
    ];
    const written = await dataset.use('raster', (gdal, handle) => gdal.convert(handle, 'raster', 'tif', words), table);
    const notes = written.get('tif.aux.xml');
    const mask = written.get('tif.msk');
    const sidecars: Sidecars = {
      remote: false,
      open: async (kind) => (kind === 'mask' && mask ? memorySource(name, mask) : undefined),
      text: async (kind) => (kind === 'notes' && notes ? new TextDecoder().decode(notes) : undefined),
    };
    return openGeoTiff(memorySource(name, written.get('tif') as Uint8Array), sidecars, options);
  };

  return {
    // One pixel carries all that the header says.
    ...(await clip(bands, { column: 0, row: 0, width: 1, height: 1 })),
    format: info.driverLongName.replace(/\s*\(.*\)$/, ''),
    variable,
    levels: [{ width, height, blockHeight: Math.min(height, BLOCK_HEIGHT) }],
    read: async (band, _level, window, spare) =>
      (await clip([bands[band]], window)).read(0, 0, { ...window, column: 0, row: 0 }, spare),
  };
}

import type { Affine } from '../../geo/affine.js';
import { timeDecoder } from './netcdf/time.js';
import type { RasterBand } from './raster.js';
import type { Coding } from './samples.js';
import { unescapeXml, xmlElements, xmlText } from './xml.js';

/** What GDAL records about a band, as text. Keys other than the roles below are the band's own metadata. */
type BandNotes = Record<string, string | undefined>;

/** What GDAL records beyond a format's own fields: in a TIFF tag, or in an .aux.xml file. */
export interface Notes {
  metadata: Record<string, string>;
  bands: Map<number, BandNotes>;
  crs?: string;
  transform?: Affine;
}

const PAM_ROLES = {
  description: 'Description',
  unittype: 'UnitType',
  scale: 'Scale',
  offset: 'Offset',
  nodata: 'NoDataValue',
};

/** The GDAL_METADATA tag. */
export function parseTagNotes(xml: string): Notes {
  const notes: Notes = { metadata: {}, bands: new Map() };
  for (const { attributes, inner } of xmlElements(xml, 'Item')) {
    const { name, sample, role, domain } = attributes;
    if (!name || domain) continue;
    // GDAL escapes these values twice.
    const value = unescapeXml(unescapeXml(inner)).trim();
    const band = Number(sample);
    if (sample === undefined) notes.metadata[name] = value;
    else notes.bands.set(band, Object.assign(notes.bands.get(band) ?? {}, { [role ?? name]: value }));
  }
  return notes;
}

function pamMetadata(xml: string): Record<string, string> {
  const items = xmlElements(xml, 'Metadata')
    .filter(({ attributes }) => !attributes.domain)
    .flatMap(({ inner }) => xmlElements(inner, 'MDI'));
  return Object.fromEntries(items.map(({ attributes, inner }) => [attributes.key, unescapeXml(inner).trim()]));
}

/** Adds an .aux.xml file, which overrides the raster's own header as it does in GDAL and QGIS. */
export function withPamNotes(notes: Notes, xml = ''): Notes {
  const bands = new Map(notes.bands);
  for (const { attributes, inner } of xmlElements(xml, 'PAMRasterBand')) {
    const index = Number(attributes.band) - 1;
    const band: BandNotes = { ...bands.get(index), ...pamMetadata(inner) };
    for (const [role, tag] of Object.entries(PAM_ROLES)) band[role] = xmlText(inner, tag) ?? band[role];
    bands.set(index, band);
  }
  const head = xml.split('<PAMRasterBand')[0];
  const transform = xmlText(head, 'GeoTransform')?.split(',').map(Number);
  return {
    metadata: { ...notes.metadata, ...pamMetadata(head) },
    bands,
    crs: xmlText(head, 'SRS'),
    transform: transform?.length === 6 ? (transform as unknown as Affine) : undefined,
  };
}

/** A number as C prints it, with `nan`, `-inf` and the `1.#INF` of old Windows libraries. */
export function parseCNumber(text: string, what: string): number {
  if (/^\s*[-+]?(nan|1\.#(ind|qnan))/i.test(text)) return Number.NaN;
  if (/^\s*[-+]?(1\.#)?inf/i.test(text)) return text.includes('-') ? -Infinity : Infinity;
  const value = Number(text.replace(',', '.'));
  if (Number.isNaN(value) || !text) throw new Error(`its ${what} is "${text.slice(0, 40)}", which is no number`);
  return value;
}

export function codingOf(notes: Notes, band: number, fileNodata: string | undefined): Coding {
  const { scale = '1', offset = '0', nodata = fileNodata } = notes.bands.get(band) ?? {};
  return {
    nodata: nodata?.trim() && !/^none$/i.test(nodata) ? [parseCNumber(nodata, 'nodata value')] : [],
    scale: parseCNumber(scale, 'scale'),
    offset: parseCNumber(offset, 'offset'),
  };
}

/** GDAL keeps each band's time when it converts a GRIB or NetCDF file. */
function timeOf({ metadata }: Notes, own: BandNotes): string | undefined {
  if (own.GRIB_VALID_TIME) return timeDecoder('seconds since 1970-01-01')?.(Number.parseFloat(own.GRIB_VALID_TIME));
  const times = Object.entries(own).map(([key, value]) => {
    const dimension = key.startsWith('NETCDF_DIM_') && key.slice('NETCDF_DIM_'.length);
    if (!dimension) return undefined;
    return timeDecoder(metadata[`${dimension}#units`] ?? '', metadata[`${dimension}#calendar`])?.(Number(value));
  });
  return times.find(Boolean);
}

export function describeBand(notes: Notes, band: number): RasterBand {
  const own = notes.bands.get(band) ?? {};
  const name = own.description || own.DESCRIPTION || own.long_name;
  const unit = own.unittype || own.units || own.UNITS || own.unit || own.GRIB_UNIT?.replace(/^\[|\]$/g, '');
  const time = timeOf(notes, own);
  return { ...(name && { name }), ...(unit && { unit }), ...(time && { time }) };
}

/** GDAL converts a NetCDF grid of longitude and latitude with no coordinate system, but keeps its axes' units. */
export function crsOfNetCdfAxes({ metadata }: Notes): string | undefined {
  const unitOf = (...axes: string[]): string | undefined => axes.map((axis) => metadata[`${axis}#units`]).find(Boolean);
  const inDegrees = unitOf('lon', 'longitude') === 'degrees_east' && unitOf('lat', 'latitude') === 'degrees_north';
  return inDegrees && !unitOf('x', 'rlon') ? 'EPSG:4326' : undefined;
}

import { InputError } from '../../base/errors.js';
import { baseName, type FileStore } from '../../base/files.js';
import { WGS84 } from '../../geo/crs.js';
import { resolveCrs } from '../../geo/resolve-crs.js';
import { decodeText, readWhole } from '../text/decode.js';
import { parseDbf } from './dbase.js';
import { type Feature, vertexCounter } from './feature.js';
import { parseGeoJson } from './geojson.js';
import { parseShp } from './shapefile.js';
import { boundsOf } from './shapes.js';
import { polygonToWgs84 } from './to-wgs84.js';

const MAX_GEOJSON_BYTES = 128 * 2 ** 20;
const MAX_BINARY_BYTES = 512 * 2 ** 20;

/** One file's polygons, in WGS 84. */
export interface PolygonFile {
  name: string;
  format: string;
  /** The name of the system that the file was in. */
  crs: string;
  /** Only those with polygons. */
  features: Feature[];
  warnings: string[];
}

interface PolygonOptions {
  /** Overrides the file's coordinate system. */
  crs?: string;
  /** The flag that sets `crs`. */
  flag: string;
}

/** A file as parsed, in its own system. */
interface Parsed {
  name: string;
  format: string;
  features: Feature[];
  crs?: string;
}

/** Gives the file with this extension that accompanies a shapefile, if there is one. */
type Sidecars = (extension: string) => Promise<Uint8Array | undefined>;

function geoJson(name: string, bytes: Uint8Array): Parsed {
  const { features, crs = WGS84.definition } = parseGeoJson(name, decodeText(name, bytes).text);
  return { name, format: 'GeoJSON', features, crs };
}

async function shapefile(name: string, bytes: Uint8Array, sidecar: Sidecars): Promise<Parsed> {
  const records = parseShp(name, bytes);
  const sidecarName = (extension: string): string => name.replace(/shp$/i, extension);
  const text = async (extension: string): Promise<string | undefined> => {
    const content = await sidecar(extension);
    return content && decodeText(sidecarName(extension), content.subarray(0, 1 << 16)).text.trim();
  };
  const dbf = await sidecar('dbf');
  const table = dbf && parseDbf(sidecarName('dbf'), dbf, await text('cpg'));
  if (table && table.length !== records.length) {
    throw new InputError(
      `${name} has ${records.length} shapes, but its .dbf has ${table.length} rows. Export it again.`,
    );
  }
  const features = records.flatMap((rings, i) => {
    const attributes = table ? table[i] : {};
    return attributes ? [{ polygons: rings.length ? [rings] : [], attributes }] : [];
  });
  return { name, format: 'Shapefile', features, crs: (await text('prj')) || undefined };
}

async function zipped(name: string, bytes: Uint8Array): Promise<Parsed> {
  const { unzipMembers } = await import('./zip.js');
  const members = unzipMembers(name, bytes, /\.(?:shp|dbf|prj|cpg|geojson)$/i, MAX_BINARY_BYTES);
  const byName = new Map([...members].map(([member, content]) => [member.toLowerCase(), content]));
  const parsed: Parsed[] = [];
  for (const [member, content] of members) {
    const sidecar: Sidecars = async (extension) => byName.get(member.toLowerCase().replace(/shp$/, extension));
    if (/\.shp$/i.test(member)) parsed.push(await shapefile(`${name}/${member}`, content, sidecar));
    if (/\.geojson$/i.test(member) && content.length <= MAX_GEOJSON_BYTES)
      parsed.push(geoJson(`${name}/${member}`, content));
  }
  if (parsed.length === 1) return parsed[0];
  const found = parsed.length ? `${parsed.length} sets of shapes` : 'no shapefile or GeoJSON that can be read';
  throw new InputError(`${name} holds ${found}. Unpack it, and name the file that you need.`);
}

async function parse(path: string, files: FileStore): Promise<Parsed> {
  const source = await files.open(path);
  if (/json$/i.test(baseName(path))) return geoJson(source.name, await readWhole(source, MAX_GEOJSON_BYTES));
  const bytes = await readWhole(source, MAX_BINARY_BYTES);
  if (/zip$/i.test(baseName(path))) return zipped(source.name, bytes);
  const sidecar: Sidecars = async (extension) => {
    for (const spelling of [extension, extension.toUpperCase()]) {
      const other = path.replace(/shp(?=$|\?)/i, spelling);
      if (await files.exists(other)) return readWhole(await files.open(other), MAX_BINARY_BYTES);
    }
    return undefined;
  };
  return shapefile(source.name, bytes, sidecar);
}

/** Reads GeoJSON, a shapefile with its sidecars, or a zip archive of either. */
export async function readPolygons(path: string, files: FileStore, options: PolygonOptions): Promise<PolygonFile> {
  const { name, format, features, crs: own } = await parse(path, files);
  const cure = `State its coordinate system with ${options.flag}, such as EPSG:4326 or EPSG:3067.`;
  const definition = options.crs ?? own;
  if (!definition) throw new InputError(`${name} has no .prj file beside it. ${cure}`);
  const crs = await resolveCrs(definition).catch((error) => {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message} ${cure}`) : error;
  });
  const count = vertexCounter(name);
  const place = (rings: Float64Array[]): Float64Array[] => {
    const placed = polygonToWgs84(rings, crs, count);
    const { west, south, east, north } = boundsOf(placed);
    if (west >= -540 && east <= 540 && south >= -90.001 && north <= 90.001) return placed;
    throw new InputError(`${name} has coordinates that are not on the earth in ${crs.name}. ${cure}`);
  };
  const placed = features
    .map(({ polygons, attributes }) => ({ attributes, polygons: polygons.map(place).filter((rings) => rings.length) }))
    .filter(({ polygons }) => polygons.length);
  if (!placed.length)
    throw new InputError(`${name} holds no polygons. Points and lines have no area, so give polygons.`);
  const skipped = features.length - placed.length;
  const warnings = skipped
    ? [`${name}: ${skipped} of ${features.length} features are not polygons, and are left out.`]
    : [];
  return { name, format, crs: crs.name, features: placed, warnings };
}

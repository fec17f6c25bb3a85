import { InputError } from '../../base/errors.js';
import { baseName, type FileStore } from '../../base/files.js';
import { WGS84 } from '../../geo/crs.js';
import type { Bounds } from '../../geo/geodesic.js';
import { resolveCrs } from '../../geo/resolve-crs.js';
import { standIn } from '../stand-in.js';
import { decodeText, readWhole } from '../text/decode.js';
import { parseDbf } from './dbase.js';
import { type Feature, vertexCounter } from './feature.js';
import { MAX_GEOJSON_BYTES, parseGeoJson } from './geojson.js';
import { gdalTarget, notRead } from './paths.js';
import { parseShp } from './shapefile.js';
import { boundsOf } from './shapes.js';
import { polygonToWgs84 } from './to-wgs84.js';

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
  /** Is told of each area whose shapes are asked for, so that a project can leave out the rest. */
  onArea?(bounds: Bounds): void;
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
  warnings?: string[];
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
  const warnings = dbf ? [] : [`${name} has no .dbf file beside it, so its polygons are all taken as one kind.`];
  return { name, format: 'Shapefile', features, crs: (await text('prj')) || undefined, warnings };
}

async function converted(path: string, layer: string | undefined, files: FileStore): Promise<Parsed> {
  const { allAttributes, openTables } = await import('../gdal/tables.js');
  const file = (await files.gdal?.()) && (await openTables(path, files));
  if (!file) throw notRead(path);
  const { name, format } = file;
  try {
    const shaped = file.tables.filter(({ geometry }) => /Polygon|Surface|Geometry/.test(geometry));
    const tables = shaped.filter((table) => !layer || table.name.toLowerCase() === layer.toLowerCase());
    // A KML file's folders only sort its placemarks.
    if (shaped.length && (!tables.length || (tables.length > 1 && format !== 'KML'))) {
      const names = shaped.map((table) => table.name);
      throw new InputError(
        `${name} has these layers of polygons: ${names.slice(0, 20).join(', ')}. Export the one that you need from QGIS or, in a command or scenario, write ${baseName(path)}/${names[0]}.`,
      );
    }
    const features: Feature[] = [];
    for (const table of tables) {
      for (const { polygons, attributes } of parseGeoJson(name, await table.geoJson()).features) {
        features.push({ polygons, attributes: allAttributes(attributes) });
      }
    }
    const crs = tables.length ? tables[0].crs : WGS84.definition;
    return { name: layer ? `${name}/${layer}` : name, format, features, crs };
  } finally {
    file.close();
  }
}

async function parse(path: string, files: FileStore): Promise<Parsed> {
  const target = gdalTarget(path);
  if (target) return converted(target.file, target.layer, files);
  const source = await files.open(path);
  if (/json(?:\.gz)?$/i.test(baseName(path))) return geoJson(source.name, await readWhole(source, MAX_GEOJSON_BYTES));
  const bytes = await readWhole(source, MAX_BINARY_BYTES);
  const sidecar: Sidecars = async (extension) => {
    for (const spelling of [extension, extension.toUpperCase()]) {
      const other = path.replace(/shp(?=(?:\.gz)?(?:$|\?))/i, spelling);
      if (await files.exists(other)) return readWhole(await files.open(other), MAX_BINARY_BYTES);
    }
    return undefined;
  };
  return shapefile(source.name, bytes, sidecar);
}

/** Reads GeoJSON, a shapefile with its sidecars, or whatever GDAL converts. */
export async function readPolygons(path: string, files: FileStore, options: PolygonOptions): Promise<PolygonFile> {
  const stored = await standIn<PolygonFile>(files, 'polygons', path, options);
  if (stored) return stored;
  const { name, format, features, crs: own, warnings = [] } = await parse(path, files);
  const cure = `State its coordinate system with ${options.flag}, such as EPSG:4326 or EPSG:3067.`;
  const definition = options.crs ?? own;
  const lack = format === 'Shapefile' ? 'has no .prj file beside it' : 'names no coordinate system';
  if (!definition) throw new InputError(`${name} ${lack}. ${cure}`);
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
  if (skipped) warnings.push(`${name}: ${skipped} of ${features.length} features are not polygons, and are left out.`);
  return { name, format, crs: crs.name, features: placed, warnings };
}

import { InputError } from '../../base/errors.js';
import { isRecord } from '../../base/records.js';
import { parseJson } from '../text/json.js';
import { type Feature, vertexCounter } from './feature.js';

export const MAX_GEOJSON_BYTES = 128 * 2 ** 20;
const MAX_NESTING = 8;

/** The system that a file from before RFC 7946, or from GDAL, names. */
function statedCrs({ crs }: Record<string, unknown>): string | undefined {
  if (!isRecord(crs) || !isRecord(crs.properties)) return undefined;
  const { name: given, code } = crs.properties;
  const name = typeof given === 'string' ? given.slice(0, 5000) : `EPSG:${JSON.stringify(code)}`;
  if (/CRS:?84$/i.test(name)) return 'EPSG:4326';
  // A compound system lists its horizontal part, then its heights.
  return name.replace(/(\d),crs:.*/, '$1').replace(/^.*EPSG.*[:/](\d+)$/i, 'EPSG:$1');
}

/** The features of a collection, a lone feature or a bare geometry. Points and lines give no polygons. */
export function parseGeoJson(file: string, text: string): { features: Feature[]; crs?: string } {
  const document = parseJson(file, text);
  if (!isRecord(document) || typeof document.type !== 'string' || document.type === 'Topology') {
    throw new InputError(`${file} is JSON but not GeoJSON. Export the polygons as GeoJSON or a shapefile.`);
  }
  const count = vertexCounter(file);
  const items = Array.isArray(document.features) ? document.features : [document];
  const features = items.map((item: unknown, index): Feature => {
    const malformed = (): InputError =>
      new InputError(`${file}, feature ${index + 1}, has malformed coordinates. Export the file again.`);
    const list = (value: unknown): unknown[] => {
      if (!Array.isArray(value)) throw malformed();
      return value;
    };
    const ringOf = (positions: unknown): Float64Array => {
      count(list(positions).length);
      const ring = new Float64Array(2 * list(positions).length);
      for (const [i, position] of list(positions).entries()) {
        const [x, y] = list(position);
        if (!Number.isFinite(x) || !Number.isFinite(y)) throw malformed();
        ring[2 * i] = x as number;
        ring[2 * i + 1] = y as number;
      }
      return ring;
    };
    const polygonsOf = (geometry: unknown, depth: number): Float64Array[][] => {
      if (!isRecord(geometry)) return [];
      if (depth > MAX_NESTING) throw malformed();
      const { type, coordinates, geometries } = geometry;
      if (type === 'GeometryCollection') return list(geometries).flatMap((each) => polygonsOf(each, depth + 1));
      const polygons = type === 'Polygon' ? [coordinates] : type === 'MultiPolygon' ? list(coordinates) : [];
      return polygons.map((rings) => list(rings).map(ringOf));
    };
    if (!isRecord(item)) throw malformed();
    return {
      polygons: polygonsOf('geometry' in item ? item.geometry : item, 0),
      attributes: isRecord(item.properties) ? item.properties : {},
    };
  });
  return { features, crs: statedCrs(document) };
}

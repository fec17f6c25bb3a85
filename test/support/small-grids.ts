import { inspect } from '../../src/layers/inspect.js';
import { context, memoryFiles } from './layer-files.js';

/** Where the inputs in `test/fixtures/faults` lie, and the grids and polygons made here. */
export const PLACE = { lat: 60.995, lon: 25.205 };

/** An ESRI ASCII grid of 20 × 20 pixels over a degree of latitude, with `first` in the pixel of its place. */
export function grid(valueAt: (i: number) => number, first = valueAt(0), lat = PLACE.lat) {
  const values = Array.from({ length: 400 }, (_, i) => (i ? valueAt(i) : first));
  return `ncols 20\nnrows 20\nxllcorner 25.2\nyllcorner ${lat - 0.99}\ncellsize 0.05\n${values.join(' ')}\n`;
}

/** GeoJSON of strips 0.1° wide, eastwards from the one that holds the place. */
export function strips(...attributes: object[]) {
  const features = attributes.map((properties, i) => {
    const west = 25.15 + 0.1 * i;
    const ring = [west, west + 0.1, west + 0.1, west, west].map((lon, corner) => [lon, corner % 4 < 2 ? 60.9 : 61.1]);
    return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
  return JSON.stringify({ type: 'FeatureCollection', features });
}

/** Inspects one layer whose files are in memory. */
export function look(key: string, contents: Record<string, string | Uint8Array>, options = {}, place = {}) {
  const spec = { files: Object.keys(contents), crs: 'EPSG:4326', ...options };
  return inspect({ [key]: spec }, { ...PLACE, ...place }, { ...context, files: memoryFiles(contents) });
}

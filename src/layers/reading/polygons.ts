import type { Feature } from '../../formats/vector/feature.js';
import { type PolygonFile, readPolygons } from '../../formats/vector/read.js';
import { shapeFinder } from '../../formats/vector/shapes.js';
import type { LayerReading, PolygonLayer } from '../layer.js';
import { attributeOf } from './attributes.js';
import { flagOf, type LayerInput, listed, nameOfFiles } from './input.js';
import { distinct } from './rasters.js';

/** The polygons of all a layer's files. */
export interface Polygons {
  name: string;
  files: PolygonFile[];
  features: Feature[];
}

function dropValues(feature: Feature, nodata: readonly number[]): void {
  const isData = (name: string): boolean => !nodata.includes(attributeOf(feature, name) as number);
  const entries = Object.entries(feature.attributes).map(([name, value]) => [name, isData(name) ? value : null]);
  feature.attributes = Object.fromEntries(entries);
}

export async function loadPolygons(input: LayerInput, paths: readonly string[]): Promise<Polygons> {
  const files: PolygonFile[] = [];
  for (const path of paths) {
    input.signal?.throwIfAborted();
    files.push(await readPolygons(path, input.files, { crs: input.spec.crs, flag: flagOf(input.key, 'crs') }));
  }
  const features = files.flatMap((file) => file.features);
  const { nodata } = input.spec;
  if (nodata) for (const feature of features) dropValues(feature, nodata);
  input.warnings.push(...files.flatMap((file) => file.warnings));
  return { name: nameOfFiles(files.map((file) => file.name)), files, features };
}

/** A feature whose value is undefined hides no other, and is like the outside. */
export function polygonLayer<T>(
  { files, features }: Polygons,
  valueFor: (feature: Feature) => T | undefined,
  outside: T | undefined,
  { description, ...reading }: Omit<LayerReading, 'files'>,
): PolygonLayer<T> {
  const format = distinct(files.map((file) => file.format)).join(' and ');
  const values = features.map((feature) => valueFor(feature));
  const shapesOf = ({ polygons }: Feature, value: T | undefined): { rings: Float64Array[]; value: T }[] =>
    value === undefined ? [] : polygons.map((rings) => ({ rings, value }));
  // These change no value, but show that a circle with only housing or bog in it is not off the map.
  const beneath = features.flatMap((feature, i) => (values[i] === undefined ? shapesOf(feature, outside) : []));
  const shapes = beneath.concat(features.flatMap((feature, i) => shapesOf(feature, values[i])));
  const find = shapeFinder(shapes);
  return {
    kind: 'polygons',
    shapes(bounds) {
      for (const file of files) file.onArea?.(bounds);
      return find(bounds);
    },
    outside,
    reading: {
      description: `${format}, ${features.length} feature${features.length > 1 ? 's' : ''}, ${description}`,
      files: files.map((file) => file.name),
      format,
      crs: listed(distinct(files.map((file) => file.crs)), 3),
      ...reading,
    },
  };
}

import { InputError } from '../../base/errors.js';
import { pixelAt } from '../../formats/raster/pixel.js';
import { shapeAt } from '../../formats/vector/shapes.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { Layer, RasterLayer, RasterPart } from '../layer.js';
import { nameOfFiles, refusalWarning } from './input.js';
import { explains } from './overviews.js';
import { probeSlices } from './probe.js';

/** The pixel that holds a point, as the file has it. */
export interface RawPixel {
  file: string;
  /** Counts from 1. */
  band: number;
  /** Count from 0, as GDAL's do. */
  column: number;
  row: number;
  /** After the file's scale and offset; null for its nodata. */
  value: number | null;
  /** The legend's name for it. */
  class?: string;
}

export interface ValueAt<T> {
  /** What a prediction would use; undefined for no data, and for a pixel that it would refuse. */
  value?: T;
  /** The pixel in the layer's unit, where it is an amount and no code. */
  asRead?: number;
  pixel?: RawPixel;
  warning?: string;
}

/** The shortest decimal that is the same in single precision: 0.003 for 0.003000000026. */
function shortest(pixel: number): number {
  const spellings = [6, 7, 8].map((digits) => Number(pixel.toPrecision(digits)));
  return spellings.find((value) => Math.fround(value) === pixel) ?? pixel;
}

async function decoded<T>(part: RasterPart<T>, pixel: number): Promise<ValueAt<T>> {
  const asRead = part.asRead?.(shortest(pixel));
  try {
    const value = part.decode(pixel);
    if (value !== undefined || asRead === undefined) return { value, asRead };
    // In a file that is not this layer's quantity at all, a code such as 255 is one more value.
    const isCode = pixel !== 0 && explains(part, await probeSlices([part]));
    return isCode
      ? {}
      : { asRead, warning: `${part.raster.name} holds ${pixel} here, which predict takes as no data.` };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { asRead, warning: refusalWarning(error) };
  }
}

async function rasterValueAt<T>({ parts, reading }: RasterLayer<T>, point: LatLon): Promise<ValueAt<T>> {
  let gap: ValueAt<T> | undefined;
  for (const part of parts.toReversed()) {
    const { raster, band } = part;
    const place = pixelAt(raster, point);
    if (!place) continue;
    const [value] = await raster.read(band, 0, { ...place, width: 1, height: 1 });
    const empty = Number.isNaN(value);
    const pixel = {
      file: raster.name,
      band: band + 1,
      ...place,
      value: empty ? null : shortest(value),
      class: part.className?.(value),
    };
    const found = { ...(empty ? {} : await decoded(part, value)), pixel };
    if (found.value !== undefined || found.warning) return found;
    gap ??= found;
  }
  return gap ?? { warning: `${nameOfFiles(reading.files)} does not cover ${point.lat}, ${point.lon}.` };
}

/** What a layer holds at a point, with no averaging or interpolation. */
export async function valueAt<T>(layer: Layer<T>, point: LatLon): Promise<ValueAt<T>> {
  if (layer.kind === 'constant') return { value: layer.value };
  if (layer.kind === 'raster') return rasterValueAt(layer, point);
  const shapes = await layer.shapes({ west: point.lon, east: point.lon, south: point.lat, north: point.lat });
  return { value: shapeAt(shapes, point)?.value ?? layer.outside };
}

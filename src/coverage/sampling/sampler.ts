import { blaming, InputError } from '../../base/errors.js';
import { baseName } from '../../base/files.js';
import { type Bounds, lonNear } from '../../geo/geodesic.js';
import { type LayerKey, layerName } from '../../layers/all.js';
import type { Channels, Layer, LayerReading, PolygonLayer } from '../../layers/layer.js';
import type { Pace } from '../run/pace.js';
import { indexOutlines } from './outline-index.js';
import { polygonSampler } from './polygon-sampler.js';
import { rasterSampler } from './raster-sampler.js';
import { createSite, meansStore, type Polar, type Sampler, type Site } from './site.js';
import { readWorkingGrids } from './working-grid.js';

/** A working pixel is this share of a step, unless the circle would then be more than so many pixels across. */
const WORKING_PIXEL_STEPS = 0.75;
const MAX_WORKING_PIXELS_ACROSS = 4000;
/** Cells narrow towards the mast, and the ground there weighs most, so finer grids are laid over the first. */
const INSETS = [
  { radius: 1 / 12, pixel: 1 / 3 },
  { radius: 1 / 100, pixel: 1 / 24 },
];
const WORLD: Bounds = { west: -180, south: -90, east: 180, north: 90 };

export function missesCircle(key: LayerKey, { files }: LayerReading, { centre, radiusM }: Site): InputError {
  const names = files.length > 1 ? `${baseName(files[0])} and ${files.length - 1} more` : files[0];
  const cause = `The ${layerName(key)} layer (${names}) has no data within ${radiusM / 1e3} km of latitude ${centre.lat}, longitude ${centre.lon}.`;
  return new InputError(
    `${cause} Check the position and the file's projection, or give a file that covers the area.`,
    key,
  );
}

function constantSampler<T>(value: T, channels: Channels<T>, { steps }: Polar): Sampler {
  const amounts = new Float64Array(channels.count);
  channels.write(value, amounts);
  const meansOf = meansStore(channels.count);
  return ({ length }) => {
    const means = meansOf(length * steps);
    if (!means.uniform) for (const [c, channel] of means.channels.entries()) channel.fill(amounts[c]);
    means.uniform = true;
    return means;
  };
}

/** A circle may hold no lake of a file that covers it. One that lies off to a side of every shape is a mistake. */
async function surrounds({ shapes, reading }: PolygonLayer<unknown>, { bounds, centre }: Site): Promise<boolean> {
  if (!reading.files.length) return true;
  const { west, south, east, north } = bounds;
  const sides = { west: false, south: false, east: false, north: false };
  for (const ring of (await shapes(WORLD)).flatMap((shape) => shape.rings)) {
    for (let i = 0; i < ring.length; i += 2) {
      const lon = lonNear(ring[i], centre.lon);
      sides.west ||= lon < east;
      sides.east ||= lon > west;
      sides.south ||= ring[i + 1] < north;
      sides.north ||= ring[i + 1] > south;
    }
  }
  return Object.values(sides).every(Boolean);
}

/** Reads what a site needs of a layer. Throws an `InputError` where the layer lies wholly elsewhere. */
export function createSampler<T>(
  key: LayerKey,
  layer: Layer<T>,
  channels: Channels<T>,
  { site, polar, pace }: { site: Site; polar: Polar; pace: Pace },
): Promise<Sampler> {
  return blaming(key, async () => {
    if (layer.kind === 'constant') return constantSampler(layer.value, channels, polar);
    if (layer.kind === 'polygons') {
      const index = indexOutlines(await layer.shapes(site.bounds), site);
      if (!index.values.length && !(await surrounds(layer, site))) throw missesCircle(key, layer.reading, site);
      return polygonSampler(index, layer.outside, channels, polar);
    }
    const pixelM = Math.max(WORKING_PIXEL_STEPS * polar.stepM, (2 * site.radiusM) / MAX_WORKING_PIXELS_ACROSS);
    const onProgress = (fraction: number): Promise<void> => pace(`Reading ${layerName(key)}`, fraction);
    const grids = await readWorkingGrids(layer, channels, site, pixelM, onProgress);
    if (!grids.length) throw missesCircle(key, layer.reading, site);
    const rimPixelM = Math.min(...grids.map((grid) => grid.pixelM));
    for (const inset of INSETS) {
      if (!grids.at(-1)?.reduced) break;
      const near = createSite(site.centre, site.radiusM * inset.radius);
      grids.push(...(await readWorkingGrids(layer, channels, near, pixelM * inset.pixel, () => onProgress(1))));
    }
    return rasterSampler(grids, channels.count, rimPixelM, site, polar);
  });
}

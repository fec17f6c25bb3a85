import { InputError } from '../../base/errors.js';
import { type Affine, applyAffine, invertAffine } from '../../geo/affine.js';
import type { Crs } from '../../geo/crs.js';
import { UnknownCrs } from '../../geo/crs-unknown.js';
import { crsFromDefinition } from '../../geo/resolve-crs.js';
import type { RasterOptions } from './raster.js';

interface Placement {
  name: string;
  transform: Affine;
  width: number;
  height: number;
}

function statingIt({ flag }: RasterOptions): string {
  return `State it with ${flag ? `${flag}-crs` : 'the crs option'}, as an EPSG code (EPSG:4326 for longitude and latitude), a PROJ string or WKT.`;
}

/** Metres labelled as degrees are a common slip, and would otherwise show only as a layer that misses the site. */
function checkDegrees({ name, transform, width, height }: Placement, crs: Crs, options: RasterOptions): void {
  const [x, y] = applyAffine(transform, width / 2, height / 2);
  if (!crs.geographic || (Math.abs(x) <= 540 && Math.abs(y) <= 90)) return;
  throw new InputError(
    `${name} is centred on x = ${x.toPrecision(7)}, y = ${y.toPrecision(7)}, which are not degrees, so its coordinate ` +
      `system cannot be ${crs.name}. ${statingIt(options)}`,
  );
}

/**
 * A raster's coordinate system: the user's if given, or else the file's.
 * @param definition Finds the file's own, and may throw `UnknownCrs`.
 */
export async function rasterCrs(
  placement: Placement,
  options: RasterOptions,
  definition: () => Promise<string | undefined>,
): Promise<Crs> {
  const { name, transform } = placement;
  if (![...transform, ...invertAffine(transform)].every(Number.isFinite)) {
    throw new InputError(
      `${name} has no usable georeferencing: its pixels have no size or place. Export it again from your GIS.`,
    );
  }
  try {
    const text = options.crs ?? (await definition());
    if (text === undefined) {
      throw new InputError(`${name} is not fully georeferenced: it names no coordinate system. ${statingIt(options)}`);
    }
    const crs = await crsFromDefinition(text);
    checkDegrees(placement, crs, options);
    return crs;
  } catch (error) {
    if (!(error instanceof UnknownCrs)) throw error;
    const subject =
      options.crs === undefined ? `The coordinate system of ${name}` : `The coordinate system given for ${name}`;
    throw new InputError(`${subject} cannot be resolved: ${error.message}. ${statingIt(options)}`);
  }
}

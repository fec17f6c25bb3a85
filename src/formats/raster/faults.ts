import { InputError, messageOf } from '../../base/errors.js';
import type { FileStore } from '../../base/files.js';
import { grouped } from '../../base/numbers.js';
import { RASTER_LIMITS } from './limits.js';

/** Failures of the disk or the network, which say nothing about the file. */
const storeFailures = new WeakSet<object>();

function passOn(error: unknown): never {
  if (error instanceof Object) storeFailures.add(error);
  throw error;
}

/** The same files, with their failures marked so that `asDamage` leaves them alone. */
export function markingFailures(files: FileStore): FileStore {
  return {
    ...files,
    async open(path) {
      const source = await files.open(path).catch(passOn);
      const { name, sizeBytes } = source;
      return { name, sizeBytes, read: (offset, lengthBytes) => source.read(offset, lengthBytes).catch(passOn) };
    },
    exists: (path) => files.exists(path).catch(passOn),
    list: (path) => files.list(path).catch(passOn),
  };
}

/** A sound file that does not say what it means. The message follows the file's name. */
export class UnclearFile extends Error {}

/** Parsers and codecs throw plain errors at what they cannot follow. This names the file and the cure. */
export function asDamage(name: string, error: unknown): unknown {
  if (error instanceof InputError || storeFailures.has(error as object)) return error;
  if (error instanceof UnclearFile) return new InputError(`${name} ${error.message}`);
  const overran = error instanceof RangeError || error instanceof TypeError;
  const cause = overran ? 'part of its structure is missing' : messageOf(error);
  return new InputError(`${name} is damaged or truncated: ${cause}. Download or export it again.`);
}

export function truncated(name: string, neededBytes: number, sizeBytes: number): InputError {
  return new InputError(
    `${name} is truncated: it has ${grouped(sizeBytes)} bytes and needs at least ${grouped(neededBytes)}. ` +
      'Download or copy it again.',
  );
}

export function unsupported(name: string, what: string): InputError {
  return new InputError(
    `${name} ${what}, which Forestwave cannot read. Save it as an ordinary GeoTIFF, in QGIS or with gdal_translate.`,
  );
}

export function checkLimit(name: string, what: string, size: number, limit: keyof typeof RASTER_LIMITS): void {
  if (size <= RASTER_LIMITS[limit]) return;
  throw new InputError(
    `${name} declares ${grouped(size)} ${what}, and the limit is ${grouped(RASTER_LIMITS[limit])}. ` +
      'If it is not damaged, clip it to your area and save it as a tiled GeoTIFF.',
  );
}

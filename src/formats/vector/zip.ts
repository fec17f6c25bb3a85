import { type UnzipFileInfo, unzipSync } from 'fflate';
import { InputError } from '../../base/errors.js';
import { damaged } from './shapefile.js';

const MAX_MEMBERS = 65_535;

/** The members whose names match. Their declared sizes are summed, and refused past `maxBytes`, before any is unpacked. */
export function unzipMembers(
  file: string,
  bytes: Uint8Array,
  wanted: RegExp,
  maxBytes: number,
): Map<string, Uint8Array> {
  // macOS adds a twin of every file, with the same extension.
  const isWanted = ({ name }: UnzipFileInfo): boolean => wanted.test(name) && !/(?:^|\/)(?:__MACOSX\/|\._)/.test(name);
  let members = 0;
  let totalBytes = 0;
  const measure = (member: UnzipFileInfo): boolean => {
    if (++members > MAX_MEMBERS) throw damaged(file);
    if (isWanted(member)) totalBytes += Math.max(member.originalSize, member.size);
    if (totalBytes <= maxBytes) return false;
    throw new InputError(
      `${file} unpacks to more than ${maxBytes / 2 ** 20} MB, which is the limit. Clip its contents.`,
    );
  };
  try {
    unzipSync(bytes, { filter: measure });
    return new Map(Object.entries(unzipSync(bytes, { filter: isWanted })));
  } catch (error) {
    throw error instanceof InputError ? error : damaged(file);
  }
}

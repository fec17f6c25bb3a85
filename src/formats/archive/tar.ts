// The ustar header of POSIX's pax, with its long names and GNU's.
import type { ByteSource } from '../../base/files.js';
import { damagedArchive, type Member, sliceOf } from './expand.js';

const BLOCK_BYTES = 512;
const MAX_MEMBERS = 65_535;
const MAX_NOTE_BYTES = 4096;

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).replace(/\0.*/s, '');

export const isTar = (head: Uint8Array): boolean => textOf(head.subarray(257, 262)) === 'ustar';

/** The ordinary files. Links are passed over. */
export async function tarMembers(source: ByteSource): Promise<Member[]> {
  const members: Member[] = [];
  let longName: string | undefined;
  for (let at = 0, count = 0; at < source.sizeBytes; count++) {
    const header = await source.read(at, BLOCK_BYTES);
    if (!header[0]) break;
    const field = (from: number, to: number): string => textOf(header.subarray(from, to));
    const sizeBytes = Number.parseInt(field(124, 136), 8);
    if (!isTar(header) || !(sizeBytes >= 0) || count > MAX_MEMBERS) throw damagedArchive(source.name);
    const content = sliceOf(source, source.name, at + BLOCK_BYTES, sizeBytes);
    const type = field(156, 157) || '0';
    const prefix = field(257, 263) === 'ustar' ? field(345, 500) : '';
    const name = longName ?? (prefix ? `${prefix}/${field(0, 100)}` : field(0, 100));
    if (type === '0') members.push({ name, costBytes: 0, open: async (shown) => ({ ...content, name: shown }) });
    const note = type === 'L' || type === 'x' ? textOf(await content.read(0, MAX_NOTE_BYTES)) : undefined;
    longName = type === 'x' ? /^\d+ path=(.*)$/m.exec(note ?? '')?.[1] : note;
    at += BLOCK_BYTES * (1 + Math.ceil(sizeBytes / BLOCK_BYTES));
  }
  return members;
}

import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';

const MEGABYTE = 2 ** 20;
const MAX_TEXT_BYTES = 32 * MEGABYTE;

interface DecodedText {
  /** With no byte-order mark, and `\n` at the end of each line. */
  text: string;
  /** Set where the file does not say its encoding, so that letters outside ASCII may be wrong. */
  assumedCodePage?: string;
}

const SAVE_AS_CSV = 'Save the sheet as CSV (File, Save As, CSV UTF-8) and name that file.';
const NOT_TEXT: readonly [signature: number[], cause: string][] = [
  [[0x50, 0x4b, 3, 4], `is a spreadsheet workbook (.xlsx, .ods) or a zip archive, not text. ${SAVE_AS_CSV}`],
  [[0xd0, 0xcf, 0x11, 0xe0], `is an Excel workbook (.xls), not text. ${SAVE_AS_CSV}`],
  [[0x1f, 0x8b], 'is compressed with gzip. Unpack it first.'],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], 'is a PDF document, not text. Name a text file.'],
];

/** Bytes 0x80 to 0x9f. Some releases of Node decode Windows-1252 as Latin-1, which lacks them. */
const WINDOWS_1252 = '€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ';

function startsWithBytes(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

/** The whole of a file, refused unread where it is over `maxBytes`. */
export async function readWhole(source: ByteSource, maxBytes: number): Promise<Uint8Array> {
  if (source.sizeBytes > maxBytes) {
    const size = Math.ceil(source.sizeBytes / MEGABYTE);
    const limit = Math.ceil(maxBytes / MEGABYTE);
    throw new InputError(
      `${source.name} has ${size} MB, and the limit for such a file is ${limit} MB. Check that it is the right file, or cut it down to what you need.`,
    );
  }
  return source.read(0, source.sizeBytes);
}

/** Without a mark, UTF-16 shows in the zero half of each digit, separator and Latin letter. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (startsWithBytes(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWithBytes(bytes, [0xfe, 0xff])) return 'utf-16be';
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (!head[i]) zeros[i % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let i = 0; i + 4 <= bytes.length; i += 4) {
    const code = view.getUint32(i, littleEndian);
    text += code <= 0x10ffff ? String.fromCodePoint(code) : '�';
  }
  return text;
}

/** Latin scripts scatter their accents, whereas a Cyrillic word is one run of high bytes. */
function looksCyrillic(bytes: Uint8Array): boolean {
  let high = 0;
  let inRuns = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] < 0xc0) continue;
    high++;
    if (bytes[i - 1] >= 0xc0 && bytes[i - 2] >= 0xc0) inRuns++;
  }
  return inRuns > 0.3 * high;
}

/** A code page almost never spells valid UTF-8, so text that mostly does is UTF-8 with stray bytes. */
function isMostlyIntact(utf8: string): boolean {
  let balance = 0;
  for (let i = 0; i < utf8.length; i++) {
    if (utf8.charCodeAt(i) > 0x7f) balance += utf8[i] === '\ufffd' ? -1 : 1;
  }
  return balance > 0;
}

function decodeBytes(bytes: Uint8Array): DecodedText {
  if (startsWithBytes(bytes, [0xff, 0xfe, 0, 0])) return { text: decodeUtf32(bytes, true) };
  if (startsWithBytes(bytes, [0, 0, 0xfe, 0xff])) return { text: decodeUtf32(bytes, false) };
  try {
    return { text: new TextDecoder(utf16Encoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes) };
  } catch {
    const lossy = new TextDecoder().decode(bytes);
    if (isMostlyIntact(lossy)) return { text: lossy, assumedCodePage: 'UTF-8' };
    if (looksCyrillic(bytes)) {
      return { text: new TextDecoder('windows-1251').decode(bytes), assumedCodePage: 'Windows-1251' };
    }
    const body = startsWithBytes(bytes, [0xef, 0xbb, 0xbf]) ? bytes.subarray(3) : bytes;
    const latin = new TextDecoder('windows-1252').decode(body);
    const text = latin.replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252[letter.charCodeAt(0) - 0x80]);
    return { text, assumedCodePage: 'Windows-1252' };
  }
}

/** Text in UTF-8, UTF-16, UTF-32 or a Windows code page, with any line ending. */
export function decodeText(name: string, bytes: Uint8Array): DecodedText {
  const other = NOT_TEXT.find(([signature]) => startsWithBytes(bytes, signature));
  if (other) throw new InputError(`${name} ${other[1]}`);
  const { text, assumedCodePage } = decodeBytes(bytes);
  // Old Windows tools end a file with Ctrl-Z, and some pad it with zeros.
  let end = text.length;
  while (end && '\0\x1a'.includes(text[end - 1])) end--;
  const body = text.slice(0, end);
  if (body.includes('\0')) {
    throw new InputError(`${name} is not a text file, or is damaged. Check the path, or save it again as UTF-8 text.`);
  }
  return { text: body.replaceAll('\ufeff', '').replace(/\r\r\n|\r\n?/g, '\n'), assumedCodePage };
}

export async function readDecoded(source: ByteSource): Promise<DecodedText> {
  return decodeText(source.name, await readWhole(source, MAX_TEXT_BYTES));
}

export async function readText(source: ByteSource): Promise<string> {
  return (await readDecoded(source)).text;
}

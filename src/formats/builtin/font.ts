// Reads the files of layers/font, whose format layers/README.md describes.
import type { ReadBuiltin } from '../../base/files.js';
import { builtinReader } from './reader.js';
import { type Cursor, readAll, readSigned, readSized, readUnsigned } from './varint.js';

const UNITS_PER_EM = 400;

/** In ems, with y downwards from the baseline. */
export interface Glyph {
  advance: number;
  rings(): number[][];
}

export interface Font {
  glyphs: Map<string, Glyph>;
  /** Ems to add between the two letters of a pair. */
  kerning: Map<string, number>;
}

export interface Fonts {
  regular: Font;
  bold: Font;
}

const readLetter = (cursor: Cursor): string => String.fromCharCode(readUnsigned(cursor));

function readRing(cursor: Cursor): number[] {
  const ring: number[] = [];
  for (let left = 2 * readUnsigned(cursor); left > 0; left--) {
    ring.push((ring.length < 2 ? 0 : ring[ring.length - 2]) + readSigned(cursor) / UNITS_PER_EM);
  }
  return ring;
}

function readGlyph(cursor: Cursor): [string, Glyph] {
  const letter = readLetter(cursor);
  const advance = readUnsigned(cursor) / UNITS_PER_EM;
  const bytes = readSized(cursor);
  let rings: number[][] | undefined;
  return [letter, { advance, rings: () => (rings ??= readAll(bytes, readRing)) }];
}

function readPair(cursor: Cursor): [string, number] {
  return [readLetter(cursor) + readLetter(cursor), readSigned(cursor) / UNITS_PER_EM];
}

const readFont = builtinReader((bytes): Font | undefined => {
  const cursor = { bytes, at: 0 };
  const glyphs = readSized(cursor);
  const pairs = readSized(cursor);
  if (cursor.at !== bytes.length) return undefined;
  return { glyphs: new Map(readAll(glyphs, readGlyph)), kerning: new Map(readAll(pairs, readPair)) };
});

export async function loadFonts(readBuiltin: ReadBuiltin): Promise<Fonts> {
  const [regular, bold] = await Promise.all(
    ['regular', 'bold'].map((name) => readFont(readBuiltin, `font/${name}.bin`)),
  );
  return { regular, bold };
}

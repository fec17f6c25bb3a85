import { getDecoder } from 'geotiff';
import type { StoredBlock } from '../blocks.js';
import { inflate } from '../codecs/inflate.js';
import { decodePackBits } from '../codecs/packbits.js';
import { decodeZstd } from '../codecs/zstd.js';
import { unsupported } from '../faults.js';
import { type Samples, swapBytes, viewSamples } from '../samples.js';
import { type Directory, TAG } from './directories.js';
import { type Layout, UNCOMPRESSED } from './layout.js';
import { undoDifferences, undoFloatDifferences } from './predictor.js';

/** Gives memory of its own. May stop after `neededBytes`, and never gives much more than a block. */
type Expand = (input: Uint8Array, neededBytes: number) => Uint8Array | Promise<Uint8Array>;

const CODEC = { lzw: 5, jpeg: 7, deflate: 8, packBits: 32773, oldDeflate: 32946, lerc: 34887, zstd: 50000 };
const YCBCR = 6;
const UNREADABLE: Record<number, string> = {
  2: 'CCITT',
  3: 'CCITT',
  4: 'CCITT',
  6: 'old-style JPEG',
  7: 'colour JPEG',
  34712: 'JPEG 2000',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
  52546: 'JPEG XL',
};

async function lercExpander(directory: Directory, layout: Layout): Promise<Expand> {
  const { decodeLerc } = await import('../codecs/lerc.js');
  const unwrap = [undefined, inflate, decodeZstd][directory.numbers(TAG.lercParameters)[1]];
  const shape = { width: layout.blockWidth, height: layout.blockHeight, depth: layout.interleaved };
  // A blob of noise is a little larger than its pixels.
  const maxBytes = 2 * layout.rowBytes * layout.blockHeight + 1024;
  return async (input) => decodeLerc(unwrap ? await unwrap(input, maxBytes) : input, shape);
}

/** The library allocates whatever a JPEG frame header declares, so each is compared with the block first. */
function checkJpegFrames(input: Uint8Array, layout: Layout): void {
  for (let i = input.indexOf(0xff); i >= 0; i = input.indexOf(0xff, i + 1)) {
    const isFrame = input[i + 1] >= 0xc0 && input[i + 1] <= 0xc2;
    const height = input[i + 5] * 256 + input[i + 6];
    const width = input[i + 7] * 256 + input[i + 8];
    const components = input[i + 9];
    if (isFrame && (height > layout.blockHeight || width !== layout.blockWidth || components !== layout.interleaved)) {
      throw new Error('a JPEG block does not match the image');
    }
  }
}

async function jpegExpander(directory: Directory, layout: Layout): Promise<Expand> {
  const tables = Uint8Array.from(directory.numbers(TAG.jpegTables));
  checkJpegFrames(tables, layout);
  const parameters = { predictor: 1, JPEGTables: tables.length ? tables : undefined };
  const decoder = await getDecoder(CODEC.jpeg, parameters as unknown as Parameters<typeof getDecoder>[1]);
  return async (input) => {
    checkJpegFrames(input, layout);
    return new Uint8Array(await decoder.decodeBlock(input.slice().buffer));
  };
}

/** How to load the image's codec. Throws at once where there is none. */
function expanderLoader(directory: Directory, layout: Layout): () => Promise<Expand> {
  const { compression } = layout;
  const blockBytes = layout.rowBytes * layout.blockHeight;
  if (compression === UNCOMPRESSED) return async () => (input, neededBytes) => input.slice(0, neededBytes);
  if (compression === CODEC.lzw) return async () => (await import('../codecs/lzw.js')).decodeLzw;
  if ([CODEC.deflate, CODEC.oldDeflate].includes(compression)) return async () => (input) => inflate(input, blockBytes);
  if (compression === CODEC.packBits) return async () => decodePackBits;
  if (compression === CODEC.zstd) return async () => (input) => decodeZstd(input, blockBytes);
  if (compression === CODEC.lerc) return () => lercExpander(directory, layout);
  if (compression === CODEC.jpeg && layout.bits === 8 && directory.numbers(TAG.photometric)[0] !== YCBCR) {
    return () => jpegExpander(directory, layout);
  }
  throw unsupported(directory.source.name, `uses ${UNREADABLE[compression] ?? `type ${compression}`} compression`);
}

/** Samples of any depth run on from the most significant bit, and each row starts on a new byte. */
function unpackBits(bytes: Uint8Array, { bits, rowBytes, rowLength, type }: Layout): Samples {
  const rows = Math.floor(bytes.length / rowBytes);
  const out = viewSamples(new Uint8Array(rows * rowLength * type.bytes), type);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0, bit = 0, start = row * rowBytes; column < rowLength; column++) {
      let value = 0;
      for (const end = bit + bits; bit < end; bit++)
        value = (value << 1) | ((bytes[start + (bit >>> 3)] >> (~bit & 7)) & 1);
      out[at++] = value;
    }
  }
  return out;
}

/** From a block's stored bytes to its samples. */
export function blockDecoder(directory: Directory, layout: Layout): StoredBlock['decode'] {
  const { name } = directory.source;
  const { type, compression, rowLength, rowBytes } = layout;
  const load = expanderLoader(directory, layout);
  const packed = layout.bits !== 8 * type.bytes;
  const predicts = [CODEC.lzw, CODEC.deflate, CODEC.oldDeflate, CODEC.zstd].includes(compression);
  const predictor = (predicts && directory.numbers(TAG.predictor)[0]) || 1;
  if (predictor > (packed ? 1 : 3)) throw unsupported(name, `uses predictor ${predictor}`);
  if (directory.numbers(TAG.fillOrder)[0] === 2) throw unsupported(name, 'has the bits of each byte reversed');
  let expand: Expand | undefined;
  return async (input, neededSamples) => {
    expand ??= await load();
    const wholeRows = packed || predictor === 3;
    const neededBytes = wholeRows ? Math.ceil(neededSamples / rowLength) * rowBytes : neededSamples * type.bytes;
    const bytes = await expand(input, Math.min(neededBytes, rowBytes * layout.blockHeight));
    // GDAL reverses 24-bit samples in a big-endian file, though no other odd depth.
    if (layout.bits === 24 && !directory.littleEndian) swapBytes(bytes, 3);
    if (packed) return unpackBits(bytes, layout);
    if (predictor === 3) return viewSamples(undoFloatDifferences(bytes, layout), type);
    if (!directory.littleEndian) swapBytes(bytes, type.bytes);
    if (predictor === 2) undoDifferences(bytes, layout);
    return viewSamples(bytes, type);
  };
}

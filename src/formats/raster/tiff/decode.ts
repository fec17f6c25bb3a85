import { getDecoder } from 'geotiff';
import type { StoredBlock } from '../blocks.js';
import { inflate } from '../codecs/inflate.js';
import { decodePackBits } from '../codecs/packbits.js';
import { unsupported } from '../faults.js';
import { type Samples, swapBytes, viewSamples } from '../samples.js';
import { type Directory, TAG } from './directories.js';
import { type Layout, UNCOMPRESSED } from './layout.js';
import { undoDifferences, undoFloatDifferences } from './predictor.js';

/** Gives memory of its own. May stop after `neededBytes`, and never gives much more than a block. */
type Expand = (input: Uint8Array, neededBytes: number) => Uint8Array | Promise<Uint8Array>;

const [LZW, JPEG, DEFLATE, PACKBITS, OLD_DEFLATE, LERC, ZSTD] = [5, 7, 8, 32773, 32946, 34887, 50000];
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

const zstd = async (input: Uint8Array, maxBytes: number): Promise<Uint8Array> =>
  (await import('../codecs/zstd.js')).decodeZstd(input, maxBytes);

async function lercExpander(directory: Directory, layout: Layout): Promise<Expand> {
  const { decodeLerc } = await import('../codecs/lerc.js');
  const unwrap = [undefined, inflate, zstd][directory.numbers(TAG.lercParameters)[1]];
  const shape = { width: layout.blockWidth, height: layout.blockHeight, depth: layout.interleaved };
  // A blob of noise is a little larger than its pixels.
  const maxBytes = 2 * layout.rowBytes * layout.blockHeight + 1024;
  return async (input) => decodeLerc(unwrap ? await unwrap(input, maxBytes) : input, shape);
}

/** The library allocates whatever a JPEG frame header declares, so each is compared with the block first. */
function checkJpegFrames(input: Uint8Array, layout: Layout): void {
  for (let i = input.indexOf(0xff); i >= 0; i = input.indexOf(0xff, i + 1)) {
    if (!(input[i + 1] >= 0xc0 && input[i + 1] <= 0xc2)) continue;
    const [height, width] = [5, 7].map((at) => input[i + at] * 256 + input[i + at + 1]);
    if (height > layout.blockHeight || width !== layout.blockWidth || input[i + 9] !== layout.interleaved) {
      throw new Error('a JPEG block does not match the image');
    }
  }
}

async function jpegExpander(directory: Directory, layout: Layout): Promise<Expand> {
  const tables = Uint8Array.from(directory.numbers(TAG.jpegTables));
  checkJpegFrames(tables, layout);
  const parameters = { predictor: 1, JPEGTables: tables.length ? tables : undefined };
  const decoder = await getDecoder(JPEG, parameters as unknown as Parameters<typeof getDecoder>[1]);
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
  if (compression === LZW) return async () => (await import('../codecs/lzw.js')).decodeLzw;
  if (compression === DEFLATE || compression === OLD_DEFLATE) return async () => (input) => inflate(input, blockBytes);
  if (compression === PACKBITS) return async () => decodePackBits;
  if (compression === ZSTD) return async () => (input) => zstd(input, blockBytes);
  if (compression === LERC) return () => lercExpander(directory, layout);
  if (compression === JPEG && layout.bits === 8 && directory.numbers(TAG.photometric)[0] !== YCBCR) {
    return () => jpegExpander(directory, layout);
  }
  throw unsupported(directory.source.name, `uses ${UNREADABLE[compression] ?? `type ${compression}`} compression`);
}

/** Samples of any depth run on from the most significant bit, and each row starts on a new byte. */
function unpackBits(bytes: Uint8Array, { bits, rowBytes, blockWidth, interleaved, type }: Layout): Samples {
  const rowLength = blockWidth * interleaved;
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
  const { type, compression, interleaved, rowBytes } = layout;
  const load = expanderLoader(directory, layout);
  const packed = layout.bits !== 8 * type.bytes;
  const predicts = [LZW, DEFLATE, OLD_DEFLATE, ZSTD].includes(compression);
  const predictor = (predicts && directory.numbers(TAG.predictor)[0]) || 1;
  if (predictor > (packed ? 1 : 3)) throw unsupported(name, `uses predictor ${predictor}`);
  if (directory.numbers(TAG.fillOrder)[0] === 2) throw unsupported(name, 'has the bits of each byte reversed');
  const rowLength = layout.blockWidth * interleaved;
  let expand: Expand | undefined;
  return async (input, neededSamples) => {
    expand ??= await load();
    const wholeRows = packed || predictor === 3;
    const neededBytes = wholeRows ? Math.ceil(neededSamples / rowLength) * rowBytes : neededSamples * type.bytes;
    const bytes = await expand(input, Math.min(neededBytes, rowBytes * layout.blockHeight));
    // GDAL reverses 24-bit samples in a big-endian file, though no other odd depth.
    if (layout.bits === 24 && !directory.littleEndian) swapBytes(bytes, 3);
    if (packed) return unpackBits(bytes, layout);
    if (predictor === 3) return viewSamples(undoFloatDifferences(bytes, type.bytes, rowLength, interleaved), type);
    if (!directory.littleEndian) swapBytes(bytes, type.bytes);
    if (predictor === 2) undoDifferences(bytes, type.bytes, rowLength, interleaved);
    return viewSamples(bytes, type);
  };
}

import { checkLimit, truncated, unsupported } from '../faults.js';
import { RASTER_LIMITS } from '../limits.js';
import type { SampleType } from '../samples.js';
import { type Directory, TAG } from './directories.js';

/** How one image's pixels lie in its file. */
export interface Layout {
  width: number;
  height: number;
  bands: number;
  /** Samples of a pixel that share a block: all of them, or 1 where each band has its own blocks. */
  interleaved: number;
  bits: number;
  /** After unpacking to whole bytes. */
  type: SampleType;
  compression: number;
  blockWidth: number;
  blockHeight: number;
  /** One row of a block, in samples and as stored. */
  rowLength: number;
  rowBytes: number;
  offsets: ArrayLike<number>;
  byteCounts: ArrayLike<number>;
}

export const UNCOMPRESSED = 1;
const KINDS: Record<number, SampleType['kind']> = { 1: 'uint', 2: 'int', 3: 'float', 4: 'uint' };
const MAX_WHOLE_STRIP_BYTES = 1 << 18;

function sampleType(directory: Directory, bits: number): SampleType {
  const { name } = directory.source;
  const kind = KINDS[directory.numbers(TAG.sampleFormat)[0] ?? 1];
  if (!kind) throw unsupported(name, 'holds complex numbers');
  if (Array.from(directory.numbers(TAG.bitsPerSample)).some((other) => other !== bits)) {
    throw unsupported(name, 'has bands of different depths');
  }
  const bytes = bits <= 8 ? 1 : bits <= 16 ? 2 : bits <= 32 ? 4 : 8;
  const readable = bits === 8 * bytes ? kind !== 'float' || bytes > 1 : kind === 'uint' && bits < 32;
  if (!readable) throw unsupported(name, `holds ${bits}-bit ${kind === 'float' ? 'floats' : 'integers'}`);
  return { kind, bytes };
}

/** A long uncompressed strip can be read a row at a time. */
function splitIntoRows(layout: Layout): Layout {
  const { height, blockHeight, rowBytes } = layout;
  const strips = Math.ceil(height / blockHeight);
  const offsets = new Float64Array((height * layout.bands) / layout.interleaved);
  const byteCounts = new Float64Array(offsets.length);
  for (let i = 0; i < offsets.length; i++) {
    const row = i % height;
    const strip = Math.floor(i / height) * strips + Math.floor(row / blockHeight);
    offsets[i] = layout.offsets[strip] + (row % blockHeight) * rowBytes;
    byteCounts[i] = layout.byteCounts[strip] ? rowBytes : 0;
  }
  return { ...layout, blockHeight: 1, offsets, byteCounts };
}

function checkBlocks({ source }: Directory, layout: Layout): void {
  const { offsets, byteCounts } = layout;
  const blockBytes = layout.rowLength * layout.blockHeight * layout.type.bytes;
  checkLimit(source.name, 'bytes in one tile or strip', blockBytes, 'maxBlockBytes');
  let end = 0;
  for (let i = 0; i < offsets.length; i++) {
    if (!Number.isInteger(offsets[i] + byteCounts[i]) || offsets[i] < 0 || byteCounts[i] < 0) {
      throw new Error('its table of tiles or strips is corrupt');
    }
    if (byteCounts[i]) end = Math.max(end, offsets[i] + byteCounts[i]);
    checkLimit(source.name, 'bytes in one tile or strip', byteCounts[i], 'maxBlockBytes');
  }
  if (end > source.sizeBytes) throw truncated(source.name, end, source.sizeBytes);
}

export function layoutOf(directory: Directory): Layout {
  const { name } = directory.source;
  const count = (tag: number, otherwise?: number): number => {
    const value = directory.numbers(tag)[0] ?? otherwise;
    if (!(Number.isInteger(value) && value > 0)) throw new Error(`its tag ${tag} is missing or not a count`);
    return value;
  };
  const width = count(TAG.width);
  const height = count(TAG.height);
  const bands = count(TAG.samplesPerPixel, 1);
  checkLimit(name, 'pixels on a side', Math.max(width, height), 'maxSidePixels');
  checkLimit(name, 'bands', bands, 'maxBands');
  const tiled = directory.numbers(TAG.tileWidth).length > 0;
  const blockWidth = tiled ? count(TAG.tileWidth) : width;
  const blockHeight = tiled ? count(TAG.tileHeight) : Math.min(height, count(TAG.rowsPerStrip, height));
  const interleaved = count(TAG.planar, 1) === 2 ? 1 : bands;
  const bits = count(TAG.bitsPerSample, 1);
  const either = (tile: number, strip: number): ArrayLike<number> =>
    directory.numbers(directory.numbers(tile).length ? tile : strip);
  let layout: Layout = {
    width,
    height,
    bands,
    interleaved,
    bits,
    type: sampleType(directory, bits),
    compression: count(TAG.compression, UNCOMPRESSED),
    blockWidth,
    blockHeight,
    rowLength: blockWidth * interleaved,
    rowBytes: Math.ceil((blockWidth * interleaved * bits) / 8),
    offsets: either(TAG.tileOffsets, TAG.stripOffsets),
    byteCounts: either(TAG.tileByteCounts, TAG.stripByteCounts),
  };
  const planes = bands / interleaved;
  const blocks = Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight) * planes;
  checkLimit(name, 'tiles or strips', blocks, 'maxBlocks');
  if (Math.min(layout.offsets.length, layout.byteCounts.length) < blocks) {
    throw new Error('it lists fewer tiles or strips than its size needs');
  }
  const longStrips = !tiled && layout.rowBytes * blockHeight > MAX_WHOLE_STRIP_BYTES;
  if (longStrips && layout.compression === UNCOMPRESSED && height * planes <= RASTER_LIMITS.maxBlocks) {
    layout = splitIntoRows(layout);
  }
  checkBlocks(directory, layout);
  return layout;
}

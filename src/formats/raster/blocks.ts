import type { ByteSource } from '../../base/files.js';
import { cacheBlock, cachedBlock } from './block-cache.js';
import { type ByteRange, visitRanges } from './ranges.js';
import type { PixelWindow } from './raster.js';
import type { Convert, Samples } from './samples.js';

/** A stored tile, strip or chunk. Its offset identifies it. */
export interface StoredBlock extends ByteRange {
  /** Whether it holds other bands too, which are likely to be read next. */
  shared: boolean;
  /** May stop after `neededSamples`. */
  decode(bytes: Uint8Array, neededSamples: number): Promise<Samples>;
}

/** One band as a lattice of equal blocks, which is how both TIFF and NetCDF store it. */
export interface Plane<Out = Float32Array> {
  height: number;
  blockWidth: number;
  blockHeight: number;
  /** Where a block's top left sample lies in it, and the steps to the next column and row. */
  start: number;
  columnStride: number;
  rowStride: number;
  convert: Convert<Out>;
  /** The value of blocks that were never written. */
  absent: number;
  /** How many blocks may be decoded together, where the codec has threads. By default, one. */
  blocksAtOnce?: number;
  locate(blockColumn: number, blockRow: number): StoredBlock | undefined | Promise<StoredBlock | undefined>;
}

/** The part of a window that one block holds. */
interface Piece {
  /** The index of its top left sample in the block, and in the window. */
  from: number;
  at: number;
  columns: number;
  rows: number;
  /** Whether the window takes every row of the block, so that the next window down will not need it. */
  spent: boolean;
}

function pieceOf<Out>(plane: Plane<Out>, window: PixelWindow, blockColumn: number, blockRow: number): Piece {
  const left = blockColumn * plane.blockWidth;
  const top = blockRow * plane.blockHeight;
  const column = Math.max(left, window.column);
  const row = Math.max(top, window.row);
  const rows = Math.min(top + plane.blockHeight, window.row + window.height) - row;
  return {
    from: plane.start + (column - left) * plane.columnStride + (row - top) * plane.rowStride,
    at: (row - window.row) * window.width + column - window.column,
    columns: Math.min(left + plane.blockWidth, window.column + window.width) - column,
    rows,
    spent: rows === Math.min(plane.blockHeight, plane.height - top),
  };
}

type Pixels = Float32Array | Uint8Array;
/** Fills `out`, which has a value for each pixel of the window. */
type ReadPlane = <Out extends Pixels>(plane: Plane<Out>, window: PixelWindow, out: Out) => Promise<Out>;

/** Memory for a window's values: that of `spare`, if it is enough. */
export function windowArray({ width, height }: PixelWindow, spare?: Float32Array): Float32Array {
  const canReuse = spare && spare.buffer.byteLength >= 4 * width * height;
  return canReuse ? new Float32Array(spare.buffer, 0, width * height) : new Float32Array(width * height);
}

let readers = 0;

/** Reads windows of a file's planes, one read at a time so that bands asked for together share their decoding. */
export function planeReader(source: ByteSource): ReadPlane {
  const reader = readers++;
  let queue: Promise<unknown> = Promise.resolve();

  async function read<Out extends Pixels>(plane: Plane<Out>, window: PixelWindow, out: Out): Promise<Out> {
    const { blockWidth, blockHeight, columnStride, rowStride, convert } = plane;
    const reach = (piece: Piece): number =>
      piece.from + (piece.rows - 1) * rowStride + (piece.columns - 1) * columnStride + 1;
    const paste = (piece: Piece, samples?: Samples): void => {
      if (samples && samples.length < reach(piece)) throw new Error('a block holds too few pixels');
      for (let row = 0, at = piece.at; row < piece.rows; row++, at += window.width) {
        if (samples) convert(samples, piece.from + row * rowStride, columnStride, out, at, piece.columns);
        else out.fill(plane.absent, at, at + piece.columns);
      }
    };
    const wanted: (StoredBlock & { piece: Piece })[] = [];
    for (let y = Math.floor(window.row / blockHeight); y * blockHeight < window.row + window.height; y++) {
      for (let x = Math.floor(window.column / blockWidth); x * blockWidth < window.column + window.width; x++) {
        const piece = pieceOf(plane, window, x, y);
        const block = await plane.locate(x, y);
        const samples = block && cachedBlock(`${reader}:${block.offset}`);
        if (block && !samples) wanted.push({ ...block, piece });
        else paste(piece, samples);
      }
    }
    async function visit({ piece, shared, offset, decode }: (typeof wanted)[number], bytes: Uint8Array): Promise<void> {
      const transient = piece.spent && !shared;
      const samples = await decode(bytes, transient ? reach(piece) : Infinity);
      paste(piece, samples);
      if (!transient) cacheBlock(`${reader}:${offset}`, samples);
    }
    await visitRanges(source, wanted, visit, plane.blocksAtOnce);
    return out;
  }

  return (plane, window, out) => {
    const result = queue.then(() => read(plane, window, out));
    queue = Promise.allSettled([result]).then(() => undefined);
    return result;
  };
}

const MAX_ADVISED_PIXELS = 2 ** 23;

/** The `blockHeight` to advise. Callers must not be led to read a huge block in one window; the cache holds it. */
export function advisedHeight(blockWidth: number, blockHeight: number): number {
  return blockWidth * blockHeight > MAX_ADVISED_PIXELS ? 1 : blockHeight;
}

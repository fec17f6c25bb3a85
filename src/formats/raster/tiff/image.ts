import { advisedHeight, type Plane, planeReader, type StoredBlock, windowArray } from '../blocks.js';
import type { PixelWindow, RasterLevel } from '../raster.js';
import { byteValues, type Coding, converter, copyBytes } from '../samples.js';
import { blockDecoder } from './decode.js';
import { type Directory, MASK, TAG } from './directories.js';
import { layoutOf } from './layout.js';

/** The full image, an overview or a mask. */
export interface TiffImage {
  level: RasterLevel;
  bands: number;
  isMask: boolean;
  read(band: number, coding: Coding, window: PixelWindow, spare?: Float32Array): Promise<Float32Array>;
  /** As a raster's `read.asBytes`. Absent unless every block is there, and holds the bytes of one band. */
  readBytes?(band: number, coding: Coding, window: PixelWindow, out: Uint8Array): Promise<Float32Array>;
}

/** Some blocks decode while another is pasted, unless they would hold too much memory. */
const AT_ONCE = { blocks: 4, mostBytesEach: 2 ** 22 };

export function tiffImage(directory: Directory): TiffImage {
  const layout = layoutOf(directory);
  const { width, height, blockWidth, blockHeight, interleaved, offsets, byteCounts } = layout;
  const decode = blockDecoder(directory, layout);
  const readPlane = planeReader(directory.source);
  const across = Math.ceil(width / blockWidth);
  const down = Math.ceil(height / blockHeight);
  const locate = (index: number): StoredBlock | undefined =>
    byteCounts[index]
      ? { offset: offsets[index], lengthBytes: byteCounts[index], shared: interleaved > 1, decode }
      : undefined;

  function planeOf(band: number): Omit<Plane, 'convert' | 'absent'> {
    const firstBlock = Math.floor(band / interleaved) * across * down;
    return {
      height,
      blockWidth,
      blockHeight,
      start: band % interleaved,
      columnStride: interleaved,
      rowStride: layout.rowLength,
      blocksAtOnce: layout.rowBytes * blockHeight <= AT_ONCE.mostBytesEach ? AT_ONCE.blocks : 1,
      locate: (x, y) => locate(firstBlock + y * across + x),
    };
  }

  const isSparse = Array.prototype.includes.call(byteCounts, 0);
  const readBytes: TiffImage['readBytes'] = async (band, coding, window, out) => {
    await readPlane({ ...planeOf(band), convert: copyBytes, absent: 0 }, window, out);
    return byteValues(layout.type, coding);
  };

  return {
    level: { width, height, blockHeight: advisedHeight(blockWidth, blockHeight) },
    bands: layout.bands,
    isMask: Boolean(directory.numbers(TAG.subfileType)[0] & MASK),
    read(band, coding, window, spare) {
      // As in GDAL, a sparse block is nodata if there is such a value, and otherwise a stored 0.
      const absent = coding.nodata.length || coding.named?.includes(0) ? Number.NaN : coding.offset;
      const plane = { ...planeOf(band), convert: converter(layout.type, coding), absent };
      return readPlane(plane, window, windowArray(window, spare));
    },
    ...(layout.type.bytes === 1 && interleaved === 1 && !isSparse && { readBytes }),
  };
}

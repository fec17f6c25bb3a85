import { advisedHeight, planeReader, type StoredBlock } from '../blocks.js';
import type { PixelWindow, RasterLevel } from '../raster.js';
import { type Coding, converter } from '../samples.js';
import { blockDecoder } from './decode.js';
import { type Directory, MASK, TAG } from './directories.js';
import { layoutOf } from './layout.js';

/** The full image, an overview or a mask. */
export interface TiffImage {
  level: RasterLevel;
  bands: number;
  isMask: boolean;
  read(band: number, coding: Coding, window: PixelWindow, spare?: Float32Array): Promise<Float32Array>;
}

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
  return {
    level: { width, height, blockHeight: advisedHeight(blockWidth, blockHeight) },
    bands: layout.bands,
    isMask: Boolean(directory.numbers(TAG.subfileType)[0] & MASK),
    read(band, coding, window, spare) {
      const firstBlock = Math.floor(band / interleaved) * across * down;
      const plane = {
        height,
        blockWidth,
        blockHeight,
        start: band % interleaved,
        columnStride: interleaved,
        rowStride: layout.rowLength,
        convert: converter(layout.type, coding),
        // As in GDAL, a sparse block is nodata if there is such a value, and otherwise a stored 0.
        absent: coding.nodata.length || coding.named?.includes(0) ? Number.NaN : coding.offset,
        locate: (x: number, y: number) => locate(firstBlock + y * across + x),
      };
      return readPlane(plane, window, spare);
    },
  };
}

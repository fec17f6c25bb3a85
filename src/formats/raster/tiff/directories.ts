import { GeoTIFF, type ImageFileDirectory } from 'geotiff';
import type { ByteSource } from '../../../base/files.js';
import { checkLimit, truncated } from '../faults.js';
import { RASTER_LIMITS } from '../limits.js';
import { paged } from '../ranges.js';

type EagerTag = Parameters<ImageFileDirectory['getValue']>[0];

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  documentName: 269,
  description: 270,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planar: 284,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  copyright: 33432,
  pixelScale: 33550,
  tiepoints: 33922,
  transformation: 34264,
  gdalMetadata: 42112,
  gdalNodata: 42113,
  lercParameters: 50674,
} as const;

/** The bits of the subfile type. */
const REDUCED = 1;
export const MASK = 4;

/** One image's tags. */
export interface Directory {
  source: ByteSource;
  littleEndian: boolean;
  /** Empty where the tag is absent. */
  numbers(tag: number): ArrayLike<number>;
  text(tag: number): string | undefined;
  geoKeys(): Record<string, unknown>;
}

function directoryOf(source: ByteSource, littleEndian: boolean, fields: ImageFileDirectory): Directory {
  return {
    source,
    littleEndian,
    numbers(tag) {
      const value: unknown = fields.getValue(tag as EagerTag);
      if (typeof value === 'number') return [value];
      return value && typeof value === 'object' ? (value as ArrayLike<number>) : [];
    },
    text(tag) {
      const value: unknown = fields.getValue(tag as EagerTag);
      return typeof value === 'string' ? value.replaceAll('\0', '') : undefined;
    },
    geoKeys: () => fields.parseGeoKeyDirectory() ?? {},
  };
}

/** The library asks for this much at a directory, whether or not the file has it. */
const OVERREAD_BYTES = 36 * RASTER_LIMITS.maxTiffTags;

/** The library's view of a file. It fetches a tag before it allocates for it, so this is where sizes are refused. */
function boundedSource(source: ByteSource): Parameters<typeof GeoTIFF.fromSource>[0] {
  let totalBytes = 0;
  const fetchSlice = async ({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> => {
    if (offset + Math.max(1, length - OVERREAD_BYTES) > source.sizeBytes) {
      throw truncated(source.name, offset + length, source.sizeBytes);
    }
    totalBytes += length;
    checkLimit(source.name, 'bytes of tags', totalBytes, 'maxHeaderBytes');
    return (await source.read(offset, length)).slice().buffer;
  };
  const bounded = { fetch: (slices: { offset: number; length: number }[]) => Promise.all(slices.map(fetchSlice)) };
  return bounded as Parameters<typeof GeoTIFF.fromSource>[0];
}

async function checkTagCount(source: ByteSource, tiff: GeoTIFF, offset: number): Promise<void> {
  if (offset + 8 > source.sizeBytes) throw truncated(source.name, offset + 8, source.sizeBytes);
  const view = new DataView((await source.read(offset, 8)).slice().buffer);
  const count = tiff.bigTiff ? Number(view.getBigUint64(0, tiff.littleEndian)) : view.getUint16(0, tiff.littleEndian);
  checkLimit(source.name, 'tags in one image', count, 'maxTiffTags');
}

/** The first image, then its overviews and masks. Further pages are passed over, as GDAL does. */
export async function readDirectories(source: ByteSource): Promise<Directory[]> {
  const header = paged(source);
  const tiff = await GeoTIFF.fromSource(boundedSource(header));
  // Deferred tags would be allocated unchecked, and read as little-endian whatever the file's order.
  tiff.parser.eager = true;
  const directories: Directory[] = [];
  const seen = new Set<number>();
  for (let offset = tiff.firstIFDOffset; offset; ) {
    if (seen.has(offset)) throw new Error('its list of images runs in a loop');
    seen.add(offset);
    checkLimit(source.name, 'overviews and masks', seen.size, 'maxTiffDirectories');
    await checkTagCount(header, tiff, offset);
    const fields = await tiff.parser.parseFileDirectoryAt(offset);
    const directory = directoryOf(source, tiff.littleEndian, fields);
    if (directories.length && !(directory.numbers(TAG.subfileType)[0] & (REDUCED | MASK))) break;
    directories.push(directory);
    offset = fields.nextIFDByteOffset;
  }
  if (!directories.length) throw new Error('it holds no image');
  return directories;
}

// Lays out a little-endian TIFF 6.0 file in cloud-optimised order: every directory first, then the tiles of each
// level from the smallest up.

interface Tag {
  id: number;
  /** Bytes are text, ending in a zero. */
  values: Uint8Array | Uint16Array | Uint32Array | Float64Array;
}

/** By name. Those with no value are left out. */
export type Tags = Record<string, Tag | false | undefined>;

export interface Directory {
  tags: Tags;
  tiles: Uint8Array[];
}

const FIELD_TYPE_BY_SIZE: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };
const ENTRY_BYTES = 12;

/** GDAL's promise about the layout, which lets it fetch a tile without reading the table of lengths. */
const LAYOUT = [
  'LAYOUT=IFDS_BEFORE_DATA',
  'BLOCK_ORDER=ROW_MAJOR',
  'BLOCK_LEADER=SIZE_AS_UINT4',
  'BLOCK_TRAILER=LAST_4_BYTES_REPEATED',
  'KNOWN_INCOMPATIBLE_EDITION=NO',
  ' ',
].join('\n');
const PREAMBLE = `GDAL_STRUCTURAL_METADATA_SIZE=${String(LAYOUT.length).padStart(6, '0')} bytes\n${LAYOUT}`;

const even = (bytes: number): number => bytes + (bytes & 1);
const spilledBytes = ({ values }: Tag): number => (values.byteLength > 4 ? even(values.byteLength) : 0);
const entriesBytes = (tags: Tag[]): number => 2 + ENTRY_BYTES * tags.length + 4;

/** Writes the entries at `start`, and after them the values too long to stand in an entry. Gives the end. */
function writeDirectory(file: Uint8Array, start: number, tags: Tag[], last: boolean): number {
  const view = new DataView(file.buffer);
  let end = start + entriesBytes(tags);
  view.setUint16(start, tags.length, true);
  for (const [i, tag] of tags.entries()) {
    const { id, values } = tag;
    const at = start + 2 + ENTRY_BYTES * i;
    view.setUint16(at, id, true);
    view.setUint16(at + 2, FIELD_TYPE_BY_SIZE[values.BYTES_PER_ELEMENT], true);
    view.setUint32(at + 4, values.length, true);
    if (spilledBytes(tag)) view.setUint32(at + 8, end, true);
    file.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), spilledBytes(tag) ? end : at + 8);
    end += spilledBytes(tag);
  }
  view.setUint32(start + entriesBytes(tags) - 4, last ? 0 : end, true);
  return end;
}

/** `directories` runs from the full image to the smallest overview. */
export function assembleTiff(directories: Directory[]): Uint8Array {
  const offsets = directories.map(({ tiles }) => new Uint32Array(tiles.length));
  const tagLists = directories.map(({ tags, tiles }, level) => {
    const tileOffsets = { id: 324, values: offsets[level] };
    const tileByteCounts = { id: 325, values: Uint32Array.from(tiles, (tile) => tile.length) };
    const present = Object.values(tags).flatMap((tag) => tag || []);
    return [...present, tileOffsets, tileByteCounts].sort((a, b) => a.id - b.id);
  });

  const firstDirectory = even(8 + PREAMBLE.length);
  let size = firstDirectory;
  for (const tags of tagLists) size += tags.reduce((sum, tag) => sum + spilledBytes(tag), entriesBytes(tags));
  for (let level = directories.length - 1; level >= 0; level--) {
    for (const [i, tile] of directories[level].tiles.entries()) {
      offsets[level][i] = size + 4;
      size += tile.length + 8;
    }
  }

  const file = new Uint8Array(size);
  const view = new DataView(file.buffer);
  file.set([0x49, 0x49, 42, 0]);
  view.setUint32(4, firstDirectory, true);
  file.set(new TextEncoder().encode(PREAMBLE), 8);
  let at = firstDirectory;
  for (const [level, { tiles }] of directories.entries()) {
    at = writeDirectory(file, at, tagLists[level], level === directories.length - 1);
    for (const [i, tile] of tiles.entries()) {
      view.setUint32(offsets[level][i] - 4, tile.length, true);
      file.set(tile, offsets[level][i]);
      file.set(tile.subarray(-4), offsets[level][i] + tile.length);
    }
  }
  return file;
}

import { InputError } from '../base/errors.js';
import type { ByteSource } from '../base/files.js';
import { damagedArchive } from '../formats/archive/expand.js';
import { cacheBlock, cachedBlock } from '../formats/raster/block-cache.js';
import { inflate } from '../formats/raster/codecs/inflate.js';
import { checkLimit } from '../formats/raster/faults.js';
import type { PixelWindow, Raster, RasterLevel } from '../formats/raster/raster.js';
import { resolveCrs } from '../geo/resolve-crs.js';
import type { Piece, StoredRaster } from './format.js';
import type { Project } from './open.js';
import { noDataOf, unpackPixels } from './pixels.js';

let rastersOpened = 0;

/** @param key Tells the piece from all others in the cache. */
async function pixelsOf(
  piece: Piece,
  key: string,
  source: ByteSource,
  projectName: string,
): Promise<ArrayLike<number>> {
  const known = cachedBlock(key);
  if (known) return known;
  const sizeBytes = piece.width * piece.height * piece.pixelBytes;
  const stream = await source.read(piece.offset, piece.lengthBytes);
  const bytes = await inflate(stream, sizeBytes).catch(() => undefined);
  if (bytes?.length !== sizeBytes) throw damagedArchive(projectName);
  const pixels = unpackPixels(bytes, piece.pixelBytes);
  cacheBlock(key, pixels);
  return pixels;
}

/** Along one axis, the pixels of a window whose centres fall in a piece. */
interface Span {
  /** Counting from the window's start. */
  first: number;
  count: number;
  /** The piece's pixel under the window's `first + i`. */
  at(i: number): number;
}

/** @param scale The piece's pixels to one of the window's. */
function spanOf(start: number, length: number, pieceStart: number, pieceLength: number, scale: number): Span {
  const from = Math.max(start, Math.ceil(pieceStart / scale - 0.5));
  const to = Math.min(start + length, Math.ceil((pieceStart + pieceLength) / scale - 0.5));
  const at = (i: number): number =>
    Math.max(0, Math.min(pieceLength - 1, Math.floor((from + i + 0.5) * scale) - pieceStart));
  return { first: from - start, count: Math.max(0, to - from), at };
}

interface Overlap {
  piece: Piece;
  columns: Span;
  rows: Span;
}

function overlapsOf(pieces: Piece[], levels: readonly RasterLevel[], level: number, window: PixelWindow): Overlap[] {
  return pieces.flatMap((piece) => {
    const [own, wanted] = [piece.level, level].map((each) => levels[each]);
    const rows = spanOf(window.row, window.height, piece.row, piece.height, own.height / wanted.height);
    const columns = spanOf(window.column, window.width, piece.column, piece.width, own.width / wanted.width);
    return rows.count && columns.count ? { piece, columns, rows } : [];
  });
}

function paint(out: Float32Array, width: number, { piece, columns, rows }: Overlap, pixels: ArrayLike<number>): void {
  const noData = noDataOf(piece.pixelBytes);
  const across = Int32Array.from({ length: columns.count }, (_, i) => columns.at(i));
  for (let y = 0; y < rows.count; y++) {
    const from = rows.at(y) * piece.width;
    const to = (rows.first + y) * width + columns.first;
    for (let x = 0; x < across.length; x++) {
      const value = pixels[from + across[x]];
      out[to + x] = value === noData ? Number.NaN : value;
    }
  }
}

/**
 * A raster as a project holds it. What was read when it was saved comes back exactly. Any other read takes the nearest
 * pixel of the nearest stored level, and has no data where nothing is stored.
 */
export async function storedRaster(project: Project, stored: StoredRaster, name: string): Promise<Raster> {
  const header = stored.header as NonNullable<StoredRaster['header']>;
  const { levels } = header;
  const { pieces, coarsestLevel } = stored;
  if (pieces.some(({ level }) => !levels[level])) throw damagedArchive(project.name);
  const source = await project.member(stored.member);
  const id = `project raster ${++rastersOpened}`;

  function overlapsToPaint(ofBand: Piece[], level: number, window: PixelWindow): Overlap[] {
    const own = overlapsOf(
      ofBand.filter((piece) => piece.level === level),
      levels,
      level,
      window,
    );
    const covered = own.reduce((sum, { columns, rows }) => sum + columns.count * rows.count, 0);
    if (covered === window.width * window.height) return own;
    // The best comes last: the level itself, before it the finer ones, and before those the coarser.
    const merit = (piece: Piece): number => (piece.level < level ? piece.level : -piece.level);
    const others = ofBand.filter((piece) => piece.level !== level && piece.level <= (coarsestLevel ?? 0));
    others.sort((a, b) => merit(a) - merit(b));
    return [...overlapsOf(others, levels, level, window), ...own];
  }

  return {
    ...header,
    name,
    crs: { ...(await resolveCrs(header.crs.definition)), name: header.crs.name },
    async read(band, level, window, spare) {
      const size = window.width * window.height;
      checkLimit(name, 'pixels in one read', size, 'maxWindowPixels');
      const ofBand = pieces.filter((piece) => piece.band === band);
      if (!ofBand.length && coarsestLevel !== undefined) {
        throw new InputError(`${name} was saved in the project without its band ${band + 1}. Give the file itself.`);
      }
      const out = spare && spare.length >= size ? spare.subarray(0, size) : new Float32Array(size);
      out.fill(Number.NaN);
      for (const overlap of overlapsToPaint(ofBand, level, window)) {
        const { piece } = overlap;
        paint(out, window.width, overlap, await pixelsOf(piece, `${id} ${piece.offset}`, source, project.name));
      }
      return out;
    },
  };
}

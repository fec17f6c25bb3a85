import type { Deflate } from '../base/files.js';
import type { PixelWindow, Raster } from '../formats/raster/raster.js';
import { PIECE_SIDE, type Piece, type StoredRaster } from './format.js';
import { packPixels } from './pixels.js';
import { recordWithoutFolders, withoutFolders } from './privacy.js';

type Wanted = Pick<Piece, 'band' | 'level' | 'column' | 'row' | 'width' | 'height'>;

/** Neighbouring pieces are read together, since a file in strips decodes whole rows. */
const PIECES_PER_READ = 16;
/** Tags that tell how and where a file was made. No layer is read by them. */
const PROVENANCE = /history|command|lineage|path|file|user|host/i;

function boxAround(windows: readonly PixelWindow[]): PixelWindow {
  const column = Math.min(...windows.map((each) => each.column));
  const row = Math.min(...windows.map((each) => each.row));
  const right = Math.max(...windows.map((each) => each.column + each.width));
  const bottom = Math.max(...windows.map((each) => each.row + each.height));
  return { column, row, width: right - column, height: bottom - row };
}

function cutOut(pixels: Float32Array, from: PixelWindow, { column, row, width, height }: PixelWindow): Float32Array {
  const out = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    const start = (row - from.row + y) * from.width + column - from.column;
    out.set(pixels.subarray(start, start + width), y * width);
  }
  return out;
}

/** Runs of pieces that lie side by side. */
function runsOf(pieces: Wanted[]): Wanted[][] {
  const across = ({ column }: Wanted): number => Math.floor(column / PIECE_SIDE);
  const down = ({ row }: Wanted): number => Math.floor(row / PIECE_SIDE);
  const rowOrder = (a: Wanted, b: Wanted): number => a.band - b.band || a.level - b.level || down(a) - down(b);
  const runs: Wanted[][] = [];
  for (const piece of pieces.sort((a, b) => rowOrder(a, b) || across(a) - across(b))) {
    const run = runs.at(-1) ?? [];
    const last = run.at(-1);
    const follows = last && !rowOrder(last, piece) && across(piece) === across(last) + 1;
    if (follows && run.length < PIECES_PER_READ) run.push(piece);
    else runs.push([piece]);
  }
  return runs;
}

export function headerOf(raster: Raster): StoredRaster['header'] {
  const { format, variable, crs, transform, levels, bands, paletted, metadata } = raster;
  const tags = Object.entries(metadata).filter(([tag]) => !PROVENANCE.test(tag));
  return {
    format,
    variable,
    crs: { name: crs.name, definition: crs.definition },
    transform: [...transform],
    levels: levels.map(({ width, height, blockHeight }) => ({ width, height, blockHeight })),
    bands: bands.map(({ name, unit, time }) => ({ name: name && withoutFolders(name), unit, time })),
    paletted,
    metadata: recordWithoutFolders(Object.fromEntries(tags)),
  };
}

/** Notes which pixels of a raster are read, and then gives those. */
export class RasterRecording {
  private readonly original: Raster;
  /** In each square of a lattice, the box round all that was read there. */
  private readonly wanted = new Map<string, Wanted>();
  /** The reads by which a layer finds out what its file holds. They lie anywhere, at any level. */
  private readonly glances = new Set<string>();
  coarsestLevel?: number;

  constructor(original: Raster) {
    this.original = original;
  }

  note(band: number, level: number, { column, row, width, height }: PixelWindow, isGlance: boolean): void {
    const read = [band, level, column, row, width, height].join();
    if (isGlance) this.glances.add(read);
    if (!this.glances.has(read)) this.coarsestLevel = Math.max(level, this.coarsestLevel ?? 0);
    const nextLine = (at: number): number => PIECE_SIDE * (Math.floor(at / PIECE_SIDE) + 1);
    for (let top = row; top < row + height; top = nextLine(top)) {
      for (let left = column; left < column + width; left = nextLine(left)) {
        const right = Math.min(nextLine(left), column + width);
        const bottom = Math.min(nextLine(top), row + height);
        const part = { column: left, row: top, width: right - left, height: bottom - top };
        const square = [band, level, nextLine(left), nextLine(top)].join();
        this.wanted.set(square, { band, level, ...boxAround([part, this.wanted.get(square) ?? part]) });
      }
    }
  }

  get pieceCount(): number {
    return this.wanted.size;
  }

  /** `onPiece` is told the size of each as it is done, and may throw to stop. */
  async pack(deflate: Deflate, onPiece: (sizeBytes: number) => void): Promise<{ pieces: Piece[]; bytes: Uint8Array }> {
    const pieces: Piece[] = [];
    const streams: Uint8Array[] = [];
    let offset = 0;
    let spare: Float32Array | undefined;
    for (const run of runsOf([...this.wanted.values()])) {
      const box = boxAround(run);
      const pixels = await this.original.read(run[0].band, run[0].level, box, spare);
      const packed = run.map((piece) => packPixels(cutOut(pixels, box, piece)));
      spare = pixels;
      for (const [i, stream] of (await Promise.all(packed.map(({ bytes }) => deflate(bytes)))).entries()) {
        pieces.push({ ...run[i], pixelBytes: packed[i].pixelBytes, offset, lengthBytes: stream.length });
        // A copy, since a small stream may lie in a large buffer.
        streams.push(new Uint8Array(stream));
        offset += stream.length;
        onPiece(stream.length);
      }
    }
    const bytes = new Uint8Array(offset);
    for (const [i, stream] of streams.entries()) bytes.set(stream, pieces[i].offset);
    return { pieces, bytes };
  }
}

import type { Chore } from '../../base/chore.js';
import type { Deflate } from '../../base/files.js';
import { type Room, sameRoom } from '../../base/room.js';
import { byteTile, floatTile, halveByMean, halveByPicking, type Plane } from './tiles.js';

export interface Band {
  plane: Plane;
  tileSide: number;
  /** Whether the values are codes, which overviews must pick from and not average. */
  categorical: boolean;
  decibels: boolean;
}

/** The full image or an overview, as compressed tiles row by row. */
export interface Level {
  width: number;
  height: number;
  tiles: Uint8Array[];
}

/** Where each tile lies. Overviews halve the image until it fits one tile. */
function* tilePlaces(
  { plane: full, tileSide, categorical }: Band,
  room: Room,
): Generator<{ level: number; plane: Plane; left: number; top: number }> {
  const halve = categorical ? halveByPicking : halveByMean;
  for (let level = 0, plane = full; ; level++, plane = halve(plane, room)) {
    for (let top = 0; top < plane.height; top += tileSide) {
      for (let left = 0; left < plane.width; left += tileSide) yield { level, plane, left, top };
    }
    if (Math.max(plane.width, plane.height) <= tileSide) return;
  }
}

/** Cuts and compresses one band at a time, each in the memory of the last. */
export function bandCompressor(deflate: Deflate, tilesAtOnce: number, signal?: AbortSignal): Chore<Band, Level[]> {
  const nextRoom = sameRoom();
  const slots = Array.from({ length: tilesAtOnce }, () => ({ bytes: new Uint8Array(0) }));

  async function here(band: Band): Promise<Level[]> {
    const { tileSide, decibels } = band;
    const cut = band.plane.values instanceof Float32Array ? floatTile : byteTile;
    const tileBytes = band.plane.values.BYTES_PER_ELEMENT * tileSide ** 2;
    const queue = tilePlaces(band, nextRoom());
    const levels: Level[] = [];
    const compressTiles = async (slot: { bytes: Uint8Array }): Promise<void> => {
      for (const { level, plane, left, top } of queue) {
        signal?.throwIfAborted();
        slot.bytes = slot.bytes.length === tileBytes ? slot.bytes.fill(0) : new Uint8Array(tileBytes);
        cut(slot.bytes, plane, left, top, tileSide, decibels);
        levels[level] ??= { width: plane.width, height: plane.height, tiles: [] };
        const { tiles } = levels[level];
        const at = tiles.length++;
        tiles[at] = await deflate(slot.bytes);
      }
    };
    await Promise.all(slots.map(compressTiles));
    return levels;
  }

  return { name: 'compress band', here };
}

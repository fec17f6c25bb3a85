import type { Solved } from '../../maps/definition.js';
import { type PackedBand, packBand, packedBytes, unpackBand } from './packed-band.js';

/**
 * What one run leaves for the next. Only finished values are kept, so a run that is aborted or fails spoils nothing
 * for another that overlaps it.
 */
export interface Memory {
  /** The last value made under `slot`, if its inputs were the same; else a new one. */
  latest<T>(slot: string, inputs: unknown, make: () => T | Promise<T>): Promise<T>;
  /**
   * A value from among the most recently used, which together stay within a budget. A solution that is crowded out is
   * kept on in about a fifth of the space, and comes back within 0.005 dB and 0.0005 rad.
   */
  recent<T>(inputs: unknown, sizeBytes: number, make: () => Promise<T>): Promise<T>;
  /** A memory that starts with this one's latest values, and displaces none of them. */
  branch(): Memory;
}

interface Entry<T> {
  sizeBytes: number;
  value: T;
}

/** The least recently used come first. */
type Shelf<T> = Map<string, Entry<T>>;
type PackedSolution = Record<keyof Solved, PackedBand[]>;

const WHOLE_BUDGET_BYTES = 256e6;
const PACKED_BUDGET_BYTES = 160e6;
const MOST_ENTRIES = 64;
const QUANTUM_DB = 0.01;
const QUANTUM_RAD = 0.001;

const isSolution = (value: unknown): value is Solved => Array.isArray((value as Solved | undefined)?.attenuationDb);

function pack({ attenuationDb, phaseRad }: Solved): Entry<PackedSolution> {
  const value = {
    attenuationDb: attenuationDb.map((band) => packBand(band, QUANTUM_DB)),
    phaseRad: phaseRad.map((band) => packBand(band, QUANTUM_RAD)),
  };
  const bands = [...value.attenuationDb, ...value.phaseRad];
  return { sizeBytes: bands.reduce((sum, band) => sum + packedBytes(band), 0), value };
}

function unpack({ attenuationDb, phaseRad }: PackedSolution): Solved {
  return { attenuationDb: attenuationDb.map(unpackBand), phaseRad: phaseRad.map(unpackBand) };
}

/** Makes an entry the newest, which always stays. Gives the old entries that had to go for lack of bytes. */
function shelve<T>(shelf: Shelf<T>, key: string, entry: Entry<T>, budgetBytes: number): Shelf<T> {
  shelf.delete(key);
  shelf.set(key, entry);
  const crowdedOut: Shelf<T> = new Map();
  let totalBytes = [...shelf.values()].reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
  for (const [oldKey, old] of shelf) {
    const isCrowdedOut = totalBytes > budgetBytes && old.sizeBytes > 0;
    if (oldKey === key || (!isCrowdedOut && shelf.size <= MOST_ENTRIES)) continue;
    if (isCrowdedOut) crowdedOut.set(oldKey, old);
    shelf.delete(oldKey);
    totalBytes -= old.sizeBytes;
  }
  return crowdedOut;
}

export function createMemory(slots = new Map<string, { key: string; value: unknown }>()): Memory {
  const whole: Shelf<unknown> = new Map();
  const packed: Shelf<PackedSolution> = new Map();

  return {
    async latest<T>(slot: string, inputs: unknown, make: () => T | Promise<T>): Promise<T> {
      const key = JSON.stringify(inputs);
      const kept = slots.get(slot);
      if (kept && kept.key === key) return kept.value as T;
      slots.delete(slot);
      const value = await make();
      slots.set(slot, { key, value });
      return value;
    },
    async recent<T>(inputs: unknown, sizeBytes: number, make: () => Promise<T>): Promise<T> {
      const key = JSON.stringify(inputs);
      const small = packed.get(key);
      if (small) {
        shelve(packed, key, small, PACKED_BUDGET_BYTES);
        return unpack(small.value) as T;
      }
      const entry = whole.get(key) ?? { sizeBytes, value: await make() };
      for (const [oldKey, old] of shelve(whole, key, entry, WHOLE_BUDGET_BYTES)) {
        if (isSolution(old.value)) shelve(packed, oldKey, pack(old.value), PACKED_BUDGET_BYTES);
      }
      return entry.value as T;
    },
    branch: () => createMemory(new Map(slots)),
  };
}

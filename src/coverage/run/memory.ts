/**
 * What one run leaves for the next. Only finished values are kept, so a run that is aborted or fails spoils nothing
 * for another that overlaps it.
 */
export interface Memory {
  /** The last value made under `slot`, if its inputs were the same; else a new one. */
  latest<T>(slot: string, inputs: unknown, make: () => T | Promise<T>): Promise<T>;
  /** A value from among the most recently used, which together stay within a budget. */
  recent<T>(inputs: unknown, sizeBytes: number, make: () => Promise<T>): Promise<T>;
  /** A memory that starts with this one's latest values, and displaces none of them. */
  branch(): Memory;
}

const RECENT_BUDGET_BYTES = 256e6;
const RECENT_ENTRIES = 64;

export function createMemory(slots = new Map<string, { key: string; value: unknown }>()): Memory {
  const recents = new Map<string, { sizeBytes: number; value: unknown }>();

  function trim(): void {
    let totalBytes = [...recents.values()].reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
    for (const [key, { sizeBytes }] of recents) {
      if (recents.size === 1 || (totalBytes <= RECENT_BUDGET_BYTES && recents.size <= RECENT_ENTRIES)) return;
      recents.delete(key);
      totalBytes -= sizeBytes;
    }
  }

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
      const entry = recents.get(key) ?? { sizeBytes, value: await make() };
      recents.delete(key);
      recents.set(key, entry);
      trim();
      return entry.value as T;
    },
    branch: () => createMemory(new Map(slots)),
  };
}

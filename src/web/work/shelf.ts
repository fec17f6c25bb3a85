// The browser's own storage: a record for each piece of work, and each file once.
import { clear, createStore, del, delMany, getMany, keys, set, setMany, type UseStore } from 'idb-keyval';
import { messageOf } from '../../base/errors.js';
import { blobKeysOf, parseRecord, type Recorded, type WorkRecord } from './record.js';

const WORK = 'work ';
const FILE = 'file ';

/** One piece of saved work, or why it cannot be opened. */
export type Slot = { id: string; record: WorkRecord } | { id: string; record?: undefined; fault: string };

let database: UseStore | undefined;
const shelf = (): UseStore => (database ??= createStore('forestwave', 'saved-work'));

/** One tab at a time, or one could sweep away a file that another is about to name. */
function alone<T>(work: () => Promise<T>): Promise<T> {
  return navigator.locks ? (navigator.locks.request('forestwave shelf', work) as Promise<T>) : work();
}

async function keysOf(kind: string): Promise<string[]> {
  const all = await keys<string>(shelf());
  return all.filter((key) => key.startsWith(kind)).map((key) => key.slice(kind.length));
}

/** The newest first. */
export async function readSlots(): Promise<Slot[]> {
  const ids = await keysOf(WORK);
  const values = await getMany(
    ids.map((id) => WORK + id),
    shelf(),
  );
  const slots = ids.map((id, i): Slot => {
    try {
      return { id, record: parseRecord(values[i]) };
    } catch (error) {
      return { id, fault: messageOf(error) };
    }
  });
  return slots.sort((a, b) => (b.record?.savedMs ?? 0) - (a.record?.savedMs ?? 0));
}

export async function readBlobs(record: WorkRecord): Promise<Map<string, Blob>> {
  const wanted = blobKeysOf(record);
  const found = await getMany<Blob | undefined>(
    wanted.map((key) => FILE + key),
    shelf(),
  );
  return new Map(wanted.flatMap((key, i) => (found[i] ? [[key, found[i]]] : [])));
}

/** Deletes the files that no work names. A record that cannot be read may name any. */
async function sweep(): Promise<void> {
  const slots = await readSlots();
  if (slots.some(({ record }) => !record)) return;
  const named = new Set(slots.flatMap(({ record }) => blobKeysOf(record as WorkRecord)));
  const unnamed = (await keysOf(FILE)).filter((key) => !named.has(key));
  await delMany(
    unnamed.map((key) => FILE + key),
    shelf(),
  );
}

/** The settings go first, so that they are safe while files are copied. Gives whether there was room for the files. */
export function writeSlot(id: string, { record, blobs }: Recorded): Promise<boolean> {
  return alone(async () => {
    await set(WORK + id, record, shelf());
    await sweep();
    const kept = new Set(await keysOf(FILE));
    const fresh = [...blobs].filter(([key]) => !kept.has(key));
    return setMany(
      fresh.map(([key, blob]) => [FILE + key, blob]),
      shelf(),
    ).then(
      () => true,
      () => false,
    );
  });
}

export function deleteSlot(id: string): Promise<void> {
  return alone(() => del(WORK + id, shelf()).then(sweep));
}

export function clearShelf(): Promise<void> {
  return alone(() => clear(shelf()));
}

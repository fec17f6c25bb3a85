// A stored format. A change needs a new version, a migration, and a fixture beside test/fixtures/saved-work/.
import * as z from 'zod';
import { InputError } from '../../base/errors.js';
import { isUrl } from '../../base/files.js';
import { isRecord } from '../../base/records.js';
import { isLayerKey } from '../../layers/all.js';
import type { Calibration } from '../../planning/calibration/types.js';
import { parseScenario } from '../../scenario/parse.js';
import type { Scenario } from '../../scenario/schema.js';
import { shareableScenario } from '../../scenario/shareable.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';
import { areaOfName } from '../download/protocol.js';
import { type Catalogue, localPaths } from '../files/catalogue.js';
import type { Work } from '../state/computed.js';
import { SAMPLE_PATHS } from '../state/sample.js';
import type { State } from '../state/state.js';
import { parseViewSettings } from '../state/view-settings.js';
import { rounded } from '../ui/format.js';
import { belongingTo } from './belongings.js';

const RECORD_VERSION = 1;
/** Of one layer. The browser copies what it keeps, and more would hold up every save behind it. */
export const MOST_KEPT_BYTES = 500e6;

/** A file is the key of a blob, or its address on the page's own host, or neither where it was not kept. */
const fileSchema = z.object({ name: z.string(), key: z.string().optional(), url: z.string().optional() });
const workSchema = z.object({ scenario: z.unknown(), files: z.array(fileSchema) });
const recordSchema = workSchema.extend({
  version: z.literal(RECORD_VERSION),
  savedMs: z.number(),
  title: z.string(),
  /** The page's fragment at that moment, which follows a change a little later. */
  address: z.string(),
  options: z.array(workSchema.extend({ name: z.string() })),
  /** The layers that gave way when the mast was moved off them. */
  setAside: workSchema.extend({ keys: z.array(z.string()) }).optional(),
  view: z.unknown(),
  allowedOrigins: z.array(z.string()),
  wantsRadius: z.boolean(),
  readingsPath: z.string().optional(),
  calibration: z.custom<Calibration>(isRecord).optional(),
  residuals: z.enum(['beforeDb', 'afterDb']),
});

export type WorkRecord = z.output<typeof recordSchema>;
type StoredWork = z.output<typeof workSchema>;

export interface Recorded {
  record: WorkRecord;
  blobs: Map<string, Blob>;
  /** The paths whose files are left out for their size. */
  tooLarge: string[];
}

const keys = new WeakMap<Blob, string>();

export const randomKey = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

function keyOf(blob: Blob): string {
  if (!keys.has(blob)) keys.set(blob, randomKey());
  return keys.get(blob) as string;
}

function pathsOf(scenario: Scenario, readingsPath?: string): string[] {
  return [...localPaths(scenario), ...(readingsPath && !isUrl(readingsPath) ? [readingsPath] : [])];
}

function titleOf({ name, transmitter }: Scenario): string {
  const { lat, lon, frequencyKHz } = transmitter;
  const power = `${rounded(powerKwOfTransmitter(transmitter), 4)} kW`;
  return [name ?? transmitter.name ?? `${lat}, ${lon}`, `${frequencyKHz} kHz`, power].join(' · ');
}

/** Only the files that the work names are kept, and no URL's password or signed query. */
export function recordOf(state: State, address: string, savedMs: number): Recorded {
  const blobs = new Map<string, Blob>();
  const tooLarge = new Set<string>();
  function stored({ scenario, files }: Work, readingsPath?: string): StoredWork {
    const entries = new Map<string, z.output<typeof fileSchema>>();
    for (const path of pathsOf(scenario, readingsPath)) {
      const own = belongingTo(path, files.keys()).map((name) => ({ name, entry: files.get(name) as Blob | string }));
      const fits = own.reduce((sum, { entry }) => sum + (entry instanceof Blob ? entry.size : 0), 0) <= MOST_KEPT_BYTES;
      if (!fits) tooLarge.add(path);
      for (const { name, entry } of own) {
        if (typeof entry === 'string') entries.set(name, { name, url: entry });
        else if (fits) {
          blobs.set(keyOf(entry), entry);
          entries.set(name, { name, key: keyOf(entry) });
        } else if (!entries.has(name)) entries.set(name, { name });
      }
    }
    return { scenario: shareableScenario(scenario), files: [...entries.values()] };
  }
  const { scenario, options, view, allowedOrigins, wantsRadius = false, readingsPath, calibration, residuals } = state;
  const { setAside, files } = state;
  const record: WorkRecord = {
    version: RECORD_VERSION,
    savedMs,
    title: titleOf(scenario),
    address,
    ...stored(state, readingsPath),
    options: options.map((option) => ({ name: option.name, ...stored(option) })),
    setAside: setAside && { keys: setAside.keys, ...stored({ scenario: setAside.scenario, files }) },
    view,
    allowedOrigins: [...allowedOrigins],
    wantsRadius,
    readingsPath: pathsOf(scenario, readingsPath).find((path) => path === readingsPath),
    calibration: calibration && { ...calibration, scenario: shareableScenario(calibration.scenario) },
    residuals,
  };
  return { record, blobs, tooLarge: [...tooLarge] };
}

export function parseRecord(value: unknown): WorkRecord {
  if (isRecord(value) && Number(value.version) > RECORD_VERSION) {
    throw new InputError('It was saved by a newer release of Forestwave. Update to open it.');
  }
  const { data } = recordSchema.safeParse(value);
  if (!data) throw new InputError('It is damaged.');
  return data;
}

export function blobKeysOf(record: WorkRecord): string[] {
  const works = [record, ...record.options, ...(record.setAside ? [record.setAside] : [])];
  return [...new Set(works.flatMap(({ files }) => files.flatMap(({ key }) => key ?? [])))];
}

/**
 * The work in a record. A layer that has lost any of its files loses them all, so that the page asks for it again.
 * @param hosted What the page's host offers now. Under the same name, that may be another scenario's file.
 */
export function stateOf(record: WorkRecord, blobs: ReadonlyMap<string, Blob>, hosted: Catalogue): Partial<State> {
  for (const [key, blob] of blobs) keys.set(blob, key);
  function restored(work: StoredWork, readingsPath?: string): Work {
    const scenario = parseScenario(work.scenario);
    const paths = pathsOf(scenario, readingsPath);
    const files = new Map(hosted);
    for (const path of paths.filter((each) => !SAMPLE_PATHS.includes(each))) {
      for (const name of belongingTo(path, hosted.keys())) files.delete(name);
    }
    const entries = new Map(
      work.files.map(({ name, key, url }) => {
        // A download's name follows from its bytes. Whether the server still has the present one, the page asks.
        const holds = url && (hosted.get(name) === url || (work !== record && areaOfName(name)));
        return [name, holds ? url : blobs.get(key ?? '')];
      }),
    );
    const groups = paths.map((path) => belongingTo(path, entries.keys()));
    const isWhole = (names: string[]): boolean => names.every((name) => entries.get(name));
    for (const name of groups.filter((names) => !isWhole(names)).flat()) files.delete(name);
    for (const name of groups.filter(isWhole).flat()) files.set(name, entries.get(name) as Blob | string);
    return { scenario, files };
  }
  const { allowedOrigins, wantsRadius, calibration, residuals } = record;
  const work = restored(record, record.readingsPath);
  const hasReadings = belongingTo(record.readingsPath ?? '?', work.files.keys()).length > 0;
  function withSetAside(stored: NonNullable<WorkRecord['setAside']>): Partial<State> {
    const { scenario, files } = restored(stored);
    const dropped = [...files].filter(([, entry]) => entry instanceof Blob);
    return {
      setAside: { keys: stored.keys.filter(isLayerKey), scenario },
      files: new Map([...dropped, ...work.files]),
    };
  }
  return {
    ...work,
    ...(record.setAside && withSetAside(record.setAside)),
    options: record.options.map((option) => ({ name: option.name, ...restored(option) })),
    view: parseViewSettings(record.view),
    allowedOrigins,
    wantsRadius,
    residuals,
    ...(hasReadings && { readingsPath: record.readingsPath, calibration }),
  };
}

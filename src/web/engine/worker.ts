import { expose, transfer } from 'comlink';
import { InputError, messageOf } from '../../base/errors.js';
import type { Progress, RunOptions } from '../../base/progress.js';
import type { Prediction } from '../../coverage/types.js';
import { browserGdal } from '../../host/browser-gdal.js';
import { browserPlatform } from '../../host/browser-platform.js';
import { type HostSession, openSession } from '../../host/session.js';
import { type Access, catalogueStore } from './file-store.js';
import { withBandsToGive } from './hand-over.js';
import { JOBS, type JobName } from './jobs.js';

const PROGRESS_EVERY_MS = 80;

/** An error crosses to the page as data, since a copy of the object would lose its class and key. */
type Outcome = { value: unknown } | { message: string; key?: string; badInput: boolean };

let access: Access = { files: new Map(), allowedOrigins: [] };
let session: HostSession;
let report: (id: number, progress: Progress) => void;
const running = new Map<number, AbortController>();

function progressOf(id: number): (progress: Progress) => void {
  let nextMs = 0;
  return (progress) => {
    if (performance.now() < nextMs) return;
    nextMs = performance.now() + PROGRESS_EVERY_MS;
    report(id, progress);
  };
}

const coordinator = {
  start(builtinUrl: string, onProgress: typeof report): void {
    const files = { ...catalogueStore(() => access), gdal: browserGdal(new URL('../gdal/', builtinUrl)) };
    session = openSession({ ...browserPlatform({ builtinUrl }), files });
    report = onProgress;
  },

  /** A blob is a new object after each crossing, so only the page can tell whether the files have changed. */
  setAccess(next: Access, changed: boolean): void {
    access = next;
    if (changed) session.forget();
  },

  async run(id: number, name: JobName, input: unknown): Promise<Outcome> {
    const controller = new AbortController();
    running.set(id, controller);
    const job = JOBS[name] as (session: HostSession, input: unknown, options: RunOptions) => Promise<unknown>;
    try {
      const made = await job(session, input, { signal: controller.signal, onProgress: progressOf(id) });
      if (name !== 'predict') return { value: made };
      const { value, buffers } = withBandsToGive(made as Prediction);
      return transfer({ value }, buffers);
    } catch (error) {
      const badInput = error instanceof InputError;
      return { message: messageOf(error), key: badInput ? error.key : undefined, badInput };
    } finally {
      running.delete(id);
    }
  },

  cancel(id: number): void {
    running.get(id)?.abort();
  },
};

export type Coordinator = typeof coordinator;

expose(coordinator);

import { proxy, wrap } from 'comlink';
import { InputError } from '../../base/errors.js';
import type { Progress, RunOptions } from '../../base/progress.js';
import { type Catalogue, onlyAddsTo } from '../files/catalogue.js';
import type { Access } from './file-store.js';
import type { JobInput, JobName, JobOutput } from './jobs.js';
import type { Coordinator } from './worker.js';

export const BUILTIN_URL = new URL('layers/', document.baseURI).href;

/** The page's end of the worker in which all predicting is done. */
export interface WorkerClient {
  /** Holds for every job started after it. */
  setAccess(access: Access): void;
  /** Once `signal` is aborted this rejects, and never resolves. */
  run<Name extends JobName>(name: Name, input: JobInput<Name>, options?: RunOptions): Promise<JobOutput<Name>>;
}

export function startWorker(): WorkerClient {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const coordinator = wrap<Coordinator>(worker);
  const jobs = new Map<number, { onProgress?: (progress: Progress) => void; fail(error: unknown): void }>();
  let files: Catalogue = new Map();
  let lastId = 0;
  let death: Error | undefined;

  worker.addEventListener('error', (event) => {
    event.preventDefault();
    death = new Error(`The prediction stopped (${event.message || 'its program did not load'}). Reload the page.`);
    for (const job of jobs.values()) job.fail(death);
  });
  coordinator.start(
    BUILTIN_URL,
    proxy((id: number, progress: Progress) => jobs.get(id)?.onProgress?.(progress)),
  );

  return {
    setAccess(access) {
      coordinator.setAccess(access, !onlyAddsTo(files, access.files));
      files = access.files;
    },
    async run<Name extends JobName>(name: Name, input: JobInput<Name>, options: RunOptions = {}) {
      const { signal, onProgress } = options;
      signal?.throwIfAborted();
      if (death) throw death;
      const id = ++lastId;
      const failed = new Promise<never>((_, fail) => jobs.set(id, { onProgress, fail }));
      const cancel = (): void => {
        coordinator.cancel(id);
        jobs.get(id)?.fail(signal?.reason);
        jobs.delete(id);
      };
      signal?.addEventListener('abort', cancel);
      try {
        const outcome = await Promise.race([coordinator.run(id, name, input), failed]);
        signal?.throwIfAborted();
        if ('value' in outcome) return outcome.value as JobOutput<Name>;
        throw outcome.badInput ? new InputError(outcome.message, outcome.key) : new Error(outcome.message);
      } finally {
        signal?.removeEventListener('abort', cancel);
        jobs.delete(id);
      }
    },
  };
}

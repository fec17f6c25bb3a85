import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import type { SolverThread } from '../base/platform.js';
import { packagePath } from './package-files.js';

/** Started ahead of need, and not yet taken. */
const spares = new Set<Worker>();

function startWorker(): Worker {
  // The host's own flags, such as --input-type or a loader, are not the solver's.
  return new Worker(packagePath('dist/cli/start-worker.cjs'), { execArgv: [] });
}

/** Under `ulimit -v`, a thread that finds no addresses ends the whole process. */
function hasFewAddresses(): boolean {
  return process.platform === 'linux' && /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'utf8'));
}

/** Lets the next thread load while this one does. If it is never asked for, it keeps no process alive. */
export function startThreadEarly(): void {
  try {
    if (hasFewAddresses()) return;
    const worker = startWorker();
    const forget = (): boolean => spares.delete(worker);
    worker.on('error', forget).on('exit', forget).unref();
    spares.add(worker);
  } catch {
    // Threads may be forbidden. A small run needs none, and a large one will say so.
  }
}

export function startThread(): SolverThread {
  const [worker = startWorker()] = spares;
  spares.delete(worker);
  return {
    takesChores: true,
    post: (message, transfer) => worker.postMessage(message, transfer),
    listen(onMessage, onDeath) {
      worker.on('message', onMessage);
      worker.on('error', (error) => onDeath(error.message));
      worker.on('exit', (code) => onDeath(`exit code ${code}`));
    },
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    stop() {
      worker.removeAllListeners('exit');
      void worker.terminate();
    },
  };
}

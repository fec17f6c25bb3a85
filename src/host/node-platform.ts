import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { createDeflate, deflate } from 'node:zlib';
import type { Platform, SolverThread } from '../base/platform.js';
import { nodeFiles } from './node-files.js';
import { packagePath, readBuiltin } from './package-files.js';

const deflateOnPool = promisify(deflate);

/** zlib comes back to this thread each time that its output is full, so there is room for a whole piece. */
async function deflatePieces(pieces: AsyncIterable<Uint8Array>): Promise<Uint8Array[]> {
  const stream = createDeflate({ level: 1, chunkSize: 1 << 22 });
  const out: Uint8Array[] = [];
  stream.on('data', (bytes) => out.push(bytes));
  try {
    for await (const piece of pieces) stream.write(piece);
    await once(stream.end(), 'end');
    return out;
  } finally {
    stream.destroy();
  }
}

function startThread(): SolverThread {
  // The host's own flags, such as --input-type or a loader, are not the solver's.
  const worker = new Worker(packagePath('dist/node/solver-worker.js'), { execArgv: [] });
  return {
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

export function nodePlatform(): Platform {
  return {
    files: nodeFiles,
    readBuiltin,
    deflate: (bytes) => deflateOnPool(bytes, { level: 1, chunkSize: 1 << 18 }),
    deflatePieces,
    cores: availableParallelism(),
    startThread,
  };
}

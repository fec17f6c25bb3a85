import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { createDeflate, deflate } from 'node:zlib';
import type { Platform } from '../base/platform.js';
import { nodeFiles } from './node-files.js';
import { startThread } from './node-threads.js';
import { readBuiltin } from './package-files.js';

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

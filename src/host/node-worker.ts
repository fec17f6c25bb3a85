import { parentPort } from 'node:worker_threads';
import { deflateSync } from 'node:zlib';
import { INDEX_PIXELS } from '../coverage/gridding/pixel-index.js';
import { serveTasks } from '../coverage/solving/messages.js';
import { jobRunner } from '../coverage/solving/service.js';
import { bandCompressor } from '../export/geotiff/band.js';

const compressBand = bandCompressor(async (bytes) => deflateSync(bytes, { level: 1, chunkSize: 1 << 17 }), 1);
const tasks = { solve: jobRunner(), [INDEX_PIXELS.name]: INDEX_PIXELS.here, [compressBand.name]: compressBand.here };

parentPort?.on(
  'message',
  serveTasks(tasks, (reply, transfer) => parentPort?.postMessage(reply, transfer)),
);

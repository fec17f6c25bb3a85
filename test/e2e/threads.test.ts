import { Worker } from 'node:worker_threads';
import { describe, expect, it } from 'vitest';
import { createPredictor } from '../../src/coverage/predictor.js';
import { nodePlatform } from '../../src/host/node-platform.js';
import { openSession } from '../../src/host/session.js';
import { createSession, predict, sampleScenario } from '../../src/node.js';

const sample = { ...(await sampleScenario()), radials: 180, stepM: 500, pixelM: 4000 };
const bytesOf = ({ field }) => Buffer.concat(field.bands.map(({ values }) => Buffer.from(values.buffer)));

describe('threads', () => {
  it('do not change the result by one bit', async () => {
    const alone = bytesOf(await predict(sample, { threads: 1 }));
    for (const threads of [2, 3]) expect(bytesOf(await predict(sample, { threads })).equals(alone)).toBe(true);
  });

  it.each([{}, { crs: 'EPSG:3067', outputs: ['phase'] }])(
    'take their chores, and change no file, given %o',
    async (change) => {
      const real = nodePlatform();
      const asked = new Map();
      const done = new Set();
      const startThread = () => {
        const thread = real.startThread();
        const post = (request, transfer) => {
          asked.set(request.id, request.task);
          thread.post(request, transfer);
        };
        const listen = (onMessage, onDeath) =>
          thread.listen((reply) => {
            done.add(reply.failure ?? asked.get(reply.id));
            onMessage(reply);
          }, onDeath);
        return { ...thread, post, listen };
      };
      const checksumsWith = async (threads) => {
        const session = openSession({ ...real, startThread }, { threads });
        const files = await (await session.predict({ ...sample, ...change })).files();
        session.close();
        return JSON.parse(files.find(({ name }) => name === 'summary.json').content).sha256;
      };
      const alone = await checksumsWith(1);
      expect(Object.keys(alone)).toContain('field-strength.tif');
      expect(await checksumsWith(3)).toEqual(alone);
      expect([...done].sort()).toEqual(['compress band', 'index pixels', 'solve']);
    },
  );

  it('fail the run with a message when one dies, and are replaced for the next', async () => {
    const real = nodePlatform();
    let doomed = true;
    const dying = () => {
      const worker = new Worker(`require('worker_threads').parentPort.on('message', () => process.exit(9))`, {
        eval: true,
      });
      const listen = (_, onDeath) => worker.on('exit', (code) => onDeath(`exit code ${code}`));
      return { post: (message) => worker.postMessage(message), listen, setBusy() {}, stop: () => worker.terminate() };
    };
    const startThread = () => {
      const thread = doomed ? dying() : real.startThread();
      doomed = false;
      return thread;
    };
    const predictor = createPredictor({ ...real, startThread }, { threads: 2 });
    await expect(predictor.predict(sample)).rejects.toThrow(/solver thread died \(exit code 9\)/);
    expect((await predictor.predict(sample)).field.bands).toHaveLength(12);
    predictor.close();
  });

  it('stops an aborted run, and finishes one that overlaps it', async () => {
    const session = createSession({ threads: 2 });
    const controller = new AbortController();
    const onProgress = ({ stage, fraction }) => stage === 'Propagating' && fraction > 0.2 && controller.abort();
    const [aborted, kept] = await Promise.allSettled([
      session.predict(sample, { signal: controller.signal, onProgress }),
      session.predict(sample),
    ]);
    expect(aborted.reason.name).toBe('AbortError');
    expect(bytesOf(kept.value).equals(bytesOf(await predict(sample)))).toBe(true);
    session.close();
  });
});

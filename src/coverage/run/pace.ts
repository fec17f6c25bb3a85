import { giveWay } from '../../base/give-way.js';
import type { RunOptions } from '../../base/progress.js';

/** Reports progress from a long loop, and throws if the run has been aborted. */
export type Pace = (stage: string, fraction: number) => Promise<void>;

/** An abort arrives as an event, which a thread hears only when its loop gives way. */
const GIVE_WAY_MS = 30;

export function createPace({ signal, onProgress }: RunOptions): Pace {
  let dueMs = performance.now() + GIVE_WAY_MS;
  return async (stage, fraction) => {
    onProgress?.({ stage, fraction });
    if (signal && performance.now() >= dueMs) {
      await giveWay();
      dueMs = performance.now() + GIVE_WAY_MS;
    }
    signal?.throwIfAborted();
  };
}

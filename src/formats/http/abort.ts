const callbacks = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls back when `signal` aborts, until the returned function is called. All callers share one listener, since Node
 * warns of a leak at the eleventh.
 */
export function whenAborted(signal: AbortSignal | undefined, callback: () => void): () => void {
  if (!signal) return () => undefined;
  signal.throwIfAborted();
  const waiting = callbacks.get(signal) ?? new Set();
  if (!callbacks.has(signal)) {
    callbacks.set(signal, waiting);
    signal.addEventListener('abort', () => {
      for (const each of waiting) each();
    });
  }
  waiting.add(callback);
  return () => waiting.delete(callback);
}

export function pause(waitMs: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const release = whenAborted(signal, () => {
      clearTimeout(timer);
      reject(signal?.reason);
    });
    const timer = setTimeout(() => {
      release();
      resolve();
    }, waitMs);
  });
}

/** Gives a function that starts a turn: it aborts the turn before, and gives the new turn's signal. */
export function latestOnly(): () => AbortSignal {
  let current: AbortController | undefined;
  return () => {
    current?.abort();
    current = new AbortController();
    return current.signal;
  };
}

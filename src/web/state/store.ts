export interface Store<State> {
  get(): State;
  set(change: Partial<State>): void;
  /** Calls `react` now, and again whenever any of the selected values is no longer the same object. */
  watch<Values extends [unknown, ...unknown[]]>(
    select: (state: State) => Values,
    react: (...values: Values) => void,
  ): void;
  /** The same store, for a part of the page that goes away: its watchers end with `signal`. */
  until(signal: AbortSignal): Store<State>;
}

export function createStore<State extends object>(initial: State): Store<State> {
  let state = initial;
  let notifying = false;
  const watchers = new Set<() => void>();

  function notify(): void {
    notifying = true;
    try {
      // A watcher may set the state in its turn; the others then see only where it ends up.
      for (let seen: State | undefined; seen !== state; ) {
        seen = state;
        for (const watcher of watchers) watcher();
      }
    } finally {
      notifying = false;
    }
  }

  const storeUntil = (end?: AbortSignal): Store<State> => ({
    get: () => state,
    set(change) {
      state = { ...state, ...change };
      if (!notifying) notify();
    },
    watch(select, react) {
      let last = select(state);
      const watcher = (): void => {
        const values = select(state);
        if (values.every((value, i) => Object.is(value, last[i]))) return;
        last = values;
        react(...values);
      };
      watchers.add(watcher);
      end?.addEventListener('abort', () => watchers.delete(watcher));
      react(...last);
    },
    until: (signal) => storeUntil(end ? AbortSignal.any([end, signal]) : signal),
  });
  return storeUntil();
}

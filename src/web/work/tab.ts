// Which saved work is this tab's. Each tab writes to a slot of its own, so that none overwrites another's.

const OWN_KEY = 'forestwave work';
const CHOSEN_KEY = 'forestwave chosen';

/** A browser that refuses storage throws at the very mention of it. */
function inSession<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export function lastVisit(): { ownId?: string; chosen: boolean; reloaded: boolean } {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const chosen = Boolean(inSession((storage) => storage.getItem(CHOSEN_KEY)));
  inSession((storage) => storage.removeItem(CHOSEN_KEY));
  const ownId = inSession((storage) => storage.getItem(OWN_KEY)) ?? undefined;
  return { ownId, chosen, reloaded: navigation?.type === 'reload' };
}

let letGo: (() => void) | undefined;
/** The page before a reload lets go of its slot a moment after it ends. */
const RETRY = { times: 4, afterMs: 100 };

function tryLock(id: string): Promise<boolean> {
  return new Promise((settle) => {
    const keep = (lock: Lock | null): Promise<void> | undefined => {
      settle(Boolean(lock));
      if (!lock) return undefined;
      letGo?.();
      return new Promise((release) => {
        letGo = release;
      });
    };
    navigator.locks.request(`forestwave work ${id}`, { ifAvailable: true }, keep).catch(() => settle(false));
  });
}

/** Makes a slot this tab's, for as long as the page lives. False where another tab has it. */
export async function hold(id: string): Promise<boolean> {
  inSession((storage) => storage.setItem(OWN_KEY, id));
  for (let tries = 0; tries <= RETRY.times; tries++) {
    if (!navigator.locks || (await tryLock(id))) return true;
    await new Promise((wake) => setTimeout(wake, RETRY.afterMs));
  }
  return false;
}

/** Loads the page again, on the work in a slot; afresh, where the slot is empty. */
export function reopenOn(id: string): void {
  inSession((storage) => {
    storage.setItem(OWN_KEY, id);
    storage.setItem(CHOSEN_KEY, 'yes');
  });
  history.replaceState(null, '', location.pathname + location.search);
  location.reload();
}

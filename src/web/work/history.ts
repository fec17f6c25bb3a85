import type { State, UndoHistory } from '../state/state.js';
import { createStore, type Store } from '../state/store.js';

/** A change to any of these is a step. */
export const EDITED = ['scenario', 'files', 'options', 'readingsPath'] as const;
/** These follow from the edits in their own time, and go back with them. */
const FOLLOWING = ['calibration', 'setAside'] as const;

const MOST_STEPS = 200;

type Step = Pick<State, (typeof EDITED)[number] | (typeof FOLLOWING)[number] | 'wantsRadius'>;

function stepOf({ scenario, files, options, readingsPath, calibration, setAside, wantsRadius }: State): Step {
  return { scenario, files, options, readingsPath, calibration, setAside, wantsRadius };
}

/**
 * Undo and redo. A step is all that follows from one act of the user's: the whole of a drag, and whatever the page
 * then changes by itself, such as a radius or a transmitter's name.
 */
export class History implements UndoHistory {
  readonly can = createStore({ undo: false, redo: false });
  private readonly store: Store<State>;
  private readonly past: Step[] = [];
  private readonly future: Step[] = [];
  private present: Step;
  private acted = false;

  constructor(store: Store<State>) {
    this.store = store;
    this.present = stepOf(store.get());
    store.watch(
      (state) => [state.scenario, ...[...EDITED, ...FOLLOWING].map((key) => state[key])],
      () => this.follow(),
    );
  }

  /** The user has done something, so the next change is a new step. */
  act(): void {
    if (!this.store.get().dragging) this.acted = true;
  }

  undo(): void {
    this.move(this.past, this.future);
  }

  redo(): void {
    this.move(this.future, this.past);
  }

  private follow(): void {
    const now = stepOf(this.store.get());
    const edited = EDITED.some((key) => now[key] !== this.present[key]);
    if (edited && this.acted) {
      this.acted = false;
      this.past.push(this.present);
      if (this.past.length > MOST_STEPS) this.past.shift();
      this.future.length = 0;
      this.tell();
    }
    // To ask for a radius is the start of the next step, and no part of this one.
    this.present = edited ? now : { ...now, wantsRadius: this.present.wantsRadius };
  }

  private move(from: Step[], to: Step[]): void {
    if (!from.length || this.store.get().dragging) return;
    to.push(this.present);
    this.present = from.pop() as Step;
    this.acted = false;
    this.store.set(this.present);
    this.tell();
  }

  private tell(): void {
    this.can.set({ undo: this.past.length > 0, redo: this.future.length > 0 });
  }
}

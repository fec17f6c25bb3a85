import { messageOf } from '../../base/errors.js';
import { linkFragment } from '../state/link.js';
import { SAMPLE_SCENARIO } from '../state/sample.js';
import type { State, WorkKeeper } from '../state/state.js';
import type { Store } from '../state/store.js';
import { toast } from '../ui/toast.js';
import { chooseSlot, holdsScenario } from './choose-slot.js';
import { EDITED } from './history.js';
import { MOST_KEPT_BYTES, randomKey, recordOf, stateOf } from './record.js';
import { readBlobs, readSlots, type Slot, writeSlot } from './shelf.js';
import { hold, lastVisit } from './tab.js';

const WHERE = 'under Export, in Saved work';
const CURE = 'Export a project to keep it all.';
const KEPT = [...EDITED, 'calibration', 'setAside', 'view', 'residuals', 'allowedOrigins'] as const;

export class Keeper implements WorkKeeper {
  id = randomKey();
  /** Whether there is anything to keep. A link or sample that was only looked at is not. */
  private worthKeeping = false;
  private stopped = false;
  private saving: Promise<void> = Promise.resolve();
  private waiting?: { id: string; state: State };
  private readonly warned = new Set<string>();

  /** The page's first state, with the saved work that it should go on with. */
  async restore(first: State): Promise<State> {
    const visit = lastVisit();
    const given = first.scenario === SAMPLE_SCENARIO ? undefined : first.scenario;
    // Storage that is refused is spoken of when there is something to keep.
    const slots = await readSlots().catch((): Slot[] => []);
    const slot = chooseSlot(slots, { ...visit, address: location.hash, given });
    const saved = slot && (await this.open(slot, first, slot.id === visit.ownId));
    if (saved) {
      // The tab or the server still has the passwords and signed queries that the slot lacks.
      const state = given && holdsScenario(slot, given) ? { ...saved, scenario: given } : saved;
      // Or a reload would go back to the served scenario.
      const leavesServed = given && !location.hash && JSON.stringify(given) !== JSON.stringify(state.scenario);
      if (leavesServed) {
        history.replaceState(null, '', linkFragment(state));
        return state;
      }
      // A link to the same scenario may show it another way.
      const isNewLink = location.hash && slot.record?.address !== location.hash;
      return isNewLink ? { ...state, view: first.view } : state;
    }
    if (given && !slot && slots.length && !visit.reloaded) toast(`Your earlier work is kept ${WHERE}.`);
    void hold(this.id);
    return first;
  }

  private async open(slot: Slot, first: State, isOwn: boolean): Promise<State | undefined> {
    try {
      if (!slot.record) throw new Error(slot.fault);
      const saved = stateOf(slot.record, await readBlobs(slot.record), first.files);
      // With no locks, only a tab's own slot is known to be free.
      const isFree = (isOwn || navigator.locks) && (await hold(slot.id));
      if (isFree) this.id = slot.id;
      else void hold(this.id);
      this.worthKeeping = Boolean(isFree);
      if (!isFree) toast('This is a copy of your last work. Changes here are kept apart from those in another tab.');
      else if (!isOwn) toast(`This is your last work. Start afresh ${WHERE}.`);
      const allowedOrigins = [...new Set([...first.allowedOrigins, ...slot.record.allowedOrigins])];
      return { ...first, ...saved, allowedOrigins };
    } catch (error) {
      toast(`Your saved work did not open. ${messageOf(error)} It is still ${WHERE}.`, 'lasting');
      return undefined;
    }
  }

  keep(store: Store<State>): void {
    let before = store.get();
    store.watch(
      (state) => [state.dragging, ...KEPT.map((key) => state[key])],
      (dragging, ..._kept) => {
        if (dragging) return;
        const state = store.get();
        this.worthKeeping ||= EDITED.some((key) => state[key] !== before[key]);
        before = state;
        if (this.worthKeeping && !this.stopped) this.save(state);
      },
    );
    // Before the listener that opens a pasted link.
    addEventListener('hashchange', () => this.setAside(), { capture: true });
  }

  setAside(): void {
    this.id = randomKey();
    this.worthKeeping = false;
    void hold(this.id);
  }

  stop(): Promise<void> {
    this.stopped = true;
    return this.saving;
  }

  /** One save at a time. Of the changes that come meanwhile, only the last is saved. */
  private save(state: State): void {
    if (this.waiting?.id === this.id) {
      this.waiting.state = state;
      return;
    }
    const turn = { id: this.id, state };
    this.waiting = turn;
    this.saving = this.saving.then(() => {
      if (this.waiting === turn) this.waiting = undefined;
      return this.write(turn.id, turn.state);
    });
  }

  private async write(id: string, state: State): Promise<void> {
    document.body.dataset.saved = 'not-yet';
    try {
      const recorded = recordOf(state, location.hash, Date.now());
      const { tooLarge } = recorded;
      if (tooLarge.length) {
        const cause = `Layers over ${MOST_KEPT_BYTES / 1e6} MB are not kept in this browser`;
        this.warnOnce(`${cause}, so a reload will ask for ${tooLarge.join(', ')} again. ${CURE}`);
      }
      if (!(await writeSlot(id, recorded))) {
        this.warnOnce(`This browser has no room for your files, so a reload will ask for them again. ${CURE}`);
      }
      if (!this.waiting) document.body.dataset.saved = 'yes';
    } catch {
      this.warnOnce(`This browser's storage is full or refused, so a reload will keep only the settings. ${CURE}`);
    }
  }

  private warnOnce(message: string): void {
    if (!this.warned.has(message)) toast(message, 'lasting');
    this.warned.add(message);
  }
}

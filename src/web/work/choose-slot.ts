import { isRecord } from '../../base/records.js';
import type { Scenario } from '../../scenario/schema.js';
import { shareableScenario } from '../../scenario/shareable.js';
import type { Slot } from './shelf.js';

/** How the page came to be opened. */
export interface Arrival {
  /** The slot that this tab used before. */
  ownId?: string;
  /** Whether the user has just chosen that slot, from the list of saved work. */
  chosen: boolean;
  reloaded: boolean;
  /** The address's fragment. */
  address: string;
  /** What a link or `serve` asks to be shown. */
  given?: Scenario;
}

/** Equal for equal scenarios, in whatever order their keys were set. */
function textOf(scenario: unknown): string {
  const inOrder = (record: object): object =>
    Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)));
  return JSON.stringify(scenario, (_, value) => (isRecord(value) ? inOrder(value) : value));
}

/** Whether a slot holds this scenario, but for the secrets that are never saved. */
export function holdsScenario(slot: Slot | undefined, scenario: Scenario): boolean {
  return textOf(slot?.record?.scenario) === textOf(shareableScenario(scenario));
}

/** The saved work to go on with, if any. A link or a served scenario always shows what it says. */
export function chooseSlot(slots: readonly Slot[], arrival: Arrival): Slot | undefined {
  const { ownId, chosen, reloaded, address, given } = arrival;
  const own = slots.find(({ id }) => id === ownId);
  if (chosen) return own;
  // A tab with a slot and nothing in it was started afresh.
  if (!given) return ownId ? own : slots[0];
  // The address had not yet followed the last change.
  if (reloaded && address && own?.record?.address === address) return own;
  const shows = (slot?: Slot): boolean => holdsScenario(slot, given);
  return shows(own) ? own : reloaded ? undefined : slots.find(shows);
}

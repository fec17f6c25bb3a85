import { messageOf } from '../../base/errors.js';
import { FIRST_RADIUS_KM, locateTransmitters } from '../../scenario/locate.js';
import { parseScenario } from '../../scenario/parse.js';
import type { Scenario, UnfinishedScenario } from '../../scenario/schema.js';
import { readBuiltin } from '../engine/builtin.js';
import { latestOnly } from '../engine/latest.js';
import { waitsForUser } from '../engine/runner.js';
import { toast } from '../ui/toast.js';
import { editScenario } from './edit.js';
import type { App } from './state.js';

/** A scenario from a file, with its places found. A missing radius must wait for the scenario's own files. */
export async function openedScenario(
  written: UnfinishedScenario,
): Promise<{ scenario: Scenario; wantsRadius: boolean; remarks: string[] }> {
  const remarks: string[] = [];
  const located = await locateTransmitters(written, readBuiltin, remarks);
  const scenario = parseScenario({ ...located, radiusKm: located.radiusKm ?? FIRST_RADIUS_KM });
  return { scenario, wantsRadius: located.radiusKm === undefined, remarks };
}

/** Chooses the radius whenever one is wanted, as soon as the scenario can run. */
export function keepRadius(app: App): void {
  const { store, engine } = app;
  const nextTurn = latestOnly();
  store.watch(
    (state) => [state.wantsRadius && !waitsForUser(state) && state.scenario],
    async (scenario) => {
      const signal = nextTurn();
      if (!scenario) return;
      try {
        const radiusKm = await engine.run('radius', scenario, { signal });
        editScenario(
          app,
          (draft) => Object.assign(draft, { radiusKm }),
          () => ({ wantsRadius: false }),
        );
        toast(`A radius of ${radiusKm} km was chosen, to hold the service at the lowest level.`);
      } catch (error) {
        if (signal.aborted) return;
        store.set({ wantsRadius: false });
        toast(`No radius could be chosen. ${messageOf(error)}`, 'error');
      }
    },
  );
}

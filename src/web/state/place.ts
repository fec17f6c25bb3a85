import type { Place } from '../../formats/builtin/places.js';
import { circleBounds } from '../../geo/geodesic.js';
import type { Transmitter } from '../../settings/transmitter.js';
import { readBuiltin } from '../engine/builtin.js';
import { editScenario } from './edit.js';
import { leaveSample } from './sample.js';
import type { App } from './state.js';
import { isSamePlace } from './stations.js';

/** The search's positions and the basemap's are rounded differently. */
const SAME_TOWN_M = 200;

export function goToPlace(app: App, { name, lat, lon }: Place): void {
  editScenario(
    app,
    (draft) => {
      leaveSample(draft);
      Object.assign(draft.transmitter, { name, lat, lon });
    },
    () => ({ probe: undefined }),
  );
}

async function isNamedAfterTown(transmitter: Transmitter): Promise<boolean> {
  const { loadTowns } = await import('../../formats/builtin/towns.js');
  const towns = await loadTowns(readBuiltin, circleBounds(transmitter, SAME_TOWN_M));
  return towns.some(({ name }) => name === transmitter.name);
}

/** A transmitter that took a town's name loses it on being moved from that town. */
export function keepPlaceName(app: App): void {
  const current = (): Transmitter => app.store.get().scenario.transmitter;
  let last = current();
  app.store.watch(
    ({ scenario }) => [scenario.transmitter],
    async (now) => {
      const was = last;
      last = now;
      if (!was.name || was.name !== now.name || isSamePlace(was, now)) return;
      // It may have gone to another town of that name.
      const [before, after] = await Promise.all([was, now].map((at) => isNamedAfterTown(at).catch(() => false)));
      if (before && !after && current().name === was.name) editScenario(app, (draft) => delete draft.transmitter.name);
    },
  );
}

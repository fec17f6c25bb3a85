import { scenarioAfresh } from '../files/open.js';
import { SAMPLE_SCENARIO } from '../state/sample.js';
import type { App } from '../state/state.js';
import { TERRAIN_SAMPLE } from '../state/terrain-sample.js';
import { button } from '../ui/buttons.js';
import { shownWhen } from './fields.js';

/** Offered only while the first sample is as it came, so that no work is lost to it. */
export function terrainSampleButton(app: App): HTMLElement {
  const open = (): void =>
    app.store.set({
      ...scenarioAfresh(TERRAIN_SAMPLE),
      view: { ...app.store.get().view, name: 'terrain-gain', levelDbuVPerM: undefined },
    });
  const untouched = JSON.stringify(SAMPLE_SCENARIO);
  return shownWhen(
    app,
    ({ scenario }) => JSON.stringify(scenario) === untouched,
    button('Open the terrain sample', open),
  );
}

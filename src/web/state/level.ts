import { studiesNight } from '../../maps/night-service.js';
import type { Scenario } from '../../scenario/schema.js';
import { levelIndex, levelSetting, oneLevel } from '../../settings/chosen-level.js';
import type { ServiceLevel } from '../../settings/levels.js';
import { editScenario } from './edit.js';
import { type App, type State, setView } from './state.js';

// The scenario holds the level that the user chose. The view holds the level on show: that one, or else an old link's,
// or else the first result's, so that the headline keeps its level through changes of power and site.

export function chooseLevel(app: App, level: ServiceLevel): void {
  editScenario(app, (draft) => {
    draft.level = levelSetting(level);
  });
}

/** Shows the scenario's level, however it came to change. */
export function keepLevel(app: App): void {
  let lastDbuVPerM: number | undefined;
  app.store.watch(
    ({ scenario }) => [scenario.level],
    (level) => {
      const isStale = app.store.get().view.levelDbuVPerM === lastDbuVPerM;
      lastDbuVPerM = fieldOf(level);
      if (lastDbuVPerM !== undefined || isStale) setView(app, { levelDbuVPerM: lastDbuVPerM });
    },
  );
}

function fieldOf(level: Scenario['level']): number | undefined {
  try {
    return level === undefined ? undefined : oneLevel(level, 'level').thresholdDbuVPerM;
  } catch {
    // The run reports the fault.
    return undefined;
  }
}

function levelOnShow({ result, view }: State): ServiceLevel | undefined {
  return result?.summary.levels[levelIndex(result.summary.levels, view.levelDbuVPerM)];
}

/** The scenario, made to lead with the level on show if it would not already. */
export function atLevelOnShow(scenario: Scenario, state: State): Scenario {
  const shown = levelOnShow(state);
  // Left to itself, the night's map has a usual level of its own.
  const isDefault = shown?.label === state.result?.summary.level.label && !studiesNight(scenario);
  const leads = scenario.level !== undefined || isDefault;
  return shown && !leads ? { ...scenario, level: levelSetting(shown) } : scenario;
}

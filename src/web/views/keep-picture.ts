import { areasAboveKm2 } from '../../coverage/gridding/area.js';
import type { Prediction } from '../../coverage/types.js';
import { type MapStyle, mapStyle } from '../../export/map-style.js';
import type { GridMap } from '../../geo/grid.js';
import { locateGrid } from '../../geo/grid-locator.js';
import { chosenOption } from '../options/pinned.js';
import type { ComputedPrediction } from '../state/computed.js';
import { keepLevel } from '../state/level.js';
import { type App, setView } from '../state/state.js';
import type { Drawing, Picture, Range } from './picture.js';
import { remembering } from './remember.js';
import { periodIndex } from './selection.js';
import { VIEWS } from './views.js';

const areas = remembering<Float32Array, number[]>(1);

const fitted = remembering<GridMap, MapStyle>(1);

/** How far either end of the values may stray from the colour scale before that is fitted anew. */
const SLACK_DB = 15;

/** A scale that followed every change would hide it: twice the power would give the very same colours. */
function steadyRange(last: Range | undefined, { field, summary }: Prediction): Range {
  const { min, max: brightest } = fitted(field, '', () => mapStyle('field', field.bands));
  const max = Math.max(brightest, 10 * Math.ceil(summary.levels[summary.levels.length - 1].thresholdDbuVPerM / 10));
  const stillFits = last && Math.abs(min - last[0]) <= SLACK_DB && Math.abs(max - last[1]) <= SLACK_DB;
  return stillFits ? last : [min, max];
}

async function pictureOf(drawing: Drawing, result: ComputedPrediction, view: Picture['view']): Promise<Picture> {
  const { grid, field } = drawing;
  const { scenario, summary } = result;
  const locator = await locateGrid(grid);
  const thresholds = summary.levels.map((level) => level.thresholdDbuVPerM);
  const areasKm2 = field ? areas(field, `${thresholds}`, () => areasAboveKm2(field, grid, locator, thresholds)) : [];
  return {
    ...drawing,
    view,
    locator,
    circles: drawing.circles ?? [{ centre: scenario.transmitter, radiusM: 1000 * scenario.radiusKm }],
    levels: areasKm2.map((areaKm2, i) => ({ ...summary.levels[i], areaKm2 })),
  };
}

/** Keeps the picture in step with the view. One that is not yet computed leaves the last in place. */
export function keepPicture(app: App): void {
  const { store } = app;
  let turn = 0;
  let fieldRange: Range | undefined;
  async function redraw(): Promise<void> {
    const state = store.get();
    const { result, plan, view } = state;
    if (!result) return;
    const period = periodIndex(result.field.bands.length, view.period);
    fieldRange = steadyRange(fieldRange, result);
    const drawing = VIEWS[view.name].draw({ result, plan, settings: view, period, fieldRange }, state);
    if (!drawing) return;
    const mine = ++turn;
    if ('message' in drawing) return store.set({ picture: undefined, lack: drawing });
    const picture = await pictureOf(drawing, result, view.name);
    if (mine === turn) store.set({ picture, lack: undefined });
  }
  keepLevel(app);
  // With no level chosen, the first prediction of the present scenario chooses one.
  store.watch(
    ({ result, scenario, view: { levelDbuVPerM } }) => [
      levelDbuVPerM === undefined && result?.scenario === scenario && result.summary,
    ],
    (summary) => summary && setView(app, { levelDbuVPerM: summary.level.thresholdDbuVPerM }),
  );
  store.watch((state) => {
    const { name, period, comparePeriod, levelDbuVPerM, timeOfDay } = state.view;
    const [compared, option] = name === 'comparison' ? [state.compared, chosenOption(state)] : [];
    return [state.result, state.plan?.network, name, period, comparePeriod, levelDbuVPerM, timeOfDay, compared, option];
  }, redraw);
}

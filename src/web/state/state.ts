import { InputError, messageOf } from '../../base/errors.js';
import type { Progress } from '../../base/progress.js';
import type { Prediction } from '../../coverage/types.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { Calibration } from '../../planning/calibration/types.js';
import type { Plan } from '../../planning/types.js';
import type { MapOutput, Scenario } from '../../scenario/schema.js';
import type { WorkerClient } from '../engine/client.js';
import type { Catalogue } from '../files/catalogue.js';
import type { Lack, Picture } from '../views/picture.js';
import type { Store } from './store.js';
import type { ViewSettings } from './view-settings.js';

export interface Problem {
  message: string;
  /** The scenario key at fault. */
  key?: string;
}

export interface Draft {
  scenario: Scenario;
  files: Catalogue;
}

/** What something was made from. */
interface Made extends Draft {
  /** A first look, soon to be refined. */
  coarse: boolean;
}

export interface Result extends Prediction, Made {
  /** Those that `maps` holds. */
  outputs: MapOutput[];
}

/** Every member is replaced whole, never changed in place. */
export interface State {
  /** What the controls show. It always passes the schema, but it may fail to run. */
  scenario: Scenario;
  files: Catalogue;
  /** The hosts that the user has agreed to read files from. */
  allowedOrigins: readonly string[];
  view: ViewSettings;
  /** The last good prediction. */
  result?: Result;
  /** Of the last good prediction; of the one before, while a run goes on. */
  plan?: Plan & Made;
  /** The last inputs that ran to the end, to go back to. */
  lastGood?: Draft;
  /** What the map shows, or what the chosen view lacks. */
  picture?: Picture;
  lack?: Lack;
  /** Why `scenario` did not run. */
  problem?: Problem;
  /** Present while a run goes on. */
  progress?: Progress;
  /** Present while an export is being made. */
  exporting?: Progress;
  dragging: boolean;
  /** The place whose radial is plotted. */
  probe?: LatLon;
  readingsPath?: string;
  calibration?: Calibration;
  /** Which of the calibration's errors the map shows. */
  residuals: 'beforeDb' | 'afterDb';
  onlineBasemap: boolean;
  /** Whether the settings cover the map, on a narrow screen. */
  settingsOpen: boolean;
}

export interface App {
  store: Store<State>;
  engine: WorkerClient;
}

export function problemOf(error: unknown): Problem {
  const message = messageOf(error);
  const key = error instanceof InputError ? error.key : undefined;
  // A message that names one of a layer's options as the cure belongs beside that option.
  const option = /--[a-z-]+-(legend|crs|unit|band|variable)\b/.exec(message)?.[1];
  return { message, key: key && option && !key.includes('.') ? `${key}.${option}` : key };
}

export function setView({ store }: App, change: Partial<ViewSettings>): void {
  store.set({ view: { ...store.get().view, ...change } });
}

/** For a part of the page that goes away: its watchers end with `signal`. */
export function until(app: App, signal: AbortSignal): App {
  const watch: App['store']['watch'] = (select, react, sooner) =>
    app.store.watch(select, react, sooner ? AbortSignal.any([signal, sooner]) : signal);
  return { ...app, store: { ...app.store, watch } };
}

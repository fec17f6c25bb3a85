import { InputError, messageOf } from '../../base/errors.js';
import type { Progress } from '../../base/progress.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { LayerKey } from '../../layers/all.js';
import type { Lack } from '../../maps/definition.js';
import type { Calibration } from '../../planning/calibration/types.js';
import type { Plan } from '../../planning/types.js';
import type { WorkerClient } from '../engine/client.js';
import type { Sketch } from '../ground/sketch-state.js';
import type { Picture } from '../views/picture.js';
import type { Compared, Computed, ComputedPrediction, PinnedOption, Work } from './computed.js';
import type { Store } from './store.js';
import type { ViewSettings } from './view-settings.js';

export interface Problem {
  message: string;
  /** The scenario key at fault. */
  key?: string;
}

/** The user's layers that gave way to the defaults, where a transmitter was moved off them. */
export interface SetAside {
  keys: LayerKey[];
  /** The last scenario that ran with them. */
  scenario: Work['scenario'];
}

/** Every member is replaced whole, never changed in place. The scenario passes the schema, but it may fail to run. */
export interface State extends Work {
  /** The hosts that the user has agreed to read files from. */
  allowedOrigins: readonly string[];
  options: readonly PinnedOption[];
  /** The work against the chosen option, as last computed. */
  compared?: Compared;
  view: ViewSettings;
  /** The last good prediction. */
  result?: ComputedPrediction;
  /** Of the last good prediction; of the one before, while a run goes on. */
  plan?: Plan & Computed;
  /** The last work that ran to the end. */
  lastGood?: Work;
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
  /** The scenario's radius only stands in, until one is chosen to hold the service. */
  wantsRadius?: boolean;
  setAside?: SetAside;
  /** The place whose radial is plotted. */
  probe?: LatLon;
  /** Present while an area of known ground is being drawn. */
  sketch?: Sketch;
  readingsPath?: string;
  calibration?: Calibration;
  /** Which of the calibration's errors the map shows. */
  residuals: 'beforeDb' | 'afterDb';
  onlineBasemap: boolean;
  /** Whether the settings cover the map, on a narrow screen. */
  settingsOpen: boolean;
}

export interface UndoHistory {
  readonly can: Store<{ undo: boolean; redo: boolean }>;
  undo(): void;
  redo(): void;
}

/** Keeps the tab's work in the browser's storage. */
export interface WorkKeeper {
  /** The tab's slot there. */
  readonly id: string;
  /** Leaves the work so far in its slot, since other work is about to take its place on the page. */
  setAside(): void;
  /** Saves nothing more, once what is under way is done. */
  stop(): Promise<void>;
}

export interface App {
  store: Store<State>;
  engine: WorkerClient;
  history: UndoHistory;
  keeper: WorkKeeper;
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

/** Keeps one part for each item of a list in the scenario. When an item goes, so do its part and the part's watchers. */
export function keepParts(
  app: App,
  count: (scenario: State['scenario']) => number,
  make: (app: App, index: number) => { remove(): unknown },
): void {
  const lives: AbortController[] = [];
  app.store.watch(
    ({ scenario }) => [count(scenario)],
    (length) => {
      for (const life of lives.splice(length)) life.abort();
      while (lives.length < length) {
        const life = new AbortController();
        const part = make({ ...app, store: app.store.until(life.signal) }, lives.length);
        life.signal.addEventListener('abort', () => part.remove());
        lives.push(life);
      }
    },
  );
}

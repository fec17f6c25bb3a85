import { InputError } from '../../base/errors.js';
import { LAYER_KEYS, type LayerKey } from '../../layers/all.js';
import type { Scenario } from '../../scenario/schema.js';
import { editScenario, setAt } from '../state/edit.js';
import { longAntenna, longLayer, setLayer } from '../state/long-forms.js';
import type { App } from '../state/state.js';
import { enterFile } from './bind.js';
import { localPaths, nameInFolder } from './catalogue.js';
import type { Chosen } from './choose.js';
import { isSidecar, isSidecarOf } from './sidecars.js';

/** Files for one scenario key. */
interface Assignment {
  key: string;
  items: Chosen[];
}

/** The key of the calibration's file, which is no part of the scenario. */
export const READINGS = 'readings';

const isLayerKey = (key: string): key is LayerKey => (LAYER_KEYS as readonly string[]).includes(key);

/** A folder of downloads also holds its licence, previews and the like. */
export function dataFiles(chosen: Chosen[]): Chosen[] {
  const isPaperwork = (path: string): boolean =>
    /\/.*(\.(pdf|md|html?|png|jpe?g|docx?)$|readme|licen[cs]e)[^/]*$/i.test(path);
  const belongsToOther = (path: string): boolean =>
    /\.dat$/i.test(path) && chosen.some((other) => isSidecarOf(path, other.path));
  return chosen.filter(({ path }) => !isSidecar(path) && !isPaperwork(path) && !belongsToOther(path));
}

function setFiles(draft: Scenario, key: string, names: string[]): void {
  if (isLayerKey(key)) {
    setLayer(draft, key, { files: names });
  } else if (names.length > 1) {
    throw new InputError(`This takes one file, and ${names.length} were given. Choose one.`, key);
  } else if (key.endsWith('.antenna')) {
    const { rotationDeg } = longAntenna(draft, key);
    setAt(draft, key, { file: names[0], rotationDeg });
  } else if (key.endsWith('.legend')) {
    longLayer(draft, key.replace('.legend', '') as LayerKey).legend = names[0];
  } else if (key !== READINGS) {
    setAt(draft, key, names[0]);
  }
}

/** The files in use for anything but `key`. */
function pathsOfOthers(scenario: Scenario, key: string, readingsPath: string | undefined): string[] {
  const without = structuredClone(scenario);
  setAt(without, key, undefined);
  return readingsPath && key !== READINGS ? [...localPaths(without), readingsPath] : localPaths(without);
}

function sharesSidecars(path: string, other: string): boolean {
  return isSidecarOf(path.replace(/(\.[^./]*)?$/, '.prj'), other);
}

/** Puts the user's files to use, with their sidecars among `chosen`. Throws, and changes nothing, if they cannot be. */
export function assignFiles(app: App, assignments: Assignment[], chosen: Chosen[]): void {
  const state = app.store.get();
  const files = new Map(state.files);
  let { readingsPath } = state;
  const change = (draft: Scenario): void => {
    for (const { key, items } of assignments) {
      // Two layers may each come as data.tif. The second must not replace the first, nor take its .prj.
      const taken = pathsOfOthers(draft, key, readingsPath);
      const clashes = items.some(({ path }) => taken.some((other) => sharesSidecars(path, other)));
      const names = items.map(({ path }) => (clashes ? nameInFolder(key, path) : path));
      for (const [i, item] of items.entries()) enterFile(files, names[i], item, chosen);
      setFiles(draft, key, names);
      if (key === READINGS) readingsPath = names[0];
    }
  };
  editScenario(app, change, () => ({ files, readingsPath }));
}

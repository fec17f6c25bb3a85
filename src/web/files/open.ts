import { messageOf } from '../../base/errors.js';
import { memorySource } from '../../base/files.js';
import { readScenario } from '../../scenario/file.js';
import type { Scenario } from '../../scenario/schema.js';
import { openedScenario } from '../state/radius.js';
import type { App, State } from '../state/state.js';
import { toast } from '../ui/toast.js';
import { openProjectFile, projectAmong } from '../work/project.js';
import { askRoles } from './ask-roles.js';
import { dataFiles } from './assign.js';
import { bindPaths, withLateSidecars } from './bind.js';
import { localPaths, missingPaths } from './catalogue.js';
import { type Chosen, pickFiles } from './choose.js';

/** Enough of a .json file to tell a scenario from GeoJSON or a legend. */
const HEAD_BYTES = 1 << 16;

async function isScenario({ path, file }: Chosen): Promise<boolean> {
  if (!/\.json$/i.test(path)) return false;
  // Dropping the zero bytes lets UTF-16 pass as well.
  const head = (await file.slice(0, HEAD_BYTES).text()).replaceAll('\0', '');
  if (/"(coordinates|features)"/.test(head)) return false;
  return /scenario[^/]*$/i.test(path) || /"(transmitter|radiusKm)"/.test(head);
}

/** Leaves behind whatever belonged to the scenario before. */
export function scenarioAfresh(scenario: Scenario): Partial<State> {
  return {
    scenario,
    probe: undefined,
    readingsPath: undefined,
    calibration: undefined,
    setAside: undefined,
    wantsRadius: false,
  };
}

async function openScenario({ store, keeper }: App, { path, file }: Chosen, chosen: Chosen[]): Promise<void> {
  const written = await readScenario(memorySource(path, new Uint8Array(await file.arrayBuffer())));
  const { scenario, wantsRadius, remarks } = await openedScenario(written);
  const before = store.get().files;
  const { files } = bindPaths(before, localPaths(scenario), chosen);
  keeper.setAside();
  store.set({
    ...scenarioAfresh(scenario),
    wantsRadius,
    files,
    view: { ...store.get().view, levelDbuVPerM: undefined },
  });
  const kept = localPaths(scenario).filter(
    (name) => files.get(name) instanceof Blob && files.get(name) === before.get(name),
  );
  toast(
    `Opened ${path}${kept.length ? `, with the files already loaded as ${kept.join(', ')}` : ''}. ${remarks.join(' ')}`.trim(),
  );
}

/** Says whether the files were only sidecars, which have now joined the files in use. */
export function takeSidecars({ store }: App, chosen: Chosen[]): boolean {
  if (dataFiles(chosen).length) return false;
  const files = withLateSidecars(store.get().files, localPaths(store.get().scenario), chosen);
  if (files) store.set({ files });
  else toast('These files only accompany a raster or a shapefile. Choose that as well.', 'error');
  return true;
}

async function sortOut(app: App, chosen: Chosen[]): Promise<void> {
  const project = projectAmong(chosen, app.store.get());
  if (project) return openProjectFile(app, project, scenarioAfresh(app.store.get().scenario));
  const areScenarios = await Promise.all(chosen.map(isScenario));
  // A folder may hold both a scenario and the record of a run or a download.
  const scenarios = chosen.filter((_, i) => areScenarios[i]);
  const first = scenarios.find(({ path }) => !/(summary|fetch)\.json$/i.test(path)) ?? scenarios[0];
  if (first) return openScenario(app, first, chosen);

  const { scenario, files } = app.store.get();
  const bound = bindPaths(files, missingPaths(scenario, files), chosen);
  if (bound.rest.length < chosen.length) app.store.set({ files: bound.files });
  else if (!takeSidecars(app, chosen)) askRoles(app, chosen);
}

/** Takes any files at all: a scenario, the files that one is waiting for, or new layers and tables. */
export async function openFiles(app: App, chosen: Chosen[] | Promise<Chosen[]> = pickFiles()): Promise<void> {
  try {
    const items = await chosen;
    if (items.length) await sortOut(app, items);
  } catch (error) {
    toast(messageOf(error), 'error');
  }
}

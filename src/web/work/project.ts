import { InputError, messageOf } from '../../base/errors.js';
import { baseName } from '../../base/files.js';
import type { Progress } from '../../base/progress.js';
import { isProjectName, splitAtProject } from '../../project/name.js';
import { catalogueStore } from '../engine/file-store.js';
import { waitsForUser } from '../engine/runner.js';
import { saveFile } from '../exports/save.js';
import { type Catalogue, localPaths, missingPaths } from '../files/catalogue.js';
import type { Chosen } from '../files/choose.js';
import type { App, State } from '../state/state.js';
import { parseViewSettings } from '../state/view-settings.js';
import { rounded } from '../ui/format.js';
import { toast } from '../ui/toast.js';

/** The work in the project that has this name among the files. */
async function projectState(name: string, files: Catalogue): Promise<Partial<State>> {
  const { openProject, workOf } = await import('../../project/open.js');
  const source = await catalogueStore(() => ({ files, allowedOrigins: [] })).open(name);
  const { scenario, options, readingsPath, view } = workOf(await openProject(source), name);
  return {
    scenario,
    files,
    options: options.map((option) => ({ ...option, files })),
    readingsPath,
    view: parseViewSettings(view),
  };
}

/** A project to open. One that the present scenario is waiting for only supplies its layers. */
export function projectAmong(chosen: Chosen[], { scenario, files }: State): Chosen | undefined {
  const awaited = missingPaths(scenario, files).map((path) => baseName(splitAtProject(path)?.project ?? ''));
  return chosen.find(({ path }) => isProjectName(path) && !awaited.includes(baseName(path)));
}

/** @param afresh What any newly opened scenario leaves behind. */
export async function openProjectFile(app: App, { path, file }: Chosen, afresh: Partial<State>): Promise<void> {
  const name = baseName(path);
  const opened = await projectState(name, new Map([...app.store.get().files, [name, file]]));
  app.keeper.setAside();
  app.store.set({ ...afresh, ...opened });
  toast(`Opened ${name}. Its layers end at the circles that it was saved with.`);
}

/** The page's first state, with the options, readings and view of a project that `serve` was given. */
export async function withServedProject(first: State): Promise<State> {
  const [path = ''] = localPaths(first.scenario);
  const name = splitAtProject(path)?.project;
  if (!name || location.hash || !first.files.has(name)) return first;
  try {
    const opened = await projectState(name, first.files);
    // A scenario of the user's own may merely take a layer from a project.
    return JSON.stringify(opened.scenario) === JSON.stringify(first.scenario) ? { ...first, ...opened } : first;
  } catch (error) {
    toast(messageOf(error), 'error');
    return first;
  }
}

export async function saveProject({ store, engine }: App): Promise<void> {
  const state = store.get();
  const { scenario, files, options, readingsPath, view, allowedOrigins } = state;
  const onProgress = ({ fraction }: Pick<Progress, 'fraction'>): void =>
    store.set({ exporting: { stage: 'Saving the project', fraction } });
  onProgress({ fraction: 0 });
  try {
    if (waitsForUser(state)) throw new InputError('The scenario is still waiting for its files.');
    if (state.wantsRadius) throw new InputError('The radius is still being chosen. Try again in a moment.');
    const request = { scenario, files, options, readingsPath, view, allowedOrigins };
    const file = await engine.run('project', request, { onProgress });
    saveFile(file);
    toast(`Saved ${file.name}, of ${rounded(file.content.length / 1e6, 2)} MB.`);
  } catch (error) {
    toast(`The project was not saved. ${messageOf(error)}`, 'error');
  } finally {
    store.set({ exporting: undefined });
  }
}

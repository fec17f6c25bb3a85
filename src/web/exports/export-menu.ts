import { InputError } from '../../base/errors.js';
import type { Progress } from '../../base/progress.js';
import { FIELD_UNIT } from '../../maps/definition.js';
import { lackFor } from '../../scenario/parse.js';
import { shareableScenario } from '../../scenario/shareable.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';
import type { ExportRequest } from '../engine/export-job.js';
import { onlyAddsTo } from '../files/catalogue.js';
import type { Work } from '../state/computed.js';
import { atLevelOnShow } from '../state/level.js';
import { positionText } from '../state/position.js';
import { type App, problemOf, type State } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { rounded } from '../ui/format.js';
import { menu, menuGroup, menuItem } from '../ui/menu.js';
import { showMessage, slotOfKey } from '../ui/message.js';
import { toast } from '../ui/toast.js';
import { legendOf } from '../views/reading.js';
import { VIEWS } from '../views/views.js';
import { saveProject } from '../work/project.js';
import { showSavedWork } from '../work/saved-dialog.js';
import { saveFile } from './save.js';

type Kind = ExportRequest['kind'];
type MenuEntry = [kind: Kind, title: string, detail: string];

const GROUPS: Record<string, MenuEntry[]> = {
  'To show': [
    ['report', 'Report', 'Maps, tables and sources in one HTML page'],
    ['png', 'Picture', 'This view with its legend, as PNG'],
    ['kmz', 'Google Earth', 'The coverage as KMZ'],
  ],
  'To work with': [
    ['geotiff', 'GeoTIFF', 'Field strength, a band for each period'],
    ['contours', 'Contours', 'Service areas as GeoJSON'],
    ['radials', 'Radials', 'Field against distance as CSV'],
    ['towns', 'Towns', 'Who is served, with the margins, as CSV'],
    ['all', 'Everything', 'A ZIP with these, the sites and the network'],
  ],
};

function pngRequest({ picture, view, plan }: State, { scenario }: Work): ExportRequest {
  if (!picture) throw new InputError('This view has no map to export. Choose another.');
  const { transmitter, otherTransmitters = [] } = scenario;
  const { title } = VIEWS[picture.view];
  const { style, unit } = legendOf(picture, view.fieldUnit);
  const power = `${rounded(powerKwOfTransmitter(transmitter), 4)} kW`;
  const subject = scenario.name ?? transmitter.name;
  return {
    kind: 'png',
    name: `${picture.view === 'field' ? 'field-strength' : picture.view}.png`,
    map: { grid: picture.grid, title, unit, bands: [{ name: picture.when, values: picture.values }] },
    options: {
      style,
      title: subject ? `${title}: ${subject}` : title,
      subtitle: `${transmitter.frequencyKHz} kHz · ${power} · ${positionText(transmitter, 4)}`,
      transmitters: [
        transmitter,
        ...(VIEWS[picture.view].network || picture.circles.length > 1 ? otherTransmitters : []),
      ],
      sites: plan?.sites,
      levels: view.contours && picture.unit === FIELD_UNIT ? picture.levels : [],
    },
  };
}

/** Exports are of the map on show: the last good prediction, whatever the controls now say. */
function requestOf(kind: Kind, state: State): ExportRequest {
  const { result, view, files } = state;
  if (!result) throw new InputError('There is no prediction to export yet.');
  if (kind === 'png') return pngRequest(state, result);
  if (!onlyAddsTo(result.files, files))
    throw new InputError('The files have changed since this map was made. Mend or undo that first.');
  // A GeoTIFF has no level, and would only record it.
  const scenario = kind === 'geotiff' ? result.scenario : atLevelOnShow(result.scenario, state);
  const { output } = VIEWS[view.name];
  const more = kind === 'all' && output && !lackFor(scenario, output) ? [output] : [];
  return { kind, scenario: { ...scenario, outputs: [...scenario.outputs, ...more] } };
}

/** Waits out any run, so that a first look is never exported. */
function settled({ store }: App): Promise<void> {
  const done = new AbortController();
  const ended = new Promise<void>((resolve) => {
    store.until(done.signal).watch(
      ({ progress }) => [progress],
      // The picture follows the result by a moment.
      (progress) => progress || setTimeout(resolve),
    );
  });
  return ended.finally(() => done.abort());
}

async function runExport(app: App, kind: Kind): Promise<void> {
  const { store, engine } = app;
  const onProgress = ({ fraction }: Pick<Progress, 'fraction'>): void =>
    store.set({ exporting: { stage: 'Exporting', fraction } });
  onProgress({ fraction: 0 });
  try {
    await settled(app);
    const file = await engine.run('export', requestOf(kind, store.get()), { onProgress });
    saveFile(file);
    toast(`Exported ${file.name}.`);
  } catch (error) {
    const { message, key } = problemOf(error);
    const slot = key && slotOfKey(key);
    toast(message, 'error');
    if (slot) showMessage(slot, message);
  } finally {
    store.set({ exporting: undefined });
  }
}

export function exportButton(app: App): HTMLElement[] {
  const opener = button('Export', () => undefined, { icon: 'download', kind: 'primary' });
  const item = ([kind, title, detail]: MenuEntry): HTMLElement => menuItem(title, detail, () => runExport(app, kind));
  const groups = Object.entries(GROUPS).map(([group, entries]) => menuGroup(group, entries.map(item)));
  const saveScenario = (): void =>
    saveFile({
      name: 'scenario.json',
      content: `${JSON.stringify(shareableScenario(atLevelOnShow(app.store.get().scenario, app.store.get())), null, 2)}\n`,
    });
  const keep = menuGroup('To keep', [
    menuItem('Project', 'One file with the settings, layers and options', () => saveProject(app)),
    menuItem('Scenario', 'The settings, to open here or on the command line', saveScenario),
    menuItem('Saved work', 'What this browser keeps, and a fresh start', () => showSavedWork(app)),
  ]);
  return [opener, menu(opener, 'Exports', ...groups, keep)];
}

import { messageOf } from '../../base/errors.js';
import type { Calibration } from '../../planning/calibration/types.js';
import { latestOnly } from '../engine/latest.js';
import { saveFile } from '../exports/save.js';
import { READINGS } from '../files/assign.js';
import type { App, State } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { el, fill, hint } from '../ui/dom.js';
import { counted, fixed, rounded } from '../ui/format.js';
import { showMessage, slotOfKey } from '../ui/message.js';
import { segmented } from '../ui/segmented.js';
import { facts } from '../ui/table.js';
import { toast } from '../ui/toast.js';
import { fileControl } from './file-control.js';
import { section } from './section.js';

function fitFacts({ fitted, interval95, rmsErrorDb, readings }: Calibration): HTMLElement {
  const withInterval = (name: keyof Calibration['fitted'], factor: number, unit: string): string | undefined => {
    const value = fitted[name];
    if (value === null) return undefined;
    const text = rounded(factor * value) + unit;
    const interval = interval95[name]?.map((end) => rounded(factor * end, 2)).join('–');
    return interval ? `${text} (95%: ${interval})` : text;
  };
  return facts([
    ['Readings', String(readings.length)],
    ['Ground', withInterval('conductivity', 1000, ' mS/m') ?? withInterval('conductivityScale', 1, ' times')],
    ['Canopy', withInterval('canopyScale', 1, ' times the curve')],
    ['Error before', `${fixed(rmsErrorDb.before, 1)} dB RMS`],
    ['After', `${fixed(rmsErrorDb.after, 1)} dB RMS`],
    ['Held out', `${fixed(rmsErrorDb.heldOut, 1)} dB RMS`],
  ]);
}

/** Takes only what was fitted, so that settings changed since the fit are kept. */
function adopt({ store }: App, { scenario: fit, curveFile }: Calibration): void {
  const { scenario, files } = store.get();
  const { conductivity, conductivityScale, permittivity, canopyCurve } = fit;
  store.set({
    scenario: { ...scenario, conductivity, conductivityScale, permittivity, canopyCurve },
    files: curveFile ? new Map([...files, [curveFile.name, new Blob([curveFile.content])]]) : files,
    residuals: 'afterDb',
  });
  toast('The map now uses the fitted values.');
}

function outcome(app: App, calibration: Calibration): HTMLElement[] {
  const { curveFile, canopy, warnings } = calibration;
  const notes = [canopy.note, ...warnings].map((note) => hint(note));
  const use = button('Use the fitted values', () => adopt(app, calibration), { kind: 'primary' });
  const save = curveFile ? [button('Save the fitted canopy curve', () => saveFile(curveFile), { kind: 'link' })] : [];
  return [fitFacts(calibration), ...notes, use, ...save];
}

export function calibrationSection(app: App): HTMLElement {
  const { store, engine } = app;
  const results = el('div', { class: 'stack tight' });
  const nextFit = latestOnly();

  async function fit(): Promise<void> {
    const signal = nextFit();
    const { scenario, readingsPath } = store.get();
    store.set({ calibration: undefined });
    if (!readingsPath) return;
    const slot = slotOfKey(READINGS) as HTMLElement;
    showMessage(slot);
    fill(results, el('p', { class: 'hint working', role: 'status' }, 'Fitting the readings…'));
    try {
      const calibration = await engine.run('calibrate', { scenario, readingsPath }, { signal });
      store.set({ calibration, residuals: 'beforeDb' });
    } catch (error) {
      if (signal.aborted) return;
      fill(results);
      showMessage(slot, messageOf(error));
    }
  }

  const choices = { beforeDb: 'Before the fit', afterDb: 'After the fit' };
  const residuals = segmented('Errors on the map', choices, (value) => store.set({ residuals: value }));
  store.watch(({ residuals }) => [residuals], residuals.show);
  store.watch(
    ({ calibration }) => [calibration],
    (calibration) => calibration && fill(results, residuals.element, ...outcome(app, calibration)),
  );

  const control = {
    label: 'Field readings',
    key: READINGS,
    paths: ({ readingsPath }: State) => (readingsPath ? [readingsPath] : undefined),
    remove: () => store.set({ readingsPath: undefined }),
    hint: 'A table of lat, lon, field_dbuv_per_m and temperature_c. The ground is fitted to it, and the canopy too where the readings allow.',
  };
  const element = section(
    app,
    'Calibration',
    ({ calibration }) => (calibration ? counted(calibration.readings.length, 'reading') : 'None'),
    fileControl(app, control, results, button('Fit again with the present settings', fit, { kind: 'link' })),
  );
  store.watch(({ readingsPath, files }) => [readingsPath && files.get(readingsPath)], fit);
  return element;
}

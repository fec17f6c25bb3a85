import { messageOf } from '../../base/errors.js';
import { fitFacts, usesFit } from '../../planning/calibration/record.js';
import type { Calibration } from '../../planning/calibration/types.js';
import { latestOnly } from '../engine/latest.js';
import { saveFile } from '../exports/save.js';
import { READINGS } from '../files/assign.js';
import type { App, State } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { type Child, el, fill, hint } from '../ui/dom.js';
import { counted } from '../ui/format.js';
import { live } from '../ui/live.js';
import { showMessage, slotOfKey } from '../ui/message.js';
import { segmented } from '../ui/segmented.js';
import { facts } from '../ui/table.js';
import { toast } from '../ui/toast.js';
import { fileControl } from './file-control.js';
import { section } from './section.js';

/** Takes the ground and the canopy, for which alone the fit holds. Other settings changed since the fit are kept. */
function adopt({ store }: App, { scenario: fit, curveFile }: Calibration): void {
  const { scenario, files } = store.get();
  const { conductivity, conductivityScale, permittivity, canopyCurve, calibration } = fit;
  store.set({
    scenario: { ...scenario, conductivity, conductivityScale, permittivity, canopyCurve, calibration },
    files: curveFile ? new Map([...files, [curveFile.name, new Blob([curveFile.content])]]) : files,
    residuals: 'afterDb',
  });
  toast('The map now uses the fitted values.');
}

function outcome(app: App, calibration: Calibration): Child[] {
  const { curveFile, canopy, warnings, scenario } = calibration;
  const notes = [canopy.note, ...warnings].map((note) => hint(note));
  const use = button('Use the fitted values', () => adopt(app, calibration), { kind: 'primary' });
  const save = curveFile ? [button('Save the fitted canopy curve', () => saveFile(curveFile), { kind: 'link' })] : [];
  return [scenario.calibration && facts(fitFacts(scenario.calibration)), ...notes, use, ...save];
}

/** The fit that a scenario brought with it, while there are no readings to fit. */
function earlierFit({ scenario, readingsPath }: State): Child[] {
  const { calibration: record } = scenario;
  if (!record || readingsPath) return [];
  const since = usesFit(scenario, record) ? '' : ' The ground or the canopy has been changed since.';
  return [hint(`This scenario was fitted to ${record.readingsFile}.${since}`), facts(fitFacts(record))];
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
    (calibration) => fill(results, ...(calibration ? [residuals.element, ...outcome(app, calibration)] : [])),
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
    ({ calibration, scenario }) => {
      const count = calibration?.readings.length ?? scenario.calibration?.readingCount;
      return count ? counted(count, 'reading') : 'None';
    },
    live(
      app,
      el('div', { class: 'stack tight' }),
      ({ scenario, readingsPath }) => [scenario, readingsPath],
      () => earlierFit(store.get()),
    ),
    fileControl(app, control, results, button('Fit again with the present settings', fit, { kind: 'link' })),
  );
  let seen: { readings?: unknown; calibration?: Calibration } = {};
  store.watch(
    ({ readingsPath, files, calibration }) => [readingsPath && (files.get(readingsPath) ?? readingsPath), calibration],
    (readings, calibration) => {
      const before = seen;
      seen = { readings, calibration };
      if (readings === before.readings) return;
      // An undo or a reload brings the readings back together with their fit.
      if (calibration && calibration !== before.calibration) nextFit();
      // Not before the section is on the page, where its message goes.
      else queueMicrotask(fit);
    },
  );
  return element;
}

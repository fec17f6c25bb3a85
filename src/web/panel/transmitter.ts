import { parsePosition } from '../../formats/text/position.js';
import { cmfVOf } from '../../physics/field.js';
import type { Scenario } from '../../scenario/schema.js';
import { powerKwOfTransmitter, type Transmitter } from '../../settings/transmitter.js';
import { editScenario, valueAt } from '../state/edit.js';
import { positionText } from '../state/position.js';
import type { App } from '../state/state.js';
import { el } from '../ui/dom.js';
import { numberField, row, textField } from './fields.js';
import { placeSearch } from './place-search.js';

/** Each takes the transmitter's key: `transmitter`, or the likes of `otherTransmitters.0`. */
export function transmitterAt(scenario: Scenario, key: string): Transmitter {
  return valueAt(scenario, key) as Transmitter;
}

export function positionField(app: App, key: string): HTMLElement {
  return textField(app, {
    label: 'Position',
    key: `${key}.lat`,
    alsoKeys: [`${key}.lon`],
    read: (scenario) => positionText(transmitterAt(scenario, key)),
    write: (draft, text = '') => Object.assign(transmitterAt(draft, key), parsePosition(text)),
  });
}

/** The main transmitter's position, by a town's name or in degrees. */
export function whereabouts(app: App): HTMLElement {
  const element = row(placeSearch(app), positionField(app, 'transmitter'));
  element.classList.add('whereabouts');
  return element;
}

/** Left blank, it is chosen to hold the service. */
export function radiusField(app: App): HTMLElement {
  return numberField(app, {
    label: 'Radius',
    key: 'radiusKm',
    unit: 'km',
    placeholder: 'auto',
    write(draft, radiusKm) {
      draft.radiusKm = radiusKm ?? draft.radiusKm;
      app.store.set({ wantsRadius: radiusKm === undefined });
    },
  });
}

export function frequencyField(app: App, key: string): HTMLElement {
  return numberField(app, { label: 'Frequency', key: `${key}.frequencyKHz`, unit: 'kHz' });
}

function restatePower(transmitter: Transmitter, unit: string): void {
  const powerKw = powerKwOfTransmitter(transmitter);
  delete transmitter.powerKw;
  delete transmitter.cmfV;
  if (unit === 'V') transmitter.cmfV = Number(cmfVOf(powerKw).toPrecision(6));
  else transmitter.powerKw = Number(powerKw.toPrecision(5));
}

/** Effective monopole radiated power or cymomotive force. Changing the unit converts the figure. */
export function powerField(app: App, key: string): HTMLElement {
  const onchange = (): void => editScenario(app, (draft) => restatePower(transmitterAt(draft, key), unit.value));
  const unit = el(
    'select',
    { 'aria-label': 'Unit of power', title: 'kW of EMRP, or volts of cymomotive force', onchange },
    el('option', { value: 'kW' }, 'kW'),
    el('option', { value: 'V' }, 'V'),
  );
  const stated = (scenario: Scenario): 'cmfV' | 'powerKw' =>
    transmitterAt(scenario, key).cmfV === undefined ? 'powerKw' : 'cmfV';
  const field = numberField(app, {
    label: 'Power',
    key: `${key}.powerKw`,
    alsoKeys: [`${key}.cmfV`],
    unit,
    read: (scenario) => transmitterAt(scenario, key)[stated(scenario)],
    write: (draft, value) => Object.assign(transmitterAt(draft, key), { [stated(draft)]: value }),
  });
  app.store.watch(
    ({ scenario }) => [stated(scenario)],
    (name) => {
      unit.value = name === 'cmfV' ? 'V' : 'kW';
      field.querySelector('label')?.replaceChildren(name === 'cmfV' ? 'Power (CMF)' : 'Power (EMRP)');
    },
  );
  return field;
}

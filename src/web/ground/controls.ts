import { parsePosition } from '../../formats/text/position.js';
import type { LatLon } from '../../geo/geodesic.js';
import { type KnownArea, USUAL_WIDTH_DEG } from '../../layers/ground/known-area.js';
import { areaName } from '../../layers/ground/known-shape.js';
import type { Scenario } from '../../scenario/schema.js';
import { numberField, row, shownWhen, textField } from '../panel/fields.js';
import { repeated } from '../panel/repeated.js';
import { editScenario, valueAt } from '../state/edit.js';
import { positionText } from '../state/position.js';
import { type App, type State, setView } from '../state/state.js';
import { button, iconButton } from '../ui/buttons.js';
import { type Child, el, fill, hint } from '../ui/dom.js';
import { messageSlot } from '../ui/message.js';
import { askForArea, LABELS, RADIAL_ROWS, type TypedPart, unitOf } from './area-dialog.js';
import { startSketch } from './sketch.js';

const BLANKS: Partial<Record<TypedPart, string>> = { widthDeg: String(USUAL_WIDTH_DEG), fromKm: '0' };

const areaCount = ({ knownGround }: Scenario): number => knownGround?.length ?? 0;

/** Of the object at `key`, which has a latitude and a longitude. */
function originField(app: App, key: string, label: string): HTMLElement {
  return textField(app, {
    label,
    key: `${key}.lat`,
    read(scenario) {
      const origin = valueAt<LatLon>(scenario, key);
      return origin?.lat === undefined ? undefined : positionText(origin);
    },
    write(draft, text) {
      const { lat, lon } = text ? parsePosition(text) : draft.transmitter;
      Object.assign(valueAt<LatLon>(draft, key) as LatLon, { lat, lon });
    },
    placeholder: 'The transmitter',
  });
}

function removeArea(app: App, index: number): void {
  const change = (draft: Scenario): void => {
    const rest = draft.knownGround?.toSpliced(index, 1);
    draft.knownGround = rest?.length ? rest : undefined;
  };
  editScenario(app, change, () => ({ sketch: undefined }));
}

function areaCard(app: App, index: number): HTMLElement {
  const key = `knownGround.${index}`;
  const areaOf = ({ scenario }: State): KnownArea | undefined => scenario.knownGround?.[index];
  const isPolygon = (state: State): boolean => Boolean(areaOf(state)?.polygon);
  const number = (part: TypedPart): HTMLElement =>
    numberField(app, { label: LABELS[part], key: `${key}.${part}`, unit: unitOf(part), placeholder: BLANKS[part] });
  const radial = el(
    'div',
    { class: 'stack tight' },
    ...RADIAL_ROWS.map((parts) => row(...parts.map(number))),
    originField(app, key, 'Starts at'),
  );
  const title = el('h3', { class: 'truncated' });
  const remove = iconButton('close', 'Remove', () => removeArea(app, index));
  const reshape = button('Edit the outline', () => startSketch(app, index));
  const card = el(
    'div',
    { class: 'station stack', role: 'group' },
    el('header', {}, title, remove),
    row(number('conductivityMsPerM'), textField(app, { label: LABELS.name, key: `${key}.name` })),
    shownWhen(app, isPolygon, reshape),
    shownWhen(app, (state) => !isPolygon(state), radial),
    messageSlot(key),
  );
  app.store.watch(
    (state) => [areaName(areaOf(state) ?? {}, index)],
    (name) => {
      fill(title, name);
      card.ariaLabel = name;
      remove.ariaLabel = `Remove ${name}`;
    },
  );
  return card;
}

/** A new stretch carries on along the last radial. */
function nextStretch({ knownGround, transmitter: { lat, lon } }: Scenario): Partial<KnownArea> {
  const { azimuthDeg, widthDeg = USUAL_WIDTH_DEG, toKm = 0 } = knownGround?.findLast(({ polygon }) => !polygon) ?? {};
  return { azimuthDeg, widthDeg, fromKm: toKm, lat, lon };
}

function knownGroundControl(app: App): HTMLElement {
  const showMap = (): void => {
    setView(app, { name: 'ground-conductivity' });
    app.store.set({ settingsOpen: false });
  };
  const draw = button('Draw an area', () => startSketch(app), { icon: 'add' });
  draw.classList.add('needs-map');
  const type = button('Add a radial', () => askForArea(app, nextStretch(app.store.get().scenario)), { icon: 'add' });
  return el(
    'div',
    { class: 'file-control known-ground', role: 'group', 'aria-label': 'Known ground' },
    el('header', {}, el('h3', {}, 'Known ground'), button('Show the ground', showMap, { kind: 'link' })),
    repeated(app, areaCount, areaCard),
    row(draw, type),
    messageSlot('knownGround'),
    hint('Land whose conductivity has been measured. It lies over the rest, and calibration leaves it alone.'),
  );
}

/** The Ground section's controls that are made by hand. */
export function groundControls(app: App): Record<string, Child> {
  const origin = originField(app, 'knownGroundOrigin', 'The file’s radials start at');
  return {
    knownGround: knownGroundControl(app),
    knownGroundOrigin: shownWhen(app, ({ scenario }) => scenario.knownGroundOrigin, origin),
  };
}

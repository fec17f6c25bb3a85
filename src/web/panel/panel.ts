import { detailOffer } from '../download/offer.js';
import { openFiles } from '../files/open.js';
import { answerWithLimits } from '../help/headline.js';
import { withHelpLink } from '../help/help.js';
import { optionsSection } from '../options/section.js';
import { SAMPLE_SCENARIO, sampleLayers } from '../state/sample.js';
import type { App, State } from '../state/state.js';
import { button, iconButton } from '../ui/buttons.js';
import { type Child, el, fill } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { live } from '../ui/live.js';
import { inPageWords } from '../ui/message.js';
import { advancedSection } from './advanced.js';
import { antennaSection } from './antenna.js';
import { calibrationSection } from './calibration.js';
import { row, shownWhen } from './fields.js';
import { forestSection, groundSection, temperatureSection } from './layer-sections.js';
import { networkSection } from './network.js';
import { nightSection } from './night.js';
import { section, sectionGroup } from './section.js';
import { sensitivitySection } from './sensitivity.js';
import { serviceSection } from './service.js';
import { frequencyField, powerField, radiusField, whereabouts } from './transmitter.js';
import { undoButtons } from './undo-buttons.js';

function header(app: App): HTMLElement {
  const { store } = app;
  const name = el('p', { class: 'hint truncated' });
  store.watch(
    ({ scenario }) => [scenario.name ?? scenario.transmitter.name],
    (text) => {
      fill(name, text ?? 'Ground-wave coverage over forest');
      document.title = text ? `${text} – Forestwave` : 'Forestwave';
    },
  );
  const close = iconButton('close', 'Close the settings', () => store.set({ settingsOpen: false }));
  close.classList.add('phone-only');
  const logo = el('span', { class: 'logo' }, icon('mast'));
  const title = el('div', {}, el('h1', {}, 'Forestwave'), name);
  return el('header', { class: 'brand' }, logo, title, ...undoButtons(app), close);
}

/** Less the sample's caveat, which the footer gives. */
function notesOf({ result, plan, scenario }: State): string[] {
  const notes = new Set([...(result?.summary.warnings ?? []), ...(plan?.warnings ?? [])]);
  return [...notes].filter((note) => !(sampleLayers(scenario).length && SAMPLE_SCENARIO.notes?.includes(note)));
}

function notesSection(app: App): HTMLElement {
  const items = (): Child[] => notesOf(app.store.get()).map((note) => el('li', {}, inPageWords(note)));
  const list = live(app, el('ul', { class: 'notes' }), (state) => [notesOf(state).join()], items);
  const element = section(app, 'Notes on this prediction', (state) => String(notesOf(state).length), list);
  element.classList.add('counted');
  return shownWhen(app, (state) => notesOf(state).length, element);
}

/** `layers` names those that come from the sample. */
function invitation(layers: string): Child[] {
  if (!layers) return ['Drop layers, tables or a scenario on the map. They stay on this computer.'];
  const caveat = `The sample ${layers} ${layers.includes(' and ') ? 'layers are' : 'layer is'} coarse.`;
  return [el('strong', {}, caveat), ' Drop your own on the map.'];
}

function footer(app: App): HTMLElement {
  const note = live(app, el('p'), ({ scenario }) => [sampleLayers(scenario).join(' and ')], invitation);
  const open = button('Open files…', () => openFiles(app), { icon: 'open' });
  return el('footer', { class: 'hint' }, note, open);
}

export function settingsPanel(app: App): HTMLElement {
  const key = 'transmitter';
  const essentials = el(
    'div',
    { class: 'essentials stack', role: 'group', 'aria-label': 'Transmitter' },
    whereabouts(app),
    row(frequencyField(app, key), powerField(app, key), radiusField(app)),
  );
  const sections = [
    notesSection(app),
    withHelpLink(optionsSection(app), 'compare#in-the-application'),
    sectionGroup('Inputs', [
      withHelpLink(forestSection(app), 'forest'),
      withHelpLink(temperatureSection(app), 'layers'),
      withHelpLink(groundSection(app), 'ground'),
      withHelpLink(antennaSection(app), 'antennas'),
      withHelpLink(networkSection(app), 'planning#networks'),
      withHelpLink(advancedSection(app), 'keys'),
    ]),
    sectionGroup('Service and checks', [
      withHelpLink(serviceSection(app), 'planning'),
      withHelpLink(nightSection(app), 'night'),
      withHelpLink(sensitivitySection(app), 'sensitivity'),
      withHelpLink(calibrationSection(app), 'calibration'),
    ]),
  ];
  const body = el('div', { class: 'scroll' }, answerWithLimits(app), detailOffer(app), essentials, ...sections);
  return el('aside', { class: 'panel card', 'aria-label': 'Settings' }, header(app), body, footer(app));
}

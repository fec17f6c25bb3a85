import { powerText } from '../../export/report/tables.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { PlaceService } from '../../planning/reception.js';
import type { ServiceLevel } from '../../settings/levels.js';
import '../panel/places.css';
import { addSite, removeSite, siteSource } from '../state/sites.js';
import type { App } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { type Child, el } from '../ui/dom.js';
import { cycleWords, levelIndex } from '../views/selection.js';

function needWords({ network, ...own }: PlaceService['reception'], levels: ServiceLevel[], chosen?: number): Child[] {
  const level = levelIndex(levels, chosen);
  const power = powerText((network ?? own).powerNeededKw[level]);
  const goal = `${cycleWords(own.fieldDbuVPerM.length).always} at ${levels[level].label.replace(/ \(.*/, '')}`;
  return [`${goal} needs `, el('strong', {}, `${power} kW`), network && ` from ${network.station}`];
}

/** The power that would serve a place in every period, and the way to keep the place as a site. */
export function needLine(
  app: App,
  place: LatLon,
  reception: PlaceService['reception'],
  levels: ServiceLevel[],
): Child[] {
  const state = app.store.get();
  const source = siteSource(state, place);
  const toggle = (): void => (source ? removeSite : addSite)(app, place);
  return [
    el('p', {}, ...needWords(reception, levels, state.view.levelDbuVPerM)),
    source !== 'file' && button(source ? 'Remove the site' : 'Add as a site', toggle, { kind: 'link' }),
  ];
}

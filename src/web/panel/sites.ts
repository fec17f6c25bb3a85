import { powerText } from '../../export/report/tables.js';
import { servingNetwork } from '../../planning/served.js';
import { removeSite, showPlace, siteSource } from '../state/sites.js';
import type { App } from '../state/state.js';
import { button, iconButton } from '../ui/buttons.js';
import { type Child, el } from '../ui/dom.js';
import { fixed } from '../ui/format.js';
import { live } from '../ui/live.js';
import { table } from '../ui/table.js';
import { levelIndex, periodIndex } from '../views/selection.js';
import './places.css';

function sitesTable(app: App): Child {
  const state = app.store.get();
  const { plan, view } = state;
  if (!plan?.sites?.length) return undefined;
  const level = levelIndex(plan.service, view.levelDbuVPerM);
  const period = periodIndex(plan.periods.length, view.period);
  const rows = plan.sites.map((site) => {
    const { fieldDbuVPerM, worstFieldDbuVPerM, worstPeriod, powerNeededKw } = site.network ?? site;
    const isListed = siteSource(state, site) === 'list';
    const remove = isListed && iconButton('close', `Remove ${site.name}`, () => removeSite(app, site));
    const name = button(site.name, () => showPlace(app, site), { kind: 'link' });
    return [
      el('span', { class: 'place' }, name, remove),
      fixed(fieldDbuVPerM[period], 1),
      `${fixed(worstFieldDbuVPerM, 1)} ${worstPeriod}`,
      el('span', {}, powerText(powerNeededKw[level]), site.network && el('small', {}, site.network.station)),
    ];
  });
  const from = servingNetwork(plan) ? ' from the network' : '';
  const caption = `dBµV/m${from}, and kW needed for ${plan.service[level].label}`;
  return table(caption, ['Site', plan.periods[period], 'Worst', 'kW'], rows);
}

/** What the sites of the file and of the list receive. */
export function siteFigures(app: App): HTMLElement {
  return live(
    app,
    el('div', { class: 'figures places' }),
    ({ plan, view }) => [plan, view.levelDbuVPerM, view.period],
    () => sitesTable(app),
  );
}

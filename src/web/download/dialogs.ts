import type { Scenario } from '../../scenario/schema.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';
import { button } from '../ui/buttons.js';
import { showDialog } from '../ui/dialog.js';
import { el, hint } from '../ui/dom.js';
import { areaOf } from './layers.js';
import type { Area, DownloadPlan } from './protocol.js';

export const TITLE = 'Get detailed data for here';

/** To one figure, since it is a guess. */
const roughMegabytes = (bytes: number): string => `${Math.max(1, Number((bytes / 1e6).toPrecision(1)))} MB`;

/** Says what would be asked of whom, before anything is. */
export function askConsent(area: Area, { requests, folder }: DownloadPlan, start: () => void): void {
  const totalBytes = requests.reduce((sum, { roughBytes }) => sum + roughBytes, 0);
  const items = requests.map(({ title, host }) => el('li', {}, title, hint(host)));
  const body = [
    el(
      'p',
      {},
      `Forestwave will download land cover, temperature and elevation for ${area.radiusKm} km around the mast: `,
      el('strong', {}, `roughly ${roughMegabytes(totalBytes)}`),
      '. These hosts will be asked, and can tell which region you chose:',
    ),
    el('ul', { class: 'notes' }, ...items),
    hint(`Your own layers stay as they are. The files and their credits are kept in ${folder}.`),
  ];
  const agree = (): void => {
    dialog.close();
    start();
  };
  const actions = [button('Not now', () => dialog.close()), button('Download', agree, { kind: 'primary' })];
  const dialog = showDialog(TITLE, body, actions);
  dialog.classList.add('detail-dialog');
}

/** A static host has no server to download, and the publishers' hosts do not let a page read their files. */
export function showCommand(scenario: Scenario): void {
  const { lat, lon, radiusKm } = areaOf(scenario);
  const { transmitter } = scenario;
  const site = `--lat ${lat} --lon ${lon} --radius-km ${radiusKm}`;
  const station = `--frequency-khz ${transmitter.frequencyKHz} --power-kw ${+powerKwOfTransmitter(transmitter).toPrecision(6)}`;
  const command = el('code', {}, `forestwave fetch ${site} ${station} --out site`);
  const copy = (): void => {
    getSelection()?.selectAllChildren(command);
    // Browsers refuse the clipboard to a page that is not served securely. The text is then left selected.
    navigator.clipboard?.writeText(command.textContent).catch(() => undefined);
  };
  const body = [
    el('p', {}, 'This page cannot download the data itself. With Forestwave installed, run:'),
    command,
    el('p', {}, 'Then drop the folder “site” on the map.'),
    hint('Under “forestwave serve”, this button does it all.'),
  ];
  showDialog(TITLE, body, [button('Copy the command', copy, { kind: 'primary' })]).classList.add('detail-dialog');
}

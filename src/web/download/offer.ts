import { messageOf } from '../../base/errors.js';
import type { Progress } from '../../base/progress.js';
import { shownWhen } from '../panel/fields.js';
import type { App, State } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { el, fill } from '../ui/dom.js';
import { toast } from '../ui/toast.js';
import { askDownload, askPlan, canDownload } from './client.js';
import { Detail } from './detail.js';
import { askConsent, showCommand, TITLE } from './dialogs.js';
import { areaOf, roughLayers } from './layers.js';
import type { Area } from './protocol.js';

/** A smooth earth alone is no reason to ask: it is the usual choice. */
const isFirstLook = ({ scenario, files }: State): boolean =>
  roughLayers(scenario, files).some((key) => key !== 'elevation');

/** The button that turns a first look into a detailed map, and the progress of its download. */
export function detailOffer(app: App): HTMLElement {
  const detail = new Detail(app);
  const opener = button(TITLE, open, { kind: 'primary', icon: 'download' });
  const offer = shownWhen(app, isFirstLook, el('div', {}, opener));
  const place = el('div', { class: 'detail' }, offer);

  async function open(): Promise<void> {
    const { scenario } = app.store.get();
    if (!canDownload()) return showCommand(scenario);
    const area = areaOf(scenario);
    opener.disabled = true;
    const plan = await askPlan(area).catch((error) => toast(messageOf(error), 'error'));
    opener.disabled = false;
    opener.focus();
    if (plan) askConsent(area, plan, () => download(area));
  }

  async function download(area: Area): Promise<void> {
    const controller = new AbortController();
    const label = el('p', { class: 'hint' }, 'Connecting…');
    const bar = el('progress', { 'aria-label': 'Download' });
    const cancel = button('Cancel', () => controller.abort());
    const onProgress = ({ stage, fraction }: Progress): void => {
      label.textContent = stage;
      bar.value = fraction;
    };
    fill(place, el('div', { class: 'downloading' }, el('div', {}, label, bar), cancel));
    cancel.focus();
    try {
      const { layers, warnings } = await askDownload(area, { signal: controller.signal, onProgress });
      const outcome = detail.take(area, layers)
        ? 'The map now uses the detailed data.'
        : 'The data have come, but the circle has since left them.';
      toast([outcome, ...warnings].join(' '), warnings.length ? 'error' : 'done');
    } catch (error) {
      if (!controller.signal.aborted)
        toast(`The download failed, and the map is as it was. ${messageOf(error)}`, 'error');
    }
    const hadFocus = document.activeElement === cancel;
    fill(place, offer);
    if (hadFocus) opener.focus();
  }

  return place;
}

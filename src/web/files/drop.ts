import type { App } from '../state/state.js';
import { el } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { type Chosen, droppedFiles } from './choose.js';
import { openFiles } from './open.js';

function onFileDrag(target: HTMLElement, mark: string, onDrop: (files: Promise<Chosen[]>) => void): void {
  // Entering a child comes before leaving its parent, so only a count tells when the drag has really left.
  let depth = 0;
  const listen = (type: 'dragenter' | 'dragleave' | 'dragover' | 'drop', step: () => number): void =>
    target.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      const taken = event.defaultPrevented;
      event.preventDefault();
      depth = Math.max(0, step());
      target.classList.toggle(mark, depth > 0);
      if (type === 'drop' && !taken) onDrop(droppedFiles(event.dataTransfer));
    });
  listen('dragenter', () => depth + 1);
  listen('dragleave', () => depth - 1);
  listen('dragover', () => depth);
  listen('drop', () => 0);
}

/** Files dropped on one control are for that control, and no question is asked. */
export function acceptDropOn(control: HTMLElement, use: (chosen: Chosen[]) => void): void {
  onFileDrag(control, 'dropping', async (files) => use(await files));
}

/** Takes files dropped anywhere else, and gives the veil that invites them. */
export function dropVeil(app: App): HTMLElement {
  onFileDrag(document.body, 'dropping-on-page', (files) => openFiles(app, files));
  const detail = el(
    'span',
    {},
    'Rasters, polygons, tables, a zipped download, a folder of tiles, a scenario or a project',
  );
  const card = el('p', { class: 'card' }, icon('upload'), el('strong', {}, 'Drop your files'), detail);
  return el('div', { class: 'veil' }, card);
}

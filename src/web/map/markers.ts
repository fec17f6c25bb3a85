import { type Map as MapView, Marker } from 'maplibre-gl';
import { lonNear } from '../../geo/geodesic.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Transmitter } from '../../settings/transmitter.js';
import { editScenario, valueAt } from '../state/edit.js';
import { type App, keepParts } from '../state/state.js';
import { othersCount } from '../state/stations.js';
import { el } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import type { PatientMap } from './patient-map.js';

const KEY_STEPS: Record<string, [right: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const STEP_PX = 8;
const LONG_STEP_PX = 40;
/** A pointer that rests this long gets the refined map, without letting go. */
const REST_MS = 500;

/** Arrow keys drag a marker as the pointer does. */
function dragByKeys(map: MapView, marker: Marker): void {
  const element = marker.getElement();
  element.addEventListener('keydown', (event) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    event.stopPropagation();
    const { x, y } = map.project(marker.getLngLat());
    const [right, down] = KEY_STEPS[event.key];
    const stepPx = event.shiftKey ? LONG_STEP_PX : STEP_PX;
    marker.setLngLat(map.unproject([x + right * stepPx, y + down * stepPx])).fire('drag');
  });
  element.addEventListener('keyup', ({ key }) => key in KEY_STEPS && marker.fire('dragend'));
}

/** The main transmitter is followed as it moves; the others when they are let go. */
function transmitterMarker(app: App, map: PatientMap, key: string): Marker {
  const isMain = key === 'transmitter';
  const at = (scenario: Scenario): Transmitter & { role?: string } => valueAt(scenario, key) as Transmitter;
  const caption = el('span', { class: 'caption truncated' });
  const element = el(
    'div',
    { class: 'mast', role: 'button', tabindex: 0, title: 'Drag to move' },
    icon('mast'),
    caption,
  );
  element.classList.toggle('main', isMain);
  const marker = new Marker({ element, draggable: true }).setLngLat(at(app.store.get().scenario)).addTo(map);
  let rest: ReturnType<typeof setTimeout> | undefined;

  function move(dragging: boolean): void {
    clearTimeout(rest);
    if (dragging) rest = setTimeout(() => app.store.set({ dragging: false }), REST_MS);
    const { lat, lng } = marker.getLngLat();
    // No more decimals than the pointer can mean at this zoom.
    const decimals = Math.max(2, Math.ceil(0.3 * map.getZoom() + 1));
    const place = { lat: Number(lat.toFixed(decimals)), lon: Number(lonNear(lng, 0).toFixed(decimals)) };
    editScenario(
      app,
      (draft) => Object.assign(at(draft), place),
      () => ({ dragging }),
    );
  }
  if (isMain) {
    marker.on('drag', () => move(true));
    // MapLibre asks for a frame as a drag begins, though nothing has changed.
    for (const press of ['mousedown', 'touchstart'])
      element.addEventListener(press, () => map.waitForPicture(), { passive: true });
  }
  marker.on('dragend', () => move(false));
  dragByKeys(map, marker);
  element.addEventListener('click', (event) => event.stopPropagation());

  app.store.watch(
    ({ scenario }) => [at(scenario).lat, at(scenario).lon],
    (lat, lon) => marker.setLngLat([lonNear(lon, map.getCenter().lng), lat]),
  );
  app.store.watch(
    ({ scenario }) => [at(scenario).name, at(scenario).role],
    (name, role) => {
      caption.textContent = isMain ? '' : (name ?? '');
      element.classList.toggle('interferer', role === 'interferer');
      element.ariaLabel = `${isMain ? 'Transmitter' : (name ?? 'Other transmitter')}: drag it, or use the arrow keys`;
    },
  );
  return marker;
}

export function showTransmitters(app: App, map: PatientMap): void {
  keepParts(app, othersCount, (scoped, index) => transmitterMarker(scoped, map, `otherTransmitters.${index}`));
  transmitterMarker(app, map, 'transmitter');
}

import type { LngLat, Map as MapView, Point } from 'maplibre-gl';
import { bearing, type LatLon, lonNear } from '../../geo/geodesic.js';
import { addCorner, pressWhileSketching } from '../ground/sketch.js';
import type { App } from '../state/state.js';
import { el, fill } from '../ui/dom.js';
import { fixed, rounded } from '../ui/format.js';
import { readPicture } from '../views/reading.js';

const placeOf = ({ lat, lng }: LngLat): LatLon => ({ lat, lon: lonNear(lng, 0) });

const PROBING = 'Map. Arrow keys pan, plus and minus zoom, and Enter plots the radial through the middle.';
const SKETCHING =
  'Map. Arrow keys pan, Enter puts a corner in the middle, Backspace takes it back, and Shift with Enter finishes.';

/**
 * Hovering reads the value, and a click plots the radial or, while an area is being drawn, adds a corner. By keyboard, a
 * cross in the middle and Enter do the same.
 */
export function followPointer(app: App, map: MapView): void {
  const { store } = app;
  const canvas = map.getCanvas();
  const readout = el('output', { class: 'readout', 'aria-label': 'Value at the pointer', 'aria-live': 'off' });
  const cross = el('div', { class: 'cross', hidden: true });
  map.getContainer().append(cross, readout);
  let at: Point | undefined;

  function read(): void {
    const { picture, result, view, dragging, calibration } = store.get();
    const place = at && placeOf(map.unproject(at));
    const value = place && picture && !dragging && readPicture(picture, place, view.fieldUnit);
    const [residual] = at && calibration ? map.queryRenderedFeatures(at, { layers: ['residuals-dots'] }) : [];
    readout.hidden = !(value || residual);
    if (!at || !place || !result || readout.hidden) return;
    const { distanceM, azimuthDeg } = bearing(result.scenario.transmitter, place);
    const detail = residual?.properties.text ?? `${rounded(distanceM / 1000)} km at ${fixed(azimuthDeg, 0)}°`;
    fill(readout, value && el('strong', {}, value), ' ', el('span', {}, detail));
    readout.style.translate = `${at.x}px ${at.y}px`;
  }

  function pointAt(point: Point | undefined, byKeyboard = false): void {
    at = point;
    cross.hidden = !byKeyboard;
    readout.ariaLive = byKeyboard ? 'polite' : 'off';
    if (point) cross.style.translate = `${point.x}px ${point.y}px`;
    read();
  }

  const pointAtMiddle = (): void => {
    if (canvas.matches(':focus-visible')) pointAt(map.project(map.getCenter()), true);
  };
  canvas.addEventListener('focus', pointAtMiddle);
  canvas.addEventListener('blur', () => pointAt(undefined));
  canvas.addEventListener('pointerleave', () => pointAt(undefined));
  canvas.addEventListener('pointermove', ({ pointerType, buttons, offsetX, offsetY }) => {
    const hovering = pointerType !== 'touch' && !buttons;
    pointAt(hovering ? map.project(map.unproject([offsetX, offsetY])) : undefined);
  });
  const choose = (place: LngLat): void =>
    store.get().sketch ? addCorner(app, placeOf(place)) : store.set({ probe: placeOf(place) });
  canvas.addEventListener('keydown', (event) => {
    const { key } = event;
    if (pressWhileSketching(app, event)) return;
    if (key === 'Enter') choose(map.getCenter());
    else if (key === 'Escape') store.set({ probe: undefined });
    else if (key.startsWith('Arrow')) map.once('moveend', pointAtMiddle);
  });
  map.on('click', ({ lngLat }) => choose(lngLat));
  store.watch(
    ({ sketch }) => [Boolean(sketch)],
    (sketching) => {
      canvas.ariaLabel = sketching ? SKETCHING : PROBING;
      if (sketching) canvas.focus();
    },
  );
  store.watch(({ picture, view, dragging }) => [picture, view.fieldUnit, dragging], read);
}

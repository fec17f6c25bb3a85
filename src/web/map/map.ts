import { AttributionControl, GPUInitializationError, ScaleControl, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { showKnownGround } from '../ground/on-map.js';
import { showPinnedMasts } from '../options/masts.js';
import type { App } from '../state/state.js';
import { iconButton } from '../ui/buttons.js';
import { el, fill } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { showBasemap } from './basemap.js';
import { fitCoverage, followScenario } from './camera.js';
import { followTheme } from './follow-theme.js';
import { showPicture } from './heat.js';
import { showTransmitters } from './markers.js';
import { showOverlays } from './overlays.js';
import { PatientMap } from './patient-map.js';
import { followPointer } from './pointer.js';
import { mapStyleSheet } from './style.js';
import { addSymbols } from './symbols.js';

/** Where the map and its furniture go in the page. */
export interface MapPlaces {
  container: HTMLElement;
  /** The part of the map that no card covers. */
  clearing: HTMLElement;
  tools: HTMLElement;
  credits: HTMLElement;
}

/** Always flat, with north up. */
const CAMERA = { dragRotate: false, touchPitch: false, maxPitch: 0, maxZoom: 15 };

function createMap(container: HTMLElement): PatientMap | undefined {
  setWorkerUrl(workerUrl);
  try {
    return new PatientMap({ container, style: mapStyleSheet(), attributionControl: false, fadeDuration: 0, ...CAMERA });
  } catch (error) {
    if (error instanceof GPUInitializationError) return undefined;
    throw error;
  }
}

function noWebGl(): HTMLElement {
  return el(
    'div',
    { class: 'no-map', role: 'alert' },
    icon('alert'),
    el('h2', {}, 'The map needs WebGL'),
    el('p', {}, 'This browser has it turned off, or lacks it. Turn on hardware acceleration, or try another browser.'),
    el('p', {}, 'The figures and every export still work, and the PNG export shows the map.'),
  );
}

export async function showMap(app: App, { container, clearing, tools, credits }: MapPlaces): Promise<void> {
  const map = createMap(container);
  document.body.classList.toggle('without-map', !map);
  if (!map) return fill(clearing, noWebGl());
  // MapLibre paints a clear sky behind even a flat map, which is a sixth of a frame where there is no graphics card.
  map.painter.drawFunctions = { ...map.painter.drawFunctions, sky() {} };
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
  tools.append(
    iconButton('add', 'Zoom in', () => map.zoomIn()),
    iconButton('minus', 'Zoom out', () => map.zoomOut()),
    iconButton('fit', 'Show the whole coverage', () => fitCoverage(map, clearing, app.store.get().scenario)),
  );
  credits.append(new ScaleControl({ maxWidth: 90 }).onAdd(map), new AttributionControl({ compact: false }).onAdd(map));
  // Tells assistive technology, and tests, when all that was asked for has been drawn.
  map.on('render', () => container.setAttribute('aria-busy', 'true'));
  map.on('idle', () => container.setAttribute('aria-busy', 'false'));

  followScenario(app, map, clearing);
  showTransmitters(app, map);
  showPinnedMasts(app, map);
  await map.once('style.load');
  addSymbols(map);
  followTheme(map);
  showBasemap(app, map);
  showPicture(app, map);
  showOverlays(app, map);
  showKnownGround(app, map);
  followPointer(app, map);
}

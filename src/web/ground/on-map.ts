import type { Feature } from 'geojson';
import { type GeoJSONSource, type Map as MapView, Marker } from 'maplibre-gl';
import { InputError } from '../../base/errors.js';
import { lonNear } from '../../geo/geodesic.js';
import type { KnownArea } from '../../layers/ground/known-area.js';
import { outlineOf } from '../../layers/ground/known-shape.js';
import { latestOnly } from '../engine/latest.js';
import { feature } from '../map/features.js';
import type { App } from '../state/state.js';
import { el } from '../ui/dom.js';
import { rounded } from '../ui/format.js';
import { themeColour } from '../ui/theme.js';
import type { Outline } from './file-outlines.js';
import { changeCorners, cornerAt, finishSketch } from './sketch.js';
import type { Sketch } from './sketch-state.js';

const SOURCE = 'known-ground';

function addLayers(map: MapView): void {
  const colour = themeColour('caution');
  const paper = themeColour('paper');
  map.addSource(SOURCE, { type: 'geojson', data: { type: 'FeatureCollection', features: [] } });
  const line = { type: 'line', source: SOURCE, layout: { 'line-join': 'round' } } as const;
  map.addLayer({ ...line, id: 'known-casing', paint: { 'line-color': paper, 'line-width': 4, 'line-opacity': 0.8 } });
  map.addLayer({ ...line, id: 'known-outlines', paint: { 'line-color': colour, 'line-width': 1.8 } });
  map.addLayer({
    id: 'known-labels',
    type: 'symbol',
    source: SOURCE,
    filter: ['has', 'label'],
    layout: { 'text-field': ['get', 'label'], 'text-font': ['Inter Semibold', 'Inter Variable'], 'text-size': 11 },
    paint: { 'text-color': colour, 'text-halo-color': paper, 'text-halo-width': 1.5 },
  });
}

function outlineFeature({ name, conductivityMsPerM, rings }: Outline): Feature {
  const label = [name, `${rounded(conductivityMsPerM)} mS/m`].filter(Boolean).join('\n');
  return feature({ type: 'Polygon', coordinates: rings }, { label });
}

function areaFeatures(area: KnownArea): Feature[] {
  try {
    return [outlineFeature({ ...area, rings: [outlineOf(area)] })];
  } catch (error) {
    // The run fails on the same fault, and says so.
    if (error instanceof InputError) return [];
    throw error;
  }
}

function featuresOf(areas: readonly KnownArea[], sketch: Sketch | undefined): Feature[] {
  const settled = areas.filter((_, index) => index !== sketch?.index).flatMap(areaFeatures);
  if (!sketch || sketch.corners.length < 2) return settled;
  return [...settled, feature({ type: 'LineString', coordinates: outlineOf({ polygon: sketch.corners }) })];
}

/** A corner can be dragged. A click on the first or the last, as in a double click, closes the outline. */
function cornerMarker(app: App, map: MapView, index: number): Marker {
  const element = el('div', { class: 'sketch-corner' });
  const marker = new Marker({ element, draggable: true }).setLngLat([0, 0]).addTo(map);
  element.ariaHidden = 'true';
  element.tabIndex = -1;
  element.addEventListener('click', (event) => {
    event.stopPropagation();
    if (index === 0 || index + 1 === app.store.get().sketch?.corners.length) finishSketch(app);
  });
  marker.on('drag', () => {
    const { lat, lng } = marker.getLngLat();
    changeCorners(app, (corners) => corners.with(index, cornerAt({ lat, lon: lonNear(lng, 0) })));
  });
  return marker;
}

/** Hands over the areas of the scenario's file, whenever they may have changed. */
function watchFile({ store, engine }: App, show: (features: Feature[]) => void): void {
  const nextTurn = latestOnly();
  store.watch(
    ({ scenario, files, allowedOrigins }) => [
      JSON.stringify([scenario.knownGroundFile, scenario.knownGroundOrigin]),
      files,
      allowedOrigins,
    ],
    async () => {
      const signal = nextTurn();
      const { knownGroundFile, knownGroundOrigin } = store.get().scenario;
      if (!knownGroundFile) return show([]);
      // The run reports a faulty file.
      const outlines = await engine.run('outlines', { knownGroundFile, knownGroundOrigin }, { signal }).catch(() => []);
      if (!signal.aborted) show(outlines.map(outlineFeature));
    },
  );
}

/** The outlines of the areas of known ground, and of the one being drawn. */
export function showKnownGround(app: App, map: MapView): void {
  const { store } = app;
  const markers: Marker[] = [];
  let ofFile: Feature[] = [];
  function draw(): void {
    const { scenario, sketch } = store.get();
    const features = [...ofFile, ...featuresOf(scenario.knownGround ?? [], sketch)];
    if (features.length && !map.getSource(SOURCE)) addLayers(map);
    map.getSource<GeoJSONSource>(SOURCE)?.setData({ type: 'FeatureCollection', features });
  }

  watchFile(app, (features) => {
    ofFile = features;
    draw();
  });
  store.watch(
    ({ scenario, sketch }) => [JSON.stringify(scenario.knownGround), sketch],
    (_, sketch) => {
      draw();
      const corners = sketch?.corners ?? [];
      for (const marker of markers.splice(corners.length)) marker.remove();
      for (const [index, [lon, lat]] of corners.entries()) {
        markers[index] ??= cornerMarker(app, map, index);
        markers[index].setLngLat([lonNear(lon, map.getCenter().lng), lat]);
      }
      if (sketch) map.doubleClickZoom.disable();
      else map.doubleClickZoom.enable();
    },
  );
}

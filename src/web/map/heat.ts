import type { Map as MapView } from 'maplibre-gl';
import { colourise } from '../../export/map-style.js';
import type { App } from '../state/state.js';
import type { Picture } from '../views/picture.js';
import { contourFeatures } from './contours.js';
import { setFeatures } from './features.js';
import { setImage } from './image.js';
import type { PatientMap } from './patient-map.js';

function drawHeat(map: MapView, { grid, values, style }: Picture): void {
  setImage(map, 'heat', { grid, colours: colourise(values, style) });
}

/** The picture's colours, and its contours. */
export function showPicture({ store }: App, map: PatientMap): void {
  // The contours come first, so that they are set before the map asks whether its shapes have loaded.
  let frame = 0;
  store.watch(
    ({ picture, view }) => [view.contours ? picture : undefined, view.levelDbuVPerM],
    (picture, level) => {
      // Once a frame at most, however fast the slider moves.
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => setFeatures(map, 'contours', picture ? contourFeatures(picture, level) : []));
    },
  );
  store.watch(
    ({ picture }) => [picture?.values, picture?.style],
    () => {
      const { picture, result } = store.get();
      if (!picture) return;
      drawHeat(map, picture);
      map.drawPicture({ isFirstLook: Boolean(result?.coarse) });
    },
  );
  store.watch(
    ({ picture, view }) => [picture ? view.opacity : 0],
    (opacity) => map.setPaintProperty('heat', 'raster-opacity', opacity),
  );
}

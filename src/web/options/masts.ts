import { type Map as MapView, Marker } from 'maplibre-gl';
import { lonNear } from '../../geo/geodesic.js';
import { ownStations } from '../../planning/compare/stations.js';
import type { App } from '../state/state.js';
import { el } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { chosenOption } from './pinned.js';

/** The chosen option's masts, wherever the current plan has none. */
export function showPinnedMasts({ store }: App, map: MapView): void {
  let markers: Marker[] = [];
  store.watch(
    (state) => [chosenOption(state), state.scenario],
    (option, scenario) => {
      for (const marker of markers.splice(0)) marker.remove();
      if (!option) return;
      const now = ownStations(scenario);
      const left = ownStations(option.scenario).filter(
        (old) => !now.some((at) => at.lat === old.lat && at.lon === old.lon),
      );
      markers = left.map(({ lat, lon }) => {
        const caption = el('span', { class: 'caption truncated' }, option.name);
        const look = { class: 'mast pinned-mast', role: 'img', 'aria-label': `The mast of ${option.name}` };
        const element = el('div', look, icon('mast'), caption);
        return new Marker({ element }).setLngLat([lonNear(lon, map.getCenter().lng), lat]).addTo(map);
      });
    },
  );
}

import type { Map as MapView, PaddingOptions } from 'maplibre-gl';
import { circleBounds, lonNear } from '../../geo/geodesic.js';
import type { Scenario } from '../../scenario/schema.js';
import type { App } from '../state/state.js';
import { isSamePlace, othersCount } from '../state/stations.js';
import { onMercator } from './mercator.js';

/** The page's layout keeps this element over the part of the map that no card covers. */
function clearPadding(clearing: HTMLElement): PaddingOptions {
  const { top, left, right, bottom } = clearing.getBoundingClientRect();
  return { top, left, right: innerWidth - right, bottom: innerHeight - bottom };
}

/** Shows the circles of the network's stations, and where the interferers stand. */
export function fitCoverage(map: MapView, clearing: HTMLElement, scenario: Scenario, animate = true): void {
  const { transmitter, otherTransmitters = [], radiusKm } = scenario;
  const boxes = [{ ...transmitter, role: 'network' }, ...otherTransmitters].map(({ lat, lon, role }) =>
    circleBounds({ lat, lon: lonNear(lon, transmitter.lon) }, role === 'interferer' ? 1 : 1000 * radiusKm),
  );
  const west = Math.min(...boxes.map((box) => box.west));
  const south = Math.min(...boxes.map((box) => box.south));
  const east = Math.max(...boxes.map((box) => box.east));
  const north = Math.max(...boxes.map((box) => box.north));
  const options = { padding: clearPadding(clearing), animate, duration: 500, linear: true };
  map.fitBounds([west, onMercator(south), east, onMercator(north)], options);
}

/** Moves the map when the radius changes or a transmitter is put out of sight, but never under a drag. */
export function followScenario({ store }: App, map: MapView, clearing: HTMLElement): void {
  let last: Scenario | undefined;
  const inSight = ({ transmitter: { lat, lon } }: Scenario): boolean => {
    const { x, y } = map.project([lonNear(lon, map.getCenter().lng), lat]);
    const { top, left, right, bottom } = clearing.getBoundingClientRect();
    return x > left && x < right && y > top && y < bottom;
  };
  store.watch(
    ({ scenario }) => [scenario],
    (scenario) => {
      const moved = !last || !isSamePlace(last.transmitter, scenario.transmitter);
      const resized = !last || last.radiusKm !== scenario.radiusKm || othersCount(last) !== othersCount(scenario);
      const lost = moved && !store.get().dragging && !inSight(scenario);
      if (resized || lost) fitCoverage(map, clearing, scenario, Boolean(last) && !lost);
      last = scenario;
    },
  );
}

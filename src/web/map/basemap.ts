import type { Map as MapView, SourceSpecification } from 'maplibre-gl';
import { messageOf } from '../../base/errors.js';
import { loadBasemap, loadWorldBasemap } from '../../formats/builtin/basemap.js';
import { loadTowns, loadWorldTowns, type Town } from '../../formats/builtin/towns.js';
import type { Bounds, LatLon } from '../../geo/geodesic.js';
import { readBuiltin } from '../engine/builtin.js';
import type { App, State } from '../state/state.js';
import { toast } from '../ui/toast.js';
import { feature, pointFeature, setFeatures } from './features.js';
import { setImage } from './image.js';
import { reliefOf } from './relief.js';
import { clearZooms, townsBesideSites } from './town-labels.js';

/** Further out than this, the one small file of the whole world has detail enough. */
const DETAIL_ZOOM = 4.2;
/** Detail is loaded this share of the view beyond each edge, so that a short pan needs no more. */
const MARGIN = 0.35;

const WORLD: Bounds = { west: -180, south: -90, east: 180, north: 90 };

const ONLINE = 'online';
const ONLINE_SOURCE: SourceSpecification = {
  type: 'raster',
  tiles: ['https://tile.openstreetmap.org/{z}/{x}/{y}.png'],
  tileSize: 256,
  maxzoom: 19,
  attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
};

function viewBounds(map: MapView, margin: number): Bounds {
  const [[west, south], [east, north]] = map.getBounds().toArray();
  const across = margin * (east - west);
  const up = margin * (north - south);
  // The map repeats to either side, but its sources hold only the world in the middle.
  const shift = 360 * Math.round((west + east) / 720);
  return { west: west - across - shift, east: east + across - shift, south: south - up, north: north + up };
}

const holds = (outer: Bounds, inner: Bounds): boolean =>
  outer.west <= inner.west && outer.east >= inner.east && outer.south <= inner.south && outer.north >= inner.north;

/** Keeps the towns' labels in step with the sites, and gives the function that sets the towns. */
function townLabels({ store }: App, map: MapView): (towns: Town[]) => void {
  let labelled: (Town & { clearZoom: number })[] = [];
  function draw(): void {
    const shown = townsBesideSites(labelled, store.get().plan?.sites ?? []);
    setFeatures(
      map,
      'towns',
      shown.map((town) => pointFeature(town, { ...town })),
    );
  }
  store.watch(({ plan }) => [plan?.sites], draw);
  return (towns) => {
    const zooms = clearZooms(towns);
    labelled = towns.map((town, i) => ({ ...town, clearZoom: zooms[i] }));
    draw();
  };
}

function showOffline(app: App, map: MapView): void {
  const setTowns = townLabels(app, map);
  let loaded: Bounds | 'world' | undefined;
  async function refresh(): Promise<void> {
    const detailed = map.getZoom() >= DETAIL_ZOOM;
    const hasDetail = typeof loaded === 'object' && holds(loaded, viewBounds(map, 0));
    if (detailed ? hasDetail : loaded === 'world') return;
    // The first map loads only what it shows.
    const area = detailed ? viewBounds(map, loaded ? MARGIN : 0) : 'world';
    loaded = area;
    const [basemap, towns] = await Promise.all(
      area === 'world'
        ? [loadWorldBasemap(readBuiltin), loadWorldTowns(readBuiltin)]
        : [loadBasemap(readBuiltin, area), loadTowns(readBuiltin, area)],
    );
    if (loaded !== area) return;
    const shapes = Object.entries(basemap).map(([kind, geometry]) => feature(geometry, { kind }));
    setFeatures(map, 'basemap', shapes);
    setTowns(towns);
    const relief = await reliefOf(readBuiltin, area === 'world' ? WORLD : area, detailed);
    if (loaded === area) setImage(map, 'relief', relief);
  }
  const onMove = (): Promise<void> =>
    refresh().catch((error) => {
      loaded = undefined;
      toast(messageOf(error), 'error');
    });
  map.on('moveend', onMove);
  onMove();
}

function setOnline(map: MapView, online: boolean): void {
  if (online) {
    map.addSource(ONLINE, ONLINE_SOURCE);
    map.addLayer({ id: ONLINE, type: 'raster', source: ONLINE, paint: { 'raster-saturation': -0.6 } }, 'heat');
  } else if (map.getLayer(ONLINE)) {
    map.removeLayer(ONLINE).removeSource(ONLINE);
  }
}

/** Under a drag, labels make way as each picture comes: a frame for each move would hold that picture up. */
function mastPlaces({ scenario, result, dragging }: State): LatLon[] {
  const { transmitter, otherTransmitters = [] } = dragging && result ? result.scenario : scenario;
  return [transmitter, ...otherTransmitters].map(({ lat, lon }) => ({ lat, lon }));
}

export function showBasemap(app: App, map: MapView): void {
  const { store } = app;
  showOffline(app, map);
  store.watch(
    (state) => [JSON.stringify(mastPlaces(state))],
    () =>
      setFeatures(
        map,
        'masts',
        mastPlaces(store.get()).map((mast) => pointFeature(mast)),
      ),
  );
  store.watch(
    ({ onlineBasemap }) => [onlineBasemap],
    (online) => setOnline(map, online),
  );
  map.on('error', (event) => {
    const isOnline = 'sourceId' in event && event.sourceId === ONLINE;
    if (isOnline) toast('The online basemap did not load. Check the connection.', 'error');
    else console.error(event.error);
  });
}

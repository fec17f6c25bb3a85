import { bearing, type LatLon } from '../../geo/geodesic.js';
import { editScenario } from './edit.js';
import type { App, State } from './state.js';

/** A listed site's position is rounded to about 10 m. */
const DECIMALS = 4;
const SAME_PLACE_M = 20;

const isAt =
  (place: LatLon) =>
  (other: LatLon): boolean =>
    bearing(place, other).distanceM < SAME_PLACE_M;

/** The name of the site or town that stands at a place. */
export function nameAt({ plan }: State, place: LatLon): string | undefined {
  return (plan?.sites?.find(isAt(place)) ?? plan?.towns.find(isAt(place)))?.name;
}

/** Where the site at a place comes from, if there is one. */
export function siteSource({ scenario, plan }: State, place: LatLon): 'list' | 'file' | undefined {
  if (scenario.siteList?.some(isAt(place))) return 'list';
  const isFiled = scenario.sites && plan?.sites?.some(isAt(place)) && !plan.scenario.siteList?.some(isAt(place));
  return isFiled ? 'file' : undefined;
}

export function addSite(app: App, place: LatLon): void {
  const name = nameAt(app.store.get(), place);
  const site = { ...(name && { name }), lat: +place.lat.toFixed(DECIMALS), lon: +place.lon.toFixed(DECIMALS) };
  editScenario(app, (draft) => {
    draft.siteList = [...(draft.siteList ?? []), site];
  });
}

export function removeSite(app: App, place: LatLon): void {
  editScenario(app, (draft) => {
    draft.siteList = draft.siteList?.filter((site) => !isAt(place)(site));
    if (!draft.siteList?.length) delete draft.siteList;
  });
}

/** Opens a place's plots, and the power that it needs. */
export function showPlace({ store }: App, { lat, lon }: LatLon): void {
  store.set({ probe: { lat, lon }, settingsOpen: false });
}

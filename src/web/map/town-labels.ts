import type { Town } from '../../formats/builtin/towns.js';
import { bearing, type LatLon, RADIANS_PER_DEGREE } from '../../geo/geodesic.js';

type NamedPlace = LatLon & { name: string };

/** A smaller town is named only once it is this far from every larger one on the screen. */
const APART_PX = 44;
/** Further, if it is so much smaller that it may be a suburb. */
const SUBURB = { apartPx: 64, share: 1 / 4 };
/** The width of the world at zoom 0. */
const WORLD_PX = 512;
/** Towns further apart in latitude never crowd each other at a zoom that shows them. */
const NEAR_DEG = 3;
/** A site with a town's name is that town, if it is this near to its centre. */
const SAME_TOWN_M = 10_000;

/**
 * The zoom from which each town is clear of all larger ones. `towns` come largest first. The map ranks labels only within
 * each of its tiles, and hands a city's place to a suburb whenever something covers the city's own label.
 */
export function clearZooms(towns: readonly Town[]): number[] {
  const largerByBand = new Map<number, Town[]>();
  return towns.map((town) => {
    const band = Math.floor(town.lat / NEAR_DEG);
    const stretch = 1 / Math.cos(town.lat * RADIANS_PER_DEGREE);
    let pxPerDeg = 0;
    for (const near of [band - 1, band, band + 1]) {
      for (const larger of largerByBand.get(near) ?? []) {
        const eastDeg = larger.lon - town.lon;
        const northDeg = (larger.lat - town.lat) * stretch;
        const apartPx = town.population < SUBURB.share * larger.population ? SUBURB.apartPx : APART_PX;
        pxPerDeg = Math.max(pxPerDeg, apartPx / Math.sqrt(eastDeg * eastDeg + northDeg * northDeg));
      }
    }
    if (!largerByBand.get(band)?.push(town)) largerByBand.set(band, [town]);
    return Math.min(24, Math.max(0, Math.log2((pxPerDeg * 360) / WORLD_PX)));
  });
}

/** The towns that no site stands for. A site has its own label, and the map would name the place twice. */
export function townsBesideSites<T extends Town>(towns: readonly T[], sites: readonly NamedPlace[]): T[] {
  const nameOf = ({ name }: NamedPlace): string => name.trim().toLowerCase();
  const sitesByName = new Map<string, NamedPlace[]>();
  for (const site of sites) sitesByName.set(nameOf(site), [...(sitesByName.get(nameOf(site)) ?? []), site]);
  return towns.filter(
    (town) => !sitesByName.get(nameOf(town))?.some((site) => bearing(town, site).distanceM < SAME_TOWN_M),
  );
}

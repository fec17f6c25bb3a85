import { powerKwBy } from '../../antenna/load.js';
import type { Hours } from '../../antenna/table-hours.js';
import { blaming, InputError } from '../../base/errors.js';
import { baseName, type FileStore } from '../../base/files.js';
import { readText } from '../../formats/text/decode.js';
import { openTable } from '../../formats/text/open-table.js';
import { bearing, type LatLon } from '../../geo/geodesic.js';
import type { Settings } from '../../settings/all.js';
import type { Transmitter } from '../../settings/transmitter.js';
import { channelsApart, offsetKHzOf, WIDEST_OFFSET_KHZ } from '../channels.js';
import type { ListedStation, StationList } from './listed.js';

/** A transmitter of the scenario or of its list, while it is on the air. */
export interface Neighbour {
  name: string;
  role: 'network' | 'interferer' | 'listed';
  /** Where it stands in the scenario, for errors. */
  key: string;
  transmitter: Transmitter;
  isClassA?: boolean;
  /** It is directional, and is taken as omnidirectional for want of its pattern. */
  patternUnknown?: boolean;
}

/** Licences and maps disagree about a mast's place by less than this, and no two stations share a channel so close. */
const SAME_PLACE_KM = 5;
const NEAR_KM = 3000;
const MOST_NAMED = 8;

export function someNames(stations: readonly { name: string }[]): string {
  const more = stations.length - MOST_NAMED;
  return (
    stations
      .slice(0, MOST_NAMED)
      .map(({ name }) => name)
      .join(', ') + (more > 0 ? ` and ${more} more` : '')
  );
}

/** The main transmitter, then the others. Each has its own name or its number, which is also added to a name used twice. */
export function ownStations({
  transmitter,
  otherTransmitters = [],
}: Settings): (Neighbour & { role: 'network' | 'interferer' })[] {
  const all = [{ ...transmitter, role: undefined }, ...otherTransmitters];
  const names = all.map(({ name }, i) => name?.trim() || `Transmitter ${i + 1}`);
  return all.map(({ role = 'network', ...transmitter }, i) => ({
    name: names.indexOf(names[i]) === names.lastIndexOf(names[i]) ? names[i] : `${names[i]} (${i + 1})`,
    role,
    key: i ? `otherTransmitters.${i - 1}` : 'transmitter',
    transmitter,
  }));
}

/** Names the station in an error, and moves the blame from the main transmitter's keys to its own. */
export async function onBehalfOf<T>({ name, key }: Pick<Neighbour, 'name' | 'key'>, work: Promise<T>): Promise<T> {
  return work.catch((error) => {
    if (!(error instanceof InputError) || key === 'transmitter') throw error;
    throw new InputError(`For ${name}: ${error.message}`, error.key?.replace(/^transmitter/, key));
  });
}

async function readList(
  path: string,
  files: FileStore,
  isWanted: (frequencyKHz: number) => boolean,
): Promise<StationList> {
  const source = await openTable(path, files);
  const text = await readText(source);
  const { looksLikeAmQuery, readAmQuery } = await import('./am-query.js');
  if (looksLikeAmQuery(text)) return readAmQuery(source.name, text, isWanted);
  return (await import('./table.js')).readStationTable(source, isWanted);
}

function isSameStation(listed: ListedStation, { transmitter }: Neighbour): boolean {
  const isAtMast = (place?: LatLon): boolean =>
    !!place && bearing(transmitter, place).distanceM <= 1000 * SAME_PLACE_KM;
  return !channelsApart(offsetKHzOf(listed, transmitter)) && (isAtMast(listed.day) || isAtMast(listed.night));
}

/** Lists often give west longitudes with no sign, which would move every interferer to the far side of the earth. */
function lacksSigns(stations: readonly ListedStation[], site: LatLon): boolean {
  const places = stations.flatMap(({ day, night }) => day ?? night ?? []);
  const isNear = (place: LatLon): boolean => bearing(site, place).distanceM < 1000 * NEAR_KM;
  return !places.some(isNear) && places.some(({ lat, lon }) => isNear({ lat, lon: -lon }));
}

function onAir({ name, frequencyKHz, isClassA, ...station }: ListedStation, hours: Hours): Neighbour[] {
  if (!station[hours]) return [];
  const { directional, ...operation } = station[hours];
  const transmitter = { name, frequencyKHz, ...operation };
  return [{ name, role: 'listed', key: 'stations', transmitter, isClassA, patternUnknown: directional }];
}

/** The scenario's transmitters, the main one first, and the listed stations near their channels. Each counts once. */
export async function stationsOnAir(
  scenario: Settings,
  hours: Hours,
  files: FileStore,
): Promise<{ stations: Neighbour[]; warnings: string[] }> {
  const own = ownStations(scenario);
  const stations: Neighbour[] = own.filter(({ transmitter }) => powerKwBy(hours, transmitter));
  const path = scenario.stations;
  if (!path) return { stations, warnings: [] };

  const network = own.filter(({ role }) => role === 'network');
  const isWanted = (frequencyKHz: number): boolean =>
    network.some(({ transmitter }) => offsetKHzOf(transmitter, { frequencyKHz }) <= WIDEST_OFFSET_KHZ);
  const list = await blaming('stations', () => readList(path, files, isWanted));
  const warnings = [...list.warnings];
  if (lacksSigns(list.stations, scenario.transmitter)) {
    warnings.push(
      `Every station near your channel in ${baseName(path)} is over ${NEAR_KM} km away. Check that west longitudes are negative.`,
    );
  }
  for (const listed of list.stations) {
    const same = own.find((station) => isSameStation(listed, station));
    if (!same) stations.push(...onAir(listed, hours));
    else {
      const whose = same === own[0] ? 'your own station' : same.name;
      warnings.push(
        `${listed.name} in ${baseName(path)} is taken for ${whose}, and is no further interferer: it is on the same channel, within ${SAME_PLACE_KM} km.`,
      );
    }
  }
  if (list.stations.length) warnings.push(...list.assumptions);
  else
    warnings.push(
      `None of the ${list.count} stations in ${baseName(path)} is within ${WIDEST_OFFSET_KHZ} kHz of yours.`,
    );
  return { stations, warnings };
}

/** Says what was assumed of those that are directional, if any is. */
export function patternWarnings(stations: readonly Neighbour[], hours: Hours): string[] {
  const unknown = stations.filter(({ patternUnknown }) => patternUnknown);
  if (!unknown.length) return [];
  return [
    `Directional by ${hours}, and taken as omnidirectional at the listed power: ${someNames(unknown)}. A null may send far less this way, and a lobe more. To give a pattern, add the station to the other transmitters.`,
  ];
}

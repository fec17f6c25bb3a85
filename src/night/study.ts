import { type Antenna, loadAntenna, powerKwBy } from '../antenna/load.js';
import type { Platform } from '../base/platform.js';
import { mvPerMOf } from '../physics/field.js';
import type { Settings } from '../settings/all.js';
import { NIGHT_DEFAULTS } from '../settings/night.js';
import { type Channel, channelOf, offsetKHzOf, protectionOf, protectionRatioDbOf } from './channels.js';
import { emitterOf, LONGEST_PATH_KM, openSky } from './open-sky.js';
import { type Emitter, type Sky, skyPath } from './sky-wave.js';
import { distanceKmBetween, type Terminal, terminalAt } from './sphere.js';
import { type Neighbour, onBehalfOf, patternWarnings, stationsOnAir } from './stations/neighbours.js';

/** A station whose sky wave adds to the night limit. */
export interface Intruder extends Neighbour {
  emitter: Emitter;
  channel: Channel;
  protectionRatioDb: number;
}

/** Everything about a scenario's night but the ground wave. */
export interface NightStudy {
  sky: Sky;
  description: string;
  emitter: Emitter;
  antenna: Antenna;
  intruders: Intruder[];
  /** The share of the running total under which a contribution is left out. */
  exclusion: number;
  warnings: string[];
}

/** An intruder's field of 10% of the time, raised by its protection ratio. */
export function contributionMvPerM(sky: Sky, { emitter, protectionRatioDb }: Intruder, place: Terminal): number {
  return mvPerMOf(skyPath(sky, emitter, place).tenPercentDbuVPerM + protectionRatioDb);
}

export async function studyNight(
  scenario: Settings,
  { files, readBuiltin }: Pick<Platform, 'files' | 'readBuiltin'>,
): Promise<NightStudy> {
  const { transmitter, radiusKm, exclusionPercent = NIGHT_DEFAULTS.exclusionPercent } = scenario;
  const antenna = await loadAntenna(transmitter, files, 'night');
  const emitter = emitterOf(transmitter, powerKwBy('night', transmitter), antenna);
  const { stations, warnings } = await stationsOnAir(scenario, 'night', files);

  const intruders: Intruder[] = [];
  for (const station of stations.slice(1)) {
    const other = station.transmitter;
    const channel = channelOf(offsetKHzOf(transmitter, other));
    const protectionRatioDb = channel && protectionRatioDbOf(protectionOf(scenario), channel);
    if (!channel || protectionRatioDb === undefined) continue;
    if (distanceKmBetween(emitter, terminalAt(other)) > LONGEST_PATH_KM) continue;
    const pattern = await onBehalfOf(station, loadAntenna(other, files, 'night'));
    warnings.push(...pattern.warnings);
    intruders.push({
      ...station,
      channel,
      protectionRatioDb,
      emitter: emitterOf(other, powerKwBy('night', other), pattern),
    });
  }

  const ends = [
    { centre: emitter, radiusM: 1000 * radiusKm },
    ...intruders.map(({ emitter }) => ({ centre: emitter, radiusM: 0 })),
  ];
  const { sky, description, warnings: ofMethod } = await openSky(scenario, emitter, ends, readBuiltin);
  return {
    ...{ sky, description, emitter, antenna, intruders },
    exclusion: exclusionPercent / 100,
    warnings: [...antenna.warnings, ...ofMethod, ...warnings, ...patternWarnings(intruders, 'night')],
  };
}

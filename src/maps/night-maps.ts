import { type Antenna, loadAntenna, powerKwBy } from '../antenna/load.js';
import { nightLimitMap, skyWaveMap } from '../night/lattice.js';
import { mapLevelOf } from '../night/level.js';
import { studyNight } from '../night/study.js';
import { zonesAt, zoningOf } from '../night/zones.js';
import { inverseDistanceFieldDbuVPerM } from '../physics/field.js';
import { type Bands, combined, less } from './bands.js';
import { nightConditions } from './day-night.js';
import type { MapSource } from './definition.js';

type NightMaps = Record<'night-service' | 'night-ground-wave' | 'sky-wave' | 'night-limit', Bands | Float32Array>;

/** The field over a perfect flat earth. */
function unattenuated({ distanceKm, azimuthDeg }: MapSource, powerKw: number, antenna: Antenna): Float32Array {
  const atOneKm = inverseDistanceFieldDbuVPerM(powerKw, 1);
  return distanceKm.map((km, i) => atOneKm + 20 * Math.log10(antenna.relativeField(azimuthDeg[i]) / km));
}

export async function nightMaps(source: MapSource): Promise<NightMaps> {
  const { scenario, platform, usual } = source;
  const { transmitter, radiusKm } = scenario;
  const study = await studyNight(scenario, platform);
  const level = mapLevelOf(scenario);
  for (const warning of study.warnings) source.warn(warning);

  // Power and pattern only scale the field, so the day's solution serves.
  const conditions = nightConditions(scenario, usual);
  const atDayPower = conditions === usual ? source.field : await source.fieldUnder(conditions);
  const byDay = unattenuated(source, powerKwBy('day', transmitter), await loadAntenna(transmitter, platform.files));
  const changeDb = combined(unattenuated(source, powerKwBy('night', transmitter), study.antenna), -1, byDay);
  const ground = atDayPower.map((band) => combined(band, 1, changeDb));

  // A whip under the canopy loses as much of every sky wave as of the ground wave.
  const open =
    scenario.receiver === 'whip' &&
    (await source.solved(conditions)).attenuationDb.map((band) => combined(byDay, 1, band));
  const lossesDb = open && less(open, atDayPower);
  const received = (band: Float32Array): Bands | Float32Array =>
    lossesDb ? lossesDb.map((lossDb) => combined(band, -1, lossDb)) : band;
  const sky = received(skyWaveMap(study, radiusKm, source));
  const limit = study.intruders.length ? received(nightLimitMap(study, radiusKm, source)) : undefined;

  const service = ground.map((band, period) => {
    const now = (map: Bands | Float32Array): Float32Array => (Array.isArray(map) ? map[period] : map);
    const fields = { ground: band, sky: now(sky), limit: limit && now(limit) };
    return zonesAt(zoningOf(fields, scenario), level.thresholdDbuVPerM);
  });
  const maps = { 'night-service': service, 'sky-wave': sky, 'night-ground-wave': ground };
  // A limit that nothing sets would be an empty map.
  return (limit ? { ...maps, 'night-limit': limit } : maps) as NightMaps;
}

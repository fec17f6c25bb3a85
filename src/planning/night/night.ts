import { powerKwBy } from '../../antenna/load.js';
import type { Platform } from '../../base/platform.js';
import { areasAboveKm2 } from '../../coverage/gridding/area.js';
import type { Prediction } from '../../coverage/types.js';
import type { GridLocator } from '../../geo/grid.js';
import { combined } from '../../maps/bands.js';
import { nightFieldsOf } from '../../maps/night-fields.js';
import { rootSumSquare } from '../../night/formulas.js';
import { mapLevelOf } from '../../night/level.js';
import { skyPath } from '../../night/sky-wave.js';
import { azimuthDegBetween } from '../../night/sphere.js';
import { type NightStudy, studyNight } from '../../night/study.js';
import { type NightFields, ZONE, type ZoneName, type Zoning, zoningOf } from '../../night/zones.js';
import { mvPerMOf } from '../../physics/field.js';
import { NIGHT_DEFAULTS } from '../../settings/night.js';
import type { Census } from '../audience.js';
import { envelopeOf, servedOf, strongestOnRim } from '../served.js';
import type { Night, NightService, ZoneService } from '../types.js';

/** The strengths within one zone, and −∞ in the others, so that it is measured like a field. */
function strengthsIn({ zones, strengths }: Zoning, zone: number): Float32Array {
  const values = strengths.slice();
  for (let i = 0; i < values.length; i++) if (zones[i] !== zone && zones[i] !== ZONE.none) values[i] = -Infinity;
  return values;
}

function serviceOf(
  { field, summary }: Prediction,
  zonings: Zoning[],
  locator: GridLocator,
  census: Census,
): NightService[] {
  const thresholds = summary.levels.map((level) => level.thresholdDbuVPerM);
  let rimDbuVPerM = -Infinity;
  function measured(name: ZoneName): ZoneService[] {
    const envelope = envelopeOf(zonings.map((zoning) => ({ values: strengthsIn(zoning, ZONE[name]) })));
    if (name === 'groundWave') rimDbuVPerM = strongestOnRim(envelope.best, field.grid);
    const areas = servedOf(envelope, (values) => areasAboveKm2(values, field.grid, locator, thresholds));
    const people = servedOf(envelope, census.people);
    const towns = census.towns && servedOf(envelope, census.towns);
    return areas.map((areaKm2, i) => ({ areaKm2, people: people[i], ...(towns && { towns: towns[i] }) }));
  }
  const groundWave = measured('groundWave');
  const fading = measured('fading');
  const interference = measured('interference');
  const skyWave = measured('skyWave');
  return summary.levels.map((level, i) => ({
    ...level,
    limitedByRadius: rimDbuVPerM >= level.thresholdDbuVPerM,
    groundWave: groundWave[i],
    fading: fading[i],
    interference: interference[i],
    skyWave: skyWave[i],
  }));
}

function interferenceOf({
  sky,
  emitter,
  intruders,
  exclusion,
}: NightStudy): Pick<Night, 'limitMvPerM' | 'interferers'> {
  const descending = intruders
    .map(({ name, transmitter, channel, protectionRatioDb, patternUnknown = false, ...intruder }) => {
      const { lat, lon, frequencyKHz } = transmitter;
      const { distanceKm, tenPercentDbuVPerM } = skyPath(sky, intruder.emitter, emitter);
      return {
        ...{ name, lat, lon, frequencyKHz, powerKw: powerKwBy('night', transmitter), patternUnknown },
        ...{ distanceKm, azimuthDeg: azimuthDegBetween(emitter, intruder.emitter) },
        ...{ channel, protectionRatioDb, tenPercentDbuVPerM },
        contributionMvPerM: mvPerMOf(tenPercentDbuVPerM + protectionRatioDb),
      };
    })
    .sort((a, b) => b.contributionMvPerM - a.contributionMvPerM);
  const { total, count } = rootSumSquare(
    descending.map((each) => each.contributionMvPerM),
    exclusion,
  );
  const interferers = descending.map((each, i) => ({ ...each, setsLimit: i < count }));
  return { ...(count && { limitMvPerM: total }), interferers };
}

/** What a prediction's night maps mean for a planner. */
export async function planNight(
  platform: Platform,
  prediction: Prediction,
  locator: GridLocator,
  census: Census,
): Promise<Night> {
  const { scenario, periods } = prediction.summary;
  const { grid } = prediction.field;
  const {
    fadingRatioDb = NIGHT_DEFAULTS.fadingRatioDb,
    skyWaveLevelMvPerM = NIGHT_DEFAULTS.skyWaveLevelMvPerM,
    exclusionPercent = NIGHT_DEFAULTS.exclusionPercent,
  } = scenario;
  const study = await studyNight(scenario, platform);
  const fields = periods.map((_, period) => nightFieldsOf(prediction.maps, period) as NightFields);
  const fadingFromKm = fields.map(({ ground, sky }) => {
    const leadDb = combined(ground, -1, sky);
    if (strongestOnRim(leadDb, grid) >= fadingRatioDb) return null;
    return Math.sqrt(areasAboveKm2(leadDb, grid, locator, [fadingRatioDb])[0] / Math.PI);
  });
  return {
    method: study.sky.method,
    description: study.description,
    powerKw: powerKwBy('night', scenario.transmitter),
    antenna: study.antenna.description,
    ...{ fadingRatioDb, skyWaveLevelMvPerM, exclusionPercent },
    mapLevel: mapLevelOf(scenario),
    service: serviceOf(
      prediction,
      fields.map((each) => zoningOf(each, scenario)),
      locator,
      census,
    ),
    fadingFromKm,
    ...interferenceOf(study),
  };
}

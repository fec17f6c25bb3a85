import { powerKwBy } from '../../antenna/load.js';
import { grouped } from '../../base/numbers.js';
import type { Platform } from '../../base/platform.js';
import type { Prediction, Summary } from '../../coverage/types.js';
import type { GridMap } from '../../geo/grid.js';
import { firstLookLayers } from '../../layers/first-look.js';
import { MAPS, type MapName } from '../../maps/all.js';
import { severalServe } from '../../planning/served.js';
import type { Scenario } from '../../scenario/schema.js';
import { levelIndex } from '../../settings/chosen-level.js';
import { mapStyle, numberLabel } from '../map-style.js';
import { levelLabel } from './contours.js';
import type { MapSite } from './landmarks.js';
import { mapPng } from './map.js';

export interface PredictionPngOptions {
  /** The field strength by default. */
  name?: 'field' | MapName;
  /** The bands to show, counting from 0. The colour scale is still that of all the bands. */
  bands?: readonly number[];
  /** False leaves out the title, and lays the map out for a printed page that has its own. */
  heading?: boolean;
  /** The receiving sites. */
  sites?: readonly MapSite[];
}

async function subtitleOf(scenario: Scenario, name: 'field' | MapName): Promise<string> {
  const { transmitter, radiusKm, method, receiver } = scenario;
  const hours = name !== 'field' && MAPS[name].output === 'night-service' ? 'night' : 'day';
  const level = name === 'night-service' && (await import('../../night/level.js')).mapLevelOf(scenario);
  const degrees = (value: number, sides: string): string =>
    `${numberLabel(Number(Math.abs(value).toFixed(4)))}° ${sides[value < 0 ? 1 : 0]}`;
  return [
    ...(severalServe(scenario) ? ['Main transmitter alone'] : []),
    `${transmitter.frequencyKHz} kHz`,
    `${numberLabel(Number(powerKwBy(hours, transmitter).toPrecision(4)))} kW`,
    `${degrees(transmitter.lat, 'NS')}, ${degrees(transmitter.lon, 'EW')}`,
    `radius ${radiusKm} km`,
    ...(level ? [`at ${level.label}`] : []),
    ...(firstLookLayers(scenario).length ? ['first look, on coarse built-in data'] : []),
    ...(method === 'millington' ? ["Millington's method"] : []),
    ...(receiver === 'whip' ? ['whip under the canopy'] : []),
  ].join(' · ');
}

/** Each period's temperature, and its area at the chosen level: that of `periodsKm2`, or else the main transmitter's. */
export function fieldCaptions({ periods, levels, level }: Summary, periodsKm2?: readonly number[]): string[] {
  const chosen = levelIndex(levels, level.thresholdDbuVPerM);
  return periods.map(({ label, meanTemperatureC, coverage }, period) => {
    const areaKm2 = periodsKm2?.[period] ?? coverage[chosen].areaKm2;
    const area = `${grouped(Number(areaKm2.toPrecision(3)))} km² over ${levelLabel(level.thresholdDbuVPerM)} dBµV/m`;
    return label.includes('°C') ? area : `${numberLabel(Math.round(meanTemperatureC))} °C · ${area}`;
  });
}

/** One of a prediction's maps, finished with its title, legend, geography and service contours. */
export async function predictionPng(
  prediction: Prediction,
  platform: Pick<Platform, 'readBuiltin' | 'deflatePieces'>,
  { name = 'field', bands, heading = true, sites }: PredictionPngOptions = {},
): Promise<Uint8Array> {
  const { summary } = prediction;
  const { scenario } = summary;
  const map = name === 'field' ? prediction.field : (prediction.maps[name] as GridMap);
  const chosen = <T>(all: T[]): T[] => bands?.map((i) => all[i]) ?? all;
  const subject = scenario.name ?? scenario.transmitter.name;
  return mapPng({ ...map, bands: chosen(map.bands) }, platform, {
    style: mapStyle(name, map.bands),
    ...(heading && {
      title: subject ? `${map.title}: ${subject}` : map.title,
      subtitle: await subtitleOf(scenario, name),
    }),
    forPaper: !heading,
    transmitters: [scenario.transmitter],
    sites,
    levels: map.unit === prediction.field.unit ? summary.levels : [],
    captions: name === 'field' ? chosen(fieldCaptions(summary)) : [],
  });
}

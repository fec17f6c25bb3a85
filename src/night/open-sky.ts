import type { Antenna } from '../antenna/load.js';
import { InputError } from '../base/errors.js';
import type { ReadBuiltin } from '../base/files.js';
import type { Circle, LatLon } from '../geo/geodesic.js';
import { cmfVOf } from '../physics/field.js';
import type { Settings } from '../settings/all.js';
import { dawnLossDb, duskLossDb, isLongWave } from './formulas.js';
import { defaultMethod, LOWEST_FCC_KHZ } from './regions.js';
import { coastalGainDb, seaRangesKm } from './sea-gain.js';
import { loadSeaMask } from './sea-mask.js';
import type { Emitter, Sky } from './sky-wave.js';
import { terminalAt } from './sphere.js';

const HOUR_KEYS = ['hoursAfterSunset', 'hoursAfterSunrise', 'timeUtc'] as const;

export type SkySettings = Pick<Settings, 'skyWave' | 'sunspotNumber' | (typeof HOUR_KEYS)[number]>;

/** The longest path that either method is stated for. */
export const LONGEST_PATH_KM = 12_000;

export function emitterOf(
  site: LatLon & { frequencyKHz: number },
  powerKw: number,
  antenna: Pick<Antenna, 'elevatedField'>,
): Emitter {
  const cmfV = cmfVOf(powerKw);
  return {
    ...terminalAt(site),
    frequencyKHz: site.frequencyKHz,
    cmfV: (azimuthDeg, elevationDeg) => cmfV * antenna.elevatedField(azimuthDeg, elevationDeg),
  };
}

async function hourOf(settings: SkySettings): Promise<{ lossDb?: Sky['hourlyLossDb']; words: string }> {
  const { hoursAfterSunset, hoursAfterSunrise, timeUtc } = settings;
  const [, second] = HOUR_KEYS.filter((key) => settings[key] !== undefined);
  if (second) throw new InputError('The hour is given in two ways. Keep one.', second);
  const since = (hours: number, event: string): string =>
    `${Math.abs(hours)} h ${hours < 0 ? 'before' : 'after'} ${event}`;
  if (timeUtc !== undefined) {
    const { hourlyLossDb, parseTimeUtc } = await import('./hour.js');
    const time = parseTimeUtc(timeUtc);
    const words = `at ${time.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
    return { lossDb: (from, to) => hourlyLossDb(time, from, to), words };
  }
  if (hoursAfterSunrise !== undefined)
    return { lossDb: () => dawnLossDb(hoursAfterSunrise), words: since(hoursAfterSunrise, 'sunrise') };
  return { lossDb: () => duskLossDb(hoursAfterSunset ?? 6), words: since(hoursAfterSunset ?? 6, 'sunset') };
}

function fccWarnings(settings: SkySettings, frequencyKHz: number): string[] {
  const warnings: string[] = [];
  if (frequencyKHz < LOWEST_FCC_KHZ) {
    warnings.push(
      `The FCC's sky wave is meant for 535 to 1705 kHz, not ${frequencyKHz} kHz. The ITU's covers long wave.`,
    );
  }
  if (settings.sunspotNumber || HOUR_KEYS.some((key) => settings[key] !== undefined)) {
    warnings.push("The FCC's sky wave takes no hour or sunspot number, so they were ignored. The ITU's takes both.");
  }
  return warnings;
}

/** Chooses the method for a station, and loads what it needs for paths that end within `ends`. */
export async function openSky(
  settings: SkySettings,
  station: Emitter,
  ends: Circle[],
  readBuiltin: ReadBuiltin,
): Promise<{ sky: Sky; description: string; warnings: string[] }> {
  const { frequencyKHz } = station;
  const { skyWave: method = defaultMethod(station, frequencyKHz), sunspotNumber = 0 } = settings;
  const hour = await hourOf(settings);
  if (method === 'fcc') {
    return {
      sky: { method },
      description: '47 CFR 73.190, 6 h after sunset',
      warnings: fccWarnings(settings, frequencyKHz),
    };
  }
  // A fifth more, for the stations on the channel below.
  const seaReachM = 1200 * seaRangesKm(coastalGainDb(LONGEST_PATH_KM, frequencyKHz), frequencyKHz).farKm;
  const isSea = await loadSeaMask(
    readBuiltin,
    ends.map(({ centre, radiusM }) => ({ centre, radiusM: radiusM + seaReachM })),
  );
  const couplingLossDb = isLongWave(frequencyKHz) ? undefined : (await import('./magnetic.js')).couplingLossDb;
  return {
    sky: { method, sunspotNumber, isSea, couplingLossDb, hourlyLossDb: hour.lossDb },
    description: `ITU-R P.1147, ${hour.words}, sunspot number ${sunspotNumber}`,
    warnings: [],
  };
}

import * as z from 'zod';
import { loadAntenna } from '../antenna/load.js';
import { InputError } from '../base/errors.js';
import type { Platform } from '../base/platform.js';
import { outOfBand } from '../night/band.js';
import { emitterOf, LONGEST_PATH_KM, openSky } from '../night/open-sky.js';
import { type SkyPath, skyPath } from '../night/sky-wave.js';
import { terminalAt } from '../night/sphere.js';
import { parseWith } from '../scenario/explain.js';
import { scenarioSchema } from '../scenario/schema.js';
import type { SkyWaveMethod } from '../settings/night.js';
import { powerKwOfTransmitter } from '../settings/transmitter.js';

const { transmitter, skyWave, sunspotNumber, hoursAfterSunset, hoursAfterSunrise, timeUtc } = scenarioSchema.shape;
const { lat, lon, frequencyKHz, powerKw, cmfV, antenna, towerHeightDeg, topLoadingDeg } = transmitter.shape;
const place = z.object({ lat, lon });

const schema = z.strictObject({
  from: place,
  to: place,
  ...{ frequencyKHz, powerKw, cmfV, antenna, towerHeightDeg, topLoadingDeg },
  ...{ skyWave, sunspotNumber, hoursAfterSunset, hoursAfterSunrise, timeUtc },
  /** The power is already that along the departure angle, so no pattern applies. */
  alongRay: z.boolean().optional(),
});

export type SkyWaveInput = z.input<typeof schema>;

export interface SkyWave extends SkyPath {
  method: SkyWaveMethod;
  /** The method and its conditions, in words. */
  description: string;
  warnings: string[];
}

const SHORTEST_PATH_KM = 50;

/** The night sky wave along one path. The power is 1 kW unless it is given. */
export async function skyWaveAlongPath(
  input: SkyWaveInput,
  platform: Pick<Platform, 'files' | 'readBuiltin'>,
): Promise<SkyWave> {
  const { from, to, alongRay, ...given } = parseWith(schema, input);
  const refusal = outOfBand(given.frequencyKHz);
  if (refusal) throw new InputError(refusal, 'transmitter.frequencyKHz');
  if (given.powerKw !== undefined && given.cmfV !== undefined) {
    throw new InputError('Both a power and a cymomotive force are given. Keep one.', 'transmitter.cmfV');
  }
  if (alongRay && (given.antenna ?? given.towerHeightDeg ?? given.topLoadingDeg) !== undefined) {
    throw new InputError(
      'A power along the ray already holds the pattern. Leave out the antenna and tower.',
      'alongRay',
    );
  }
  const station = { ...given, ...from, ...(given.cmfV === undefined && { powerKw: given.powerKw ?? 1 }) };
  const pattern = alongRay
    ? { elevatedField: () => 1, warnings: [] }
    : await loadAntenna(station, platform.files, 'night');
  const emitter = emitterOf(station, powerKwOfTransmitter(station), pattern);
  const ends = [from, to].map((centre) => ({ centre, radiusM: 0 }));
  const { sky, description, warnings } = await openSky(given, emitter, ends, platform.readBuiltin);
  const path = skyPath(sky, emitter, terminalAt(to));
  if (path.distanceKm < SHORTEST_PATH_KM || path.distanceKm > LONGEST_PATH_KM) {
    const range = `${SHORTEST_PATH_KM} to ${LONGEST_PATH_KM} km`;
    warnings.push(`The path is ${Math.round(path.distanceKm)} km long, and the formulas are meant for ${range}.`);
  }
  return { method: sky.method, description, ...path, warnings: [...pattern.warnings, ...warnings] };
}

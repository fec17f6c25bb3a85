import { blaming, InputError } from '../base/errors.js';
import { baseName, type FileStore } from '../base/files.js';
import type { AntennaSpec } from '../settings/antenna.js';
import { powerKwOfTransmitter, type Transmitter } from '../settings/transmitter.js';
import { azimuthPattern } from './azimuth-table.js';
import { type Entry, type Pattern, wrapDeg } from './pattern.js';
import { arrayPattern } from './tower-array.js';

export interface Antenna {
  description: string;
  warnings: string[];
  directional: boolean;
  /** Towards any azimuth, in degrees clockwise from true north. 1 is the transmitter's stated power. Never 0. */
  relativeField(azimuthDeg: number): number;
}

/** −80 dB: deeper than any real null, and it keeps decibels finite. */
const DEEPEST_NULL = 1e-4;

const OMNIDIRECTIONAL: Antenna = {
  description: 'Omnidirectional',
  warnings: [],
  directional: false,
  relativeField: () => 1,
};

function inlineEntries<T>(name: string, values: T[]): Entry<T>[] {
  return values.map((value, i) => ({ value, error: (cause) => new InputError(`${name}, entry ${i + 1}: ${cause}`) }));
}

async function patternOf(spec: AntennaSpec, powerKw: number, files: FileStore): Promise<Pattern> {
  const { file, azimuths, towers, pattern = 'theoretical', inputPowerKw = powerKw } = spec;
  const options = { pattern, powerKw, inputPowerKw };
  if ([file, azimuths, towers].filter(Boolean).length === 1) {
    if (towers) return arrayPattern('antenna.towers', inlineEntries('antenna.towers', towers), options);
    if (azimuths) return azimuthPattern('antenna.azimuths', inlineEntries('antenna.azimuths', azimuths));
    if (file) {
      const { readPattern } = await import('./pattern-file.js');
      const read = await readPattern(await files.open(file), options);
      return { ...read, description: `${read.description} (${baseName(file)})` };
    }
  }
  throw new InputError('An antenna needs exactly one of "file", "azimuths" and "towers". Give one, or no antenna.');
}

/** The horizontal pattern of a transmitter's antenna. */
export async function loadAntenna(transmitter: Transmitter, files: FileStore): Promise<Antenna> {
  const { antenna } = transmitter;
  if (antenna === undefined) return OMNIDIRECTIONAL;
  const spec = typeof antenna === 'string' ? { file: antenna } : antenna;
  const pattern = await blaming('transmitter.antenna', () => patternOf(spec, powerKwOfTransmitter(transmitter), files));
  if (spec.pattern === 'standard' && !pattern.fromTowers) {
    throw new InputError(
      'Only a tower array has a standard pattern, and this antenna is a table of azimuths. Leave the pattern unset.',
      'transmitter.antenna.pattern',
    );
  }
  const { rotationDeg = 0 } = spec;
  return {
    description: `${pattern.description}${rotationDeg ? `, rotated ${rotationDeg}°` : ''}`,
    warnings: pattern.warnings,
    directional: true,
    relativeField: (azimuthDeg) => Math.max(DEEPEST_NULL, pattern.relativeField(wrapDeg(azimuthDeg - rotationDeg))),
  };
}

import { blaming, InputError } from '../base/errors.js';
import { baseName, type FileStore } from '../base/files.js';
import { openTable } from '../formats/text/open-table.js';
import type { AntennaSpec } from '../settings/antenna.js';
import { OMNIDIRECTIONAL_WORD } from '../settings/night.js';
import { powerKwOfTransmitter, type Transmitter } from '../settings/transmitter.js';
import { azimuthPattern } from './azimuth-table.js';
import { type Entry, type Pattern, wrapDeg } from './pattern.js';
import type { Hours } from './table-hours.js';
import { type ArrayOptions, arrayPattern } from './tower-array.js';
import { type TowerShape, verticalPattern } from './vertical.js';

export interface Antenna {
  description: string;
  warnings: string[];
  directional: boolean;
  /** Towards any azimuth, in degrees clockwise from true north. 1 is the transmitter's stated power. Never 0. */
  relativeField(azimuthDeg: number): number;
  /** The same at some degrees above the horizon. */
  elevatedField(azimuthDeg: number, elevationDeg: number): number;
}

/** −80 dB: deeper than any real null, and it keeps decibels finite. */
const DEEPEST_NULL = 1e-4;

function inlineEntries<T>(name: string, values: T[]): Entry<T>[] {
  return values.map((value, i) => ({ value, error: (cause) => new InputError(`${name}, entry ${i + 1}: ${cause}`) }));
}

async function patternOf(spec: AntennaSpec, options: ArrayOptions, hours: Hours, files: FileStore): Promise<Pattern> {
  const { file, azimuths, towers } = spec;
  if ([file, azimuths, towers].filter(Boolean).length === 1) {
    if (towers) return arrayPattern('antenna.towers', inlineEntries('antenna.towers', towers), options);
    if (azimuths) return azimuthPattern('antenna.azimuths', inlineEntries('antenna.azimuths', azimuths));
    if (file) {
      const { readPattern } = await import('./pattern-file.js');
      const read = await readPattern(await openTable(file, files), options, hours);
      return { ...read, description: `${read.description} (${baseName(file)})` };
    }
  }
  throw new InputError('An antenna needs exactly one of "file", "azimuths" and "towers". Give one, or no antenna.');
}

/** The power radiated by day or by night. */
export function powerKwBy(hours: Hours, transmitter: Transmitter): number {
  return (hours === 'night' ? transmitter.nightPowerKw : undefined) ?? powerKwOfTransmitter(transmitter);
}

/** A single tower, which is omnidirectional. */
function towerAntenna(shape: TowerShape): Antenna {
  const vertical = verticalPattern(shape);
  return {
    description: 'Omnidirectional',
    warnings: [],
    directional: false,
    relativeField: () => 1,
    elevatedField: (_, elevationDeg) => Math.max(DEEPEST_NULL, Math.abs(vertical(elevationDeg))),
  };
}

/** The pattern of a transmitter's antenna, by day or by night. */
export async function loadAntenna(transmitter: Transmitter, files: FileStore, hours: Hours = 'day'): Promise<Antenna> {
  const key = hours === 'night' && transmitter.nightAntenna !== undefined ? 'nightAntenna' : 'antenna';
  const antenna = transmitter[key];
  const shape = { heightDeg: transmitter.towerHeightDeg, topLoadingDeg: transmitter.topLoadingDeg };
  const tower = await blaming('transmitter.towerHeightDeg', () => towerAntenna(shape));
  if (antenna === undefined || (key === 'nightAntenna' && antenna === OMNIDIRECTIONAL_WORD)) return tower;

  const spec = typeof antenna === 'string' ? { file: antenna } : antenna;
  const powerKw = powerKwBy(hours, transmitter);
  // The day's antenna keeps its efficiency at the night's power.
  const statedKw = key === 'antenna' ? powerKwOfTransmitter(transmitter) : powerKw;
  const inputPowerKw = (spec.inputPowerKw ?? statedKw) * (powerKw / statedKw);
  const options = { pattern: spec.pattern ?? 'theoretical', powerKw, inputPowerKw, shape };
  const pattern = await blaming(`transmitter.${key}`, () => patternOf(spec, options, hours, files));
  if (spec.pattern === 'standard' && !pattern.fromTowers) {
    throw new InputError(
      'Only a tower array has a standard pattern, and this antenna is a table of azimuths. Leave the pattern unset.',
      `transmitter.${key}.pattern`,
    );
  }
  const { rotationDeg = 0 } = spec;
  const elevatedField =
    pattern.elevatedField ??
    ((azimuthDeg, elevationDeg) => pattern.relativeField(azimuthDeg) * tower.elevatedField(azimuthDeg, elevationDeg));
  return {
    description: `${pattern.description}${rotationDeg ? `, rotated ${rotationDeg}°` : ''}`,
    warnings: pattern.warnings,
    directional: true,
    relativeField: (azimuthDeg) => Math.max(DEEPEST_NULL, pattern.relativeField(wrapDeg(azimuthDeg - rotationDeg))),
    elevatedField: (azimuthDeg, elevationDeg) =>
      Math.max(DEEPEST_NULL, elevatedField(wrapDeg(azimuthDeg - rotationDeg), elevationDeg)),
  };
}

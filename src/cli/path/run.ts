import { InputError } from '../../base/errors.js';
import { fieldAlongPath } from '../../coverage/single-path.js';
import { profileWarnings, readProfile } from '../../coverage/terrain/path-profile.js';
import { openTable } from '../../formats/text/open-table.js';
import { nodeFiles } from '../../host/node-files.js';
import { mvPerMOf } from '../../physics/field.js';
import type { PathInput } from '../../scenario/path-schema.js';
import { readSections } from '../../scenario/path-sections.js';
import { printJson, printTable, printWarnings } from '../terminal.js';

interface Options extends Omit<PathInput, 'frequencyKHz' | 'sections' | 'elevation' | 'basalAreaM2PerHa'> {
  frequencyKhz: number;
  basalArea?: number;
  elevation?: string;
  json?: boolean;
}

async function profileIn(file = 'none'): Promise<Awaited<ReturnType<typeof readProfile>> | undefined> {
  if (file === 'builtin') {
    throw new InputError('A path has no place on the earth. Give a table of distance_km and elevation_m.', 'elevation');
  }
  return file === 'none' ? undefined : readProfile(await openTable(file, nodeFiles));
}

export async function pathCommand(
  file: string,
  { frequencyKhz, basalArea, json, elevation, ...rest }: Options,
): Promise<void> {
  const { sections, warnings } = await readSections(await openTable(file, nodeFiles));
  const profile = await profileIn(elevation);
  const input = {
    ...rest,
    sections,
    elevation: profile?.elevation,
    frequencyKHz: frequencyKhz,
    basalAreaM2PerHa: basalArea,
  };
  const points = await fieldAlongPath(input, nodeFiles, warnings);
  warnings.push(...(profile?.warnings ?? []), ...profileWarnings(input));
  printWarnings(warnings);
  if (json) return printJson({ points, warnings });
  printTable([
    ['km', '|W|', 'phase, rad', 'dBµV/m', 'mV/m'],
    ...points.map(({ distanceKm, attenuation, phaseRad, fieldDbuVPerM }) => [
      String(distanceKm),
      attenuation.toPrecision(4),
      phaseRad?.toFixed(3) ?? 'none',
      fieldDbuVPerM.toFixed(2),
      String(Number(mvPerMOf(fieldDbuVPerM).toPrecision(4))),
    ]),
  ]);
}

import { fieldAlongPath } from '../../coverage/single-path.js';
import { openTable } from '../../formats/text/open-table.js';
import { nodeFiles } from '../../host/node-files.js';
import { mvPerMOf } from '../../physics/field.js';
import type { PathInput } from '../../scenario/path-schema.js';
import { readSections } from '../../scenario/path-sections.js';
import { printJson, printTable, printWarnings } from '../terminal.js';

interface Options extends Omit<PathInput, 'frequencyKHz' | 'sections' | 'basalAreaM2PerHa'> {
  frequencyKhz: number;
  basalArea?: number;
  json?: boolean;
}

export async function pathCommand(file: string, { frequencyKhz, basalArea, json, ...rest }: Options): Promise<void> {
  const { sections, warnings } = await readSections(await openTable(file, nodeFiles));
  const input = { ...rest, sections, frequencyKHz: frequencyKhz, basalAreaM2PerHa: basalArea };
  const points = await fieldAlongPath(input, nodeFiles);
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

import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const FIXTURES = resolve(import.meta.dirname, '../../test/fixtures/release');

/** Fills a folder with the stored scenarios and all the files that they name. */
export function copyInputs(folder: string): string {
  cpSync(join(FIXTURES, 'inputs'), folder, { recursive: true });
  const stored = JSON.parse(readFileSync(join(FIXTURES, '../scenarios/version-1.json'), 'utf8'));
  // The stored table of one azimuth can be parsed, but a run needs two.
  stored.otherTransmitters[1].antenna.azimuths.push({ azimuthDeg: 180, relativeField: 0.5 });
  // Millington's method is slow over so wide a network, and has a smaller scenario of its own.
  const coarser = { ...stored, method: 'full-wave', radials: 12, stepM: 2000, pixelM: 20_000 };
  writeFileSync(join(folder, 'version-1.json'), JSON.stringify(coarser));
  return folder;
}

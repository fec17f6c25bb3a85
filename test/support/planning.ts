import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { createPredictor } from '../../src/coverage/predictor.js';
import { fieldAlongPath } from '../../src/coverage/single-path.js';
import type { LatLon } from '../../src/geo/geodesic.js';
import type { GridMap } from '../../src/geo/grid.js';
import { locateGrid } from '../../src/geo/grid-locator.js';
import { nodeFiles } from '../../src/host/node-files.js';
import { nodePlatform } from '../../src/host/node-platform.js';
import type { ScenarioInput } from '../../src/scenario/schema.js';
import type { Transmitter } from '../../src/settings/transmitter.js';
import { scratchFolder } from './tools.js';

/** The worked array of 47 CFR 73.150. */
export const FCC_TOWERS_CSV =
  'field_ratio,phase_deg,spacing_deg,orientation_deg\n1,-128.5,0,0\n1.89,0,110,285\n1,128.5,220,285\n';

/** A predictor on this thread, stopped after the file's tests. Call it outside any test. */
export function testPredictor() {
  const predictor = createPredictor(nodePlatform(), { threads: 1 });
  afterAll(() => predictor.close());
  return predictor;
}

/** Makes a function that writes a file into a scratch folder and gives its path. Call it outside any test. */
export function scratchWriter() {
  const folder = scratchFolder();
  const save = (name: string, content: string | Uint8Array) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return { folder, save };
}

/** 10 kW at 1 MHz over 3 mS/m with no water, wooded only where the test says. */
export function uniformScenario(
  changes: Partial<ScenarioInput> = {},
  transmitter: Partial<Transmitter> = {},
): ScenarioInput {
  return {
    transmitter: { lat: 50, lon: 10, frequencyKHz: 1000, powerKw: 10, ...transmitter },
    ...{ radiusKm: 100, forest: 0, temperature: 15, conductivity: 0.003, water: 'none', levels: [60], ...changes },
  };
}

/** The field along a single path over the same uniform ground, for 10 kW. */
export async function pathFields(distancesKm: number[], { forest = 0, temperatureC = 15, frequencyKHz = 1000 } = {}) {
  const lengthKm = Math.ceil(Math.max(...distancesKm));
  const sections = [{ lengthKm, conductivitySPerM: 0.003, permittivity: 15, forestPercent: forest, temperatureC }];
  const points = await fieldAlongPath({ sections, frequencyKHz, powerKw: 10, atKm: distancesKm }, nodeFiles);
  return points.map((point) => point.fieldDbuVPerM);
}

/** The value of the pixel that holds a place, and that pixel's centre. */
export async function pixelOf({ grid, bands }: GridMap, place: LatLon, band = 0) {
  const locator = await locateGrid(grid);
  const [column, row] = locator.toPixel(place).map(Math.floor);
  return { value: bands[band].values[row * grid.width + column], centre: locator.toLatLon(column + 0.5, row + 0.5) };
}

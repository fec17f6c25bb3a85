import { mkdirSync, writeFileSync } from 'node:fs';
import { type ProcessCost, predictCost, SCRATCH } from './measure.js';

const OMAHA = ['--lat', 41.3, '--lon', -96, '--frequency-khz', 590, '--power-kw', 5, '--radius-km', 300];
const GROUND = ['--forest', 10, '--temperature', '-5,20', '--conductivity', '15mS/m'];

/** Made-up stations, spread evenly over the United States. The first `nearCount` are within 10 kHz of 590. */
function listOf(count: number, nearCount: number): string {
  const rows = Array.from({ length: count }, (_, i) => {
    const frequencyKHz = i < nearCount ? 580 + 10 * (i % 3) : 630 + 10 * (i % 100);
    return [30 + 18 * ((0.7549 * (i + 1)) % 1), -122 + 50 * ((0.5698 * (i + 1)) % 1), frequencyKHz, 1].join();
  });
  const path = `${SCRATCH}/stations-${count}-${nearCount}.csv`;
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(path, `lat,lon,frequency_khz,power_kw\n${rows.join('\n')}\n`);
  return path;
}

/** A night study with its overlaps, for a list of `count` stations. */
export function stationsCost(count: number, nearCount: number): ProcessCost {
  return predictCost([...OMAHA, ...GROUND, '--stations', listOf(count, nearCount)], 3);
}

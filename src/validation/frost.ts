import type { Platform } from '../base/platform.js';
import { fieldAlongPath } from '../coverage/single-path.js';
import { UNMEASURED_FROST } from '../physics/frost.js';
import { agreement, type Finding, type Topic, worst } from './finding.js';
import PATHS from './reference/frost-paths.json';

const TOLERANCE_DB = 0.02;

export async function frostedPaths({ files }: Platform): Promise<Topic> {
  const findings: Finding[] = [];
  for (const { name, attenuations, ...path } of PATHS) {
    const points = (await fieldAlongPath(path, files)).map(({ distanceKm, attenuation }, i) => {
      const quantity = `${name}, ${path.frequencyKHz} kHz: |W| at ${distanceKm} km`;
      return agreement({ quantity, published: attenuations[i], computed: attenuation, digits: 6 }, TOLERANCE_DB, ' dB');
    });
    findings.push(worst(points));
  }
  return {
    title: 'Frost and ice',
    notes: [
      `The reference values are computed, not measured. Each section's impedance came from the matrix exponentials of its layers, and the field from the separate solver of the mixed paths. Each path's worst point is shown. This tests the mathematics of [frost](frost.md) alone. ${UNMEASURED_FROST}`,
    ],
    findings,
    figures: [],
  };
}

import type { Scenario } from '../../scenario/schema.js';

export function terrainAssumption({ elevation, method }: Scenario): string {
  if (elevation === 'none' || method === 'millington') {
    return 'The earth is smooth, and each radial is solved on its own: hills, buildings and scattering between radials are left out.';
  }
  return 'Each radial is solved on its own over the terrain, as if every hill were a ridge across it, which overstates lone peaks. Waves sent back by slopes, scattering between radials and buildings are left out. The terrain model agrees with an exact calculation, but has not been checked against measurements.';
}

import { memorySource } from '../base/files.js';
import { readTable } from '../formats/text/table.js';
import { groundImpedance } from '../physics/impedance.js';
import { agreement, type Topic } from './finding.js';
import { uniformPath } from './forest-path.js';
import points from './reference/fcc-73.183-points.csv?raw';

const EARTH_RADIUS_M = (4 / 3) * 6370e3;
const NUMBERS = ['f_khz', 'sigma_ms_m', 'eps_r', 'inverse_field_mv_m_at_1km', 'd_km', 'field_mv_m'];

export async function fccPoints(): Promise<Topic> {
  const source = memorySource('fcc-73.183-points.csv', new TextEncoder().encode(points));
  const columns = NUMBERS.map((name) => ({ name }));
  const { rows } = await readTable(source, columns);
  const findings = rows.map((row) => {
    const [kHz, mSPerM, permittivity, at1KmMvPerM, km, published] = NUMBERS.map((name) => row.number(name));
    const impedance = groundImpedance(kHz * 1e3, { conductivitySPerM: mSPerM / 1e3, permittivity });
    const [{ attenuation }] = uniformPath(kHz, impedance, [km], EARTH_RADIUS_M);
    const quantity = `${kHz} kHz, ${mSPerM} mS/m, ${km} km: mV/m`;
    return agreement({ quantity, published, computed: (at1KmMvPerM * attenuation) / km }, 0.05, ' dB');
  });
  return {
    title: "Bare ground: the FCC's curves",
    notes: [
      "The worked examples of 47 CFR 73.183 quote these points of the FCC's ground-wave curves. They are for ε = 15, an unattenuated field of 100 mV/m at 1 km and an earth of 4/3 radius.",
    ],
    findings,
    figures: [],
  };
}

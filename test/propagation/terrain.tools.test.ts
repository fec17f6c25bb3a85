import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { path } from '../../src/node.js';
import { lacksGdal, lacksOracle, lacksPublicData, PUBLIC_DATA, python } from '../support/tools.js';

const SOLVE = `
import numpy as np
from osgeo import gdal
from oracle import cell_impedance
from terrain import parabolic
z = gdal.Open(data['file']).ReadAsArray()[250, 100:220].astype(float)
f = data['frequencyKHz'] * 1e3
w = parabolic(f, 74.0 * np.arange(len(z)), z, [cell_impedance(f, 0.003, 22, 60, 15, 15)] * (len(z) - 1), step_rad=0.2 if f < 1e6 else 0.4)
print(json.dumps([z.tolist(), (20 * np.log10(abs(w))).tolist()]))`;

describe.skipIf(lacksPublicData() || lacksOracle() || lacksGdal())("across Zion's canyons", () => {
  it.each([150, 3000])('is within 0.1 dB of the reference solver at %i kHz', async (frequencyKHz) => {
    const [heightsM, expectedDb] = python(SOLVE, { file: join(PUBLIC_DATA, 'zion_srtm.tif'), frequencyKHz });
    const elevation = heightsM.map((elevationM, i) => ({ distanceKm: 0.074 * i, elevationM }));
    const sections = [{ lengthKm: 9, conductivitySPerM: 0.003, permittivity: 22, forestPercent: 60 }];
    const atKm = elevation.slice(1).map(({ distanceKm }) => distanceKm);
    for (const [i, { attenuation }] of (await path({ frequencyKHz, sections, elevation, atKm })).entries()) {
      expect(Math.abs(20 * Math.log10(attenuation) - expectedDb[i])).toBeLessThan(0.1);
    }
  });
});

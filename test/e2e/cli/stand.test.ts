import { describe, expect, it } from 'vitest';
import { createPredictor } from '../../../src/coverage/predictor.js';
import { nodePlatform } from '../../../src/host/node-platform.js';
import { forestwave } from '../../support/tools.js';

const stand = (flags: string) => forestwave(`stand --frequency-khz 549 --temperature -2 ${flags}`.split(' '));
const SHARED_FLAGS = '--canopy-height 21 --conductivity 8mS/m --permittivity 9 --canopy-permittivity 1.3 --json';

describe('forestwave stand', () => {
  it.each([
    ['--basal-area 35', { basalArea: 35 }],
    ['--trunk-diameter-m 0.15 --spacing-m 4', { stand: { trunkDiameterM: 0.15, spacingM: 4 } }],
  ])('%s gives the impedance that a prediction maps', async (flags, keys) => {
    const predictor = createPredictor(nodePlatform(), { threads: 1 });
    const { maps } = await predictor.predict({
      transmitter: { lat: 60, lon: 30, frequencyKHz: 549, powerKw: 1 },
      ...{ radiusKm: 10, pixelM: 1000, forest: 100, water: 'none', temperature: -2, outputs: ['impedance'] },
      ...{ canopyHeight: 21, conductivity: 0.008, permittivity: 9, canopyPermittivity: 1.3, ...keys },
    });
    predictor.close();
    const mapped = (name: string) => maps[name].bands[0].values.find(Number.isFinite);
    const { layer } = JSON.parse(stand(`${flags} ${SHARED_FLAGS}`).stdout);
    expect(layer.modulus).toBeCloseTo(mapped('impedance-modulus'), 5);
    expect(layer.argumentDeg).toBeCloseTo(mapped('impedance-argument'), 3);
  });

  it('prints the circuit for people', () => {
    expect(stand('--trunk-diameter-m 0.25 --spacing-m 4 --canopy-height 20').stdout).toMatch(/crown +8\.854 pF/);
  });

  it('exits with 2 and names the flag of a diameter in centimetres', () => {
    const { status, stderr } = stand('--trunk-diameter-m 25 --spacing-m 4');
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: --trunk-diameter-m: /)]);
  });
});

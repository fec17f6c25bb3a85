import { describe, expect, it } from 'vitest';
import { CANOPY_CURVES } from '../../src/physics/canopy.js';
import { basalAreaM2PerHa, treeCircuit } from '../../src/physics/stand.js';
import { describeStand, type StandInput } from '../../src/physics/stand-description.js';
import { latticeSums } from '../../src/physics/stand-lattice.js';

const SUMMER = { frequencyKHz: 350, temperatureC: 15 };
const summer = (input: Partial<StandInput>) => describeStand({ ...SUMMER, ...input });

describe('a stand', () => {
  it('of 400 trunks a hectare, each 0.3 m thick, has 28.27 m²/ha', () => {
    expect(basalAreaM2PerHa({ trunkDiameterM: 0.3, spacingM: 5 })).toBeCloseTo(28.274, 3);
  });

  it('has trees whose circuit follows equation 2', () => {
    const tree = { heightM: 20, trunkDiameterM: 0.2, woodConductivitySPerM: 0.01, crownAreaM2: 10, crownBaseM: 8 };
    const circuit = treeCircuit(250e3, tree);
    expect(circuit.effectiveHeightM).toBe(16);
    expect(circuit.resistanceOhm).toBeCloseTo(50_929.6, 0);
    expect(circuit.capacitanceF * 1e12).toBeCloseTo(11.068, 3);
    expect(circuit.reactanceOhm).toBeCloseTo(57_520, -1);
  });

  it.each([
    [1, 5.68, 5.94],
    [0.5, 22.25, 22.34],
    [0.25, 88.17, 88.19],
  ])('has converged lattice sums at α = %d', (alpha, besideTree, betweenTrees) => {
    expect(latticeSums(alpha).besideTree).toBeCloseTo(besideTree, 2);
    expect(latticeSums(alpha).betweenTrees).toBeCloseTo(betweenTrees, 2);
  });

  it("of 22.7 m²/ha is the paper's forest", () => {
    const { tree, layer } = summer({ basalAreaM2PerHa: 22.7, ground: { conductivitySPerM: 0.025, permittivity: 20 } });
    expect(tree.woodConductivitySPerM).toBeCloseTo(1.1e-2, 4);
    expect(layer.modulus).toBeCloseTo(0.1089, 4);
    expect(layer.argumentDeg).toBeCloseTo(-52.4, 1);
    expect(layer.whipLossDb).toBeCloseTo(4.9, 1);
  });

  it('scales the chosen curve by its basal area', () => {
    const { layer } = summer({ basalAreaM2PerHa: 45.4, temperatureC: -5, canopyCurve: CANOPY_CURVES['as-printed'] });
    expect(layer.canopyConductivity * 1e6).toBeCloseTo(5, 9);
  });

  it('under a closed canopy has circuits that give equation 17', () => {
    const { re, im } = summer({ basalAreaM2PerHa: 22.7, spacingM: 6, heightM: 28 }).tree.circuitPermittivity;
    expect(re).toBeCloseTo(1, 12);
    expect(im).toBeCloseTo(1.2839, 4);
  });

  it('is completed from any two of its three measures', () => {
    expect(summer({ basalAreaM2PerHa: 28.274, spacingM: 5 }).stand.trunkDiameterM).toBeCloseTo(0.3, 4);
    expect(summer({ basalAreaM2PerHa: 28.274, trunkDiameterM: 0.3 }).stand.spacingM).toBeCloseTo(5, 4);
  });

  it('says so when it assumes the trunks', () => {
    expect(summer({ basalAreaM2PerHa: 20 }).warnings).toEqual([expect.stringContaining('0.2 m thick')]);
  });

  it.each([
    [{}, /Give the basal area/],
    [{ spacingM: 4 }, /Give the basal area/],
    [{ basalAreaM2PerHa: 20, trunkDiameterM: 0.2, spacingM: 4 }, /Give two/],
    [{ basalAreaM2PerHa: 0 }, /basal area in m²\/ha, 0, is out of range/],
    [{ trunkDiameterM: 25, spacingM: 4 }, /diameter in metres, 25/],
    [{ trunkDiameterM: 2, spacingM: 3 }, /3491 m²\/ha/],
    [{ basalAreaM2PerHa: 20, crownBaseM: 16 }, /above the top/],
    [{ basalAreaM2PerHa: 20, temperatureC: 288 }, /temperature in °C/],
  ])('refuses %j', (input, message) => {
    expect(() => summer(input)).toThrow(message);
  });
});

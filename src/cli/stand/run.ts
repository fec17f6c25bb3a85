import { InputError } from '../../base/errors.js';
import { nodeFiles } from '../../host/node-files.js';
import { loadCanopyCurve } from '../../layers/canopy/curve.js';
import { parseGround } from '../../layers/ground/value.js';
import type { Ground } from '../../physics/ground.js';
import { describeStand, type StandDescription, type StandInput } from '../../physics/stand-description.js';
import type { PatchOptions } from '../impedance/run.js';
import { printJson, printWarnings } from '../terminal.js';

type StandOptions = PatchOptions & Pick<StandInput, 'trunkDiameterM' | 'spacingM' | 'crownDiameterM' | 'crownBaseM'>;

const short = (value: number): number => Number(value.toPrecision(4));
const complex = ({ re, im }: { re: number; im: number }): string => `${short(re)} + ${short(im)}i`;

function blocksOf({ stand, tree, lattice, layer }: StandDescription): Record<string, Record<string, string>> {
  return {
    Stand: {
      'Basal area': `${short(stand.basalAreaM2PerHa)} m²/ha`,
      Trunks: `${short(stand.trunkDiameterM)} m thick, ${short(stand.spacingM)} m apart, ${short(stand.treesPerHa)} a hectare`,
    },
    'One tree (equations 1 and 2)': {
      'Effective height': `${short(tree.effectiveHeightM)} m`,
      'Conductivity of wood': `${tree.woodConductivitySPerM.toExponential(2)} S/m`,
      'Resistance of the trunk': `${short(tree.resistanceOhm / 1e3)} kΩ`,
      'Capacitance of the crown': `${short(tree.capacitanceF * 1e12)} pF, a reactance of ${short(tree.reactanceOhm / 1e3)} kΩ`,
      'ε′ from the circuits alone': complex(tree.circuitPermittivity),
    },
    [`Lattice sums (Table 1) at α = ${short(lattice.alpha)}`]: {
      'Beside a tree': `${short(lattice.besideTree)}`,
      'Between four trees': `${short(lattice.betweenTrees)}`,
      '2π/α²': `${short(lattice.continuum)}`,
    },
    'The layer, as predict uses it': {
      Conductivity: `${layer.canopyConductivity.toExponential(2)} S/m`,
      'ε′': complex(layer.permittivity),
      'Surface impedance δ': `${short(layer.modulus)} at ${layer.argumentDeg.toFixed(1)}°`,
      'Loss of a whip under it': `${layer.whipLossDb.toFixed(1)} dB`,
    },
  };
}

function groundOf({ conductivity, permittivity }: StandOptions): Ground {
  const ground = parseGround(conductivity ?? 'land');
  if (permittivity === undefined) return ground;
  if (permittivity >= 1 && permittivity <= 100) return { ...ground, permittivity };
  throw new InputError(
    `The ground's permittivity, ${permittivity}, is out of range. Give from 1 to 100.`,
    'permittivity',
  );
}

export async function runStand(options: StandOptions): Promise<void> {
  const curveWarnings: string[] = [];
  const description = describeStand({
    ...options,
    frequencyKHz: options.frequencyKhz,
    temperatureC: options.temperature,
    basalAreaM2PerHa: options.basalArea,
    heightM: options.canopyHeight,
    ground: groundOf(options),
    canopyCurve: await loadCanopyCurve(options.canopyCurve ?? 'path-fit', nodeFiles, curveWarnings),
  });
  description.warnings.push(...curveWarnings);
  printWarnings(description.warnings);
  if (options.json) return printJson(description);
  for (const [title, rows] of Object.entries(blocksOf(description))) {
    console.log(title);
    for (const [label, value] of Object.entries(rows)) console.log(`  ${label.padEnd(28)}${value}`);
  }
}

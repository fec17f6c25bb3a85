import { impedanceOfForest } from '../../coverage/single-path.js';
import { nodeFiles } from '../../host/node-files.js';
import type { ImpedanceInput } from '../../scenario/path-schema.js';
import { printJson, printTable, printWarnings } from '../terminal.js';

export interface PatchOptions
  extends Pick<ImpedanceInput, 'conductivity' | 'permittivity' | 'canopyCurve' | 'canopyPermittivity'> {
  frequencyKhz: number;
  temperature: number;
  canopyHeight?: number;
  basalArea?: number;
  json?: boolean;
}

export async function impedanceCommand(options: PatchOptions): Promise<void> {
  const { frequencyKhz, temperature, canopyHeight, basalArea, json, ...rest } = options;
  const warnings: string[] = [];
  const result = await impedanceOfForest(
    {
      ...rest,
      frequencyKHz: frequencyKhz,
      temperatureC: temperature,
      canopyHeightM: canopyHeight,
      basalAreaM2PerHa: basalArea,
    },
    nodeFiles,
    warnings,
  );
  printWarnings(warnings);
  if (json) return printJson(result);
  printTable([
    ['|δ|', result.modulus.toPrecision(4)],
    ['arg δ', `${result.argumentDeg.toFixed(1)}°`],
    ['Canopy conductivity', `${result.canopyConductivity.toExponential(2)} S/m`],
  ]);
}

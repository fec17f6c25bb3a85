import { basename, dirname } from 'node:path';
import { openTable } from '../../formats/text/open-table.js';
import { nodeFiles } from '../../host/node-files.js';
import { writeFiles } from '../../host/write-files.js';
import {
  type CanopyMeasurement,
  canopyCurveCsv,
  type MeasurementOptions,
  measureCanopy,
} from '../../layers/canopy/admittance.js';
import { printJson, printTable, printWarnings } from '../terminal.js';

interface AdmittanceOptions extends MeasurementOptions {
  basalArea?: number;
  out?: string;
  json?: boolean;
}

function printMeasurement(canopy: CanopyMeasurement, out: string | undefined): void {
  const { curve, curveScale, permittivity, permittivityDeviation } = canopy;
  const rows = curve.map((point) => [
    `${point.temperatureC.toFixed(1)} °C`,
    ...[point.conductivitySPerM, point.leastSPerM, point.mostSPerM].map((value) => value.toExponential(2)),
    String(point.readings),
  ]);
  printTable([['Temperature', 'Conductivity, S/m', 'Least', 'Most', 'Readings'], ...rows]);
  if (curveScale !== 1) console.log(`Multiplied by ${curveScale.toPrecision(3)}, to stand for 22.7 m²/ha.`);
  const spread = permittivityDeviation === null ? '' : `, standard deviation ${permittivityDeviation.toFixed(2)}`;
  console.log(`\nPermittivity ${permittivity.toFixed(2)}${spread}.`);
  const path = out && /[^\w./\\:-]/.test(out) ? `"${out}"` : out;
  const flags = `--canopy-curve ${path} --canopy-permittivity ${Math.max(1, permittivity).toFixed(2)}`;
  console.log(out ? `Predict with: ${flags}` : 'Add --out curve.csv to save the curve.');
}

export async function runAdmittance(file: string, options: AdmittanceOptions): Promise<void> {
  const canopy = await measureCanopy(await openTable(file, nodeFiles), {
    ...options,
    basalAreaM2PerHa: options.basalArea,
  });
  const { out } = options;
  if (out) {
    const curveFile = { name: basename(out), content: canopyCurveCsv(canopy.curve) };
    await writeFiles(dirname(out), [curveFile], { inputs: [file] });
  }
  printWarnings(canopy.warnings);
  if (options.json) printJson(canopy);
  else printMeasurement(canopy, out);
}

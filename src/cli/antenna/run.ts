import { basename, dirname } from 'node:path';
import { type Direction, patternFigures } from '../../antenna/figures.js';
import { loadAntenna } from '../../antenna/load.js';
import { polarPlot } from '../../antenna/polar-plot.js';
import { InputError } from '../../base/errors.js';
import { nodeFiles } from '../../host/node-files.js';
import { writeFiles } from '../../host/write-files.js';
import { cmfVOf } from '../../physics/field.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';
import { scenarioFromFlags } from '../flags/scenario-from-flags.js';
import { printJson, printTable, printWarnings } from '../terminal.js';

interface Options {
  atDeg?: number[];
  out?: string;
  json?: boolean;
}

const EVERY_TEN_DEGREES = Array.from({ length: 36 }, (_, i) => 10 * i);

/** A pattern depends on the power alone. The rest only completes a scenario, whose checks then apply to the flags. */
const ANY_STATION = { transmitter: { lat: 0, lon: 0, frequencyKHz: 1000, powerKw: 1 }, radiusKm: 1, noForest: true };

export async function runAntenna(file: string, options: Options): Promise<void> {
  const { transmitter } = await scenarioFromFlags(undefined, { ...options, antenna: file }, ANY_STATION);
  const antenna = await loadAntenna(transmitter, nodeFiles).catch((error) => {
    // Here the file is an argument, with no flag to blame.
    throw error instanceof InputError && error.key === 'transmitter.antenna' ? new InputError(error.message) : error;
  });
  const powerKw = powerKwOfTransmitter(transmitter);
  const describe = (direction: Direction): Direction & Record<'relativeDb' | 'fieldMvPerM' | 'powerKw', number> => ({
    ...direction,
    relativeDb: 20 * Math.log10(direction.relativeField),
    fieldMvPerM: cmfVOf(powerKw) * direction.relativeField,
    powerKw: powerKw * direction.relativeField ** 2,
  });
  const figures = patternFigures(antenna);
  const peak = describe(figures.peak);
  const minimum = describe(figures.minimum);
  const rmsMvPerM = cmfVOf(powerKw) * figures.rms;
  const azimuths = (options.atDeg ?? EVERY_TEN_DEGREES).map((azimuthDeg) =>
    describe({ azimuthDeg, relativeField: antenna.relativeField(azimuthDeg) }),
  );
  const { description, warnings } = antenna;
  const { out } = options;
  if (out) await writeFiles(dirname(out), [{ name: basename(out), content: polarPlot(antenna) }], { inputs: [file] });

  printWarnings(warnings);
  if (options.json) return printJson({ description, powerKw, rmsMvPerM, peak, minimum, azimuths, warnings });
  const towards = ({ fieldMvPerM, azimuthDeg }: typeof peak): string => `${fieldMvPerM.toFixed(2)} at ${azimuthDeg}°`;
  console.log(description);
  console.log(`mV/m at 1 km: RMS ${rmsMvPerM.toFixed(2)}, peak ${towards(peak)}, minimum ${towards(minimum)}\n`);
  printTable([
    ['Azimuth', 'Relative field', 'dB', 'mV/m at 1 km', 'EMRP, kW'],
    ...azimuths.map((row) => [
      `${row.azimuthDeg}°`,
      row.relativeField.toFixed(4),
      row.relativeDb.toFixed(1),
      row.fieldMvPerM.toFixed(2),
      row.powerKw.toFixed(3),
    ]),
  ]);
  if (out) console.log(`\nWrote ${out}`);
}

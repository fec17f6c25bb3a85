import { baseName } from '../../base/files.js';
import { rounded } from '../../base/numbers.js';
import { type CalibrationRecord, MOST_RECORDED_READINGS } from '../../scenario/calibration-record.js';
import { scenarioPaths } from '../../scenario/paths.js';
import type { Scenario } from '../../scenario/schema.js';
import { significant } from './fitted-scenario.js';
import type { Calibration, Fitted } from './types.js';

const groundFilesOf = ({ conductivity }: Scenario): string[] => scenarioPaths({ conductivity }).map(baseName);

/** The calibration, with a record of itself in its fitted scenario. */
export function withRecord(calibration: Calibration, readingsFile: string): Calibration {
  const { fitted, interval95, rmsErrorDb, readings, scenario } = calibration;
  function figure(key: keyof Fitted, value = fitted[key]): CalibrationRecord['canopyScale'] {
    if (value === null) return undefined;
    // A factor from an earlier fit is part of the value, and so of its interval.
    const scaled = (end: number): number => significant((end * value) / (fitted[key] as number));
    return { value, interval95: interval95[key]?.map(scaled) as [number, number] | undefined };
  }
  const { conductivityScale } = scenario;
  const record: CalibrationRecord = {
    readingsFile: baseName(readingsFile),
    readingCount: readings.length,
    ...(conductivityScale === undefined
      ? { conductivity: figure('conductivity') }
      : { conductivityScale: figure('conductivityScale', conductivityScale), groundFiles: groundFilesOf(scenario) }),
    canopyScale: figure('canopyScale'),
    canopyCurve: baseName(scenario.canopyCurve),
    rmsErrorDb: {
      before: rounded(rmsErrorDb.before, 2),
      after: rounded(rmsErrorDb.after, 2),
      heldOut: rounded(rmsErrorDb.heldOut, 2),
    },
    readings: readings.slice(0, MOST_RECORDED_READINGS).map(({ name, lat, lon, fieldDbuVPerM, beforeDb, afterDb }) => ({
      name,
      lat: rounded(lat, 5),
      lon: rounded(lon, 5),
      fieldDbuVPerM: rounded(fieldDbuVPerM, 1),
      beforeDb: rounded(beforeDb, 1),
      afterDb: rounded(afterDb, 1),
    })),
  };
  return { ...calibration, scenario: { ...scenario, calibration: record } };
}

/** Whether a scenario still has the ground's and the canopy's values that its fit gave it. */
export function usesFit(scenario: Scenario, record: CalibrationRecord): boolean {
  const { conductivity, conductivityScale, canopyCurve } = scenario;
  const sameLayer = typeof conductivity !== 'number' && groundFilesOf(scenario).join() === record.groundFiles?.join();
  const sameGround = record.conductivity ? conductivity === record.conductivity.value : sameLayer;
  const sameScale = (conductivityScale ?? 1) === (record.conductivityScale?.value ?? 1);
  return sameGround && sameScale && baseName(canopyCurve) === record.canopyCurve;
}

/** What was fitted, and how well, for the page and the report alike. */
export function fitFacts(record: CalibrationRecord): [name: string, value: string | undefined][] {
  const { conductivity, conductivityScale, canopyScale, rmsErrorDb } = record;
  function shown(figure: CalibrationRecord['canopyScale'], unit: string, factor = 1): string | undefined {
    const digits = (value: number): number => +(factor * value).toPrecision(3);
    const interval = figure?.interval95 && ` (95%: ${figure.interval95.map(digits).join('–')})`;
    return figure && `${digits(figure.value)} ${unit}${interval ?? ''}`;
  }
  return [
    ['Readings', String(record.readingCount)],
    ['Ground', shown(conductivity, 'mS/m', 1000) ?? shown(conductivityScale, 'times the layer')],
    ['Canopy', shown(canopyScale, 'times the curve')],
    ['Error before', `${rmsErrorDb.before.toFixed(1)} dB RMS`],
    ['After', `${rmsErrorDb.after.toFixed(1)} dB RMS`],
    ['Held out', `${rmsErrorDb.heldOut.toFixed(1)} dB RMS`],
  ];
}

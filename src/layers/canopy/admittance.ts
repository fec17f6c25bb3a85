import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import {
  type CanopyReading,
  combineReadings,
  type MeasuredCanopy,
  type MeasuredPoint,
} from '../../physics/admittance.js';
import { REFERENCE_BASAL_AREA_M2_PER_HA } from '../../physics/canopy.js';
import { type PhaseConvention, readAdmittances } from './admittance-readings.js';

export interface MeasurementOptions {
  /** `loop-leads` by default. */
  phase?: PhaseConvention;
  /** Readings less than this far apart make one point; 1 °C by default. */
  groupC?: number;
  /** Of the stand measured. The curve is then rescaled to the stand that basal-area layers are relative to. */
  basalAreaM2PerHa?: number;
}

export interface CanopyMeasurement extends MeasuredCanopy {
  /** What the readings' conductivities were multiplied by to make the curve. */
  curveScale: number;
  readings: (CanopyReading & { line: number })[];
  warnings: string[];
}

const GROUP_C = { min: 0.1, max: 20 };
/** Conductivities that differ by more than this factor deserve a second look. */
const SUSPECT_FACTOR = 2;

const celsius = (point: MeasuredPoint): number => Number(point.temperatureC.toFixed(2));

function curveWarnings(curve: readonly MeasuredPoint[]): string[] {
  if (curve.length === 1) {
    return [`The curve has one point, at ${celsius(curve[0])} °C, so it predicts no change with the season.`];
  }
  const falls = curve.filter(
    (point, i) => i && point.conductivitySPerM * SUSPECT_FACTOR < curve[i - 1].conductivitySPerM,
  );
  if (!falls.length) return [];
  return [
    `The conductivity falls by more than half on warming to ${falls.map(celsius).join(', ')} °C, where sap should conduct better. Check those readings.`,
  ];
}

function spreadWarnings(curve: readonly MeasuredPoint[]): string[] {
  const wide = curve.filter((point) => point.mostSPerM > SUSPECT_FACTOR * point.leastSPerM);
  if (!wide.length) return [];
  return [`The readings at ${wide.map(celsius).join(', ')} °C differ by more than a factor of ${SUSPECT_FACTOR}.`];
}

/** The canopy's permittivity, and its conductivity against temperature, from a table of admittance readings. */
export async function measureCanopy(source: ByteSource, options: MeasurementOptions = {}): Promise<CanopyMeasurement> {
  const { phase = 'loop-leads', groupC = 1, basalAreaM2PerHa = REFERENCE_BASAL_AREA_M2_PER_HA } = options;
  if (!(groupC >= GROUP_C.min && groupC <= GROUP_C.max)) {
    const range = `from ${GROUP_C.min} to ${GROUP_C.max}`;
    throw new InputError(`The span of a group, ${groupC} °C, is out of range. Give ${range}.`, 'groupC');
  }
  if (!(basalAreaM2PerHa >= 1 && basalAreaM2PerHa <= LIMITS.maxBasalAreaM2PerHa)) {
    const range = `from 1 to ${LIMITS.maxBasalAreaM2PerHa}`;
    throw new InputError(`${basalAreaM2PerHa} m²/ha is out of range. Give ${range}.`, 'basalArea');
  }
  const { readings, warnings } = await readAdmittances(source, phase);
  const curveScale = REFERENCE_BASAL_AREA_M2_PER_HA / basalAreaM2PerHa;
  const scaled = readings.map((reading) => ({ ...reading, conductivitySPerM: curveScale * reading.conductivitySPerM }));
  const canopy = combineReadings(scaled, groupC);
  const notes = [...curveWarnings(canopy.curve), ...spreadWarnings(canopy.curve)];
  return { ...canopy, curveScale, readings, warnings: [...warnings, ...notes] };
}

/** The curve as `--canopy-curve` reads it, with each point's spread in columns that it passes over. */
export function canopyCurveCsv(curve: readonly MeasuredPoint[]): string {
  const rows = curve.map((point) => {
    const conductivities = [point.conductivitySPerM, point.leastSPerM, point.mostSPerM];
    return [celsius(point), ...conductivities.map((value) => value.toExponential(4)), point.readings].join(',');
  });
  return ['temperature_c,conductivity_s_per_m,least_s_per_m,most_s_per_m,readings', ...rows, ''].join('\n');
}

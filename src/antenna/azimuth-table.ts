import { InputError } from '../base/errors.js';
import { type Entry, type Pattern, wrapDeg } from './pattern.js';

export interface AzimuthPoint {
  azimuthDeg: number;
  relativeField: number;
}

/** Above the gain of any broadcast array, and below a table in percent or mV/m. */
const MAX_RELATIVE_FIELD = 10;
/** A measured pattern seldom closes exactly, so its rows for 0° and 360° may differ by this much. */
const REPEAT_TOLERANCE = 0.02;
const WIDEST_QUIET_GAP_DEG = 90;

function check({ value: { azimuthDeg, relativeField }, error }: Entry<AzimuthPoint>): void {
  if (azimuthDeg < -180 || azimuthDeg > 360) {
    throw error(`the azimuth ${azimuthDeg}° is out of range. Give degrees clockwise from true north, from 0 to 360.`);
  }
  if (relativeField < 0) {
    throw error(
      `the relative field ${relativeField} is negative. Give a ratio of fields, or name the column relative_db for decibels.`,
    );
  }
  if (relativeField > MAX_RELATIVE_FIELD) {
    throw error(
      `the relative field ${relativeField} is over ${MAX_RELATIVE_FIELD}. Give a ratio, in which 1 is the stated power, not percent or mV/m.`,
    );
  }
}

/** In order of azimuth, each azimuth once. */
function distinctPoints(entries: Entry<AzimuthPoint>[], averageRepeats: boolean): AzimuthPoint[] {
  const fields = new Map<number, number[]>();
  for (const entry of entries) {
    check(entry);
    const { azimuthDeg, relativeField } = entry.value;
    const earlier = fields.get(wrapDeg(azimuthDeg)) ?? [];
    if (!averageRepeats && Math.abs(relativeField - (earlier[0] ?? relativeField)) > REPEAT_TOLERANCE) {
      throw entry.error(
        `the azimuth ${azimuthDeg}° has the field ${relativeField} here and ${earlier[0]} earlier. Keep one of them.`,
      );
    }
    earlier.push(relativeField);
    fields.set(wrapDeg(azimuthDeg), earlier);
  }
  return [...fields]
    .map(([azimuthDeg, all]) => ({ azimuthDeg, relativeField: all.reduce((sum, field) => sum + field) / all.length }))
    .sort((a, b) => a.azimuthDeg - b.azimuthDeg);
}

/** `closed` reaches from below 0° to 360° or beyond. */
function interpolate(closed: AzimuthPoint[], azimuthDeg: number): number {
  let low = 0;
  let high = closed.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (closed[middle].azimuthDeg <= azimuthDeg) low = middle;
    else high = middle;
  }
  const fraction = (azimuthDeg - closed[low].azimuthDeg) / (closed[high].azimuthDeg - closed[low].azimuthDeg);
  return closed[low].relativeField + fraction * (closed[high].relativeField - closed[low].relativeField);
}

function gapWarnings(name: string, closed: AzimuthPoint[]): string[] {
  return closed.slice(2).flatMap(({ azimuthDeg: toDeg }, i) => {
    const fromDeg = closed[i + 1].azimuthDeg;
    return toDeg - fromDeg > WIDEST_QUIET_GAP_DEG
      ? [`${name} has no azimuth between ${fromDeg}° and ${wrapDeg(toDeg) || 360}°; the field there is interpolated.`]
      : [];
  });
}

/** Linear in field between the given azimuths, and round through north. */
export function azimuthPattern(name: string, entries: Entry<AzimuthPoint>[], averageRepeats = false): Pattern {
  const points = distinctPoints(entries, averageRepeats);
  if (points.length < 2) throw new InputError(`${name} has fewer than two azimuths. Give the field all the way round.`);
  const peak = points.reduce((most, point) => Math.max(most, point.relativeField), 0);
  if (!peak) throw new InputError(`${name} has a field of 0 at every azimuth. Give 1 where the stated power goes.`);

  const last = points[points.length - 1];
  const beforeNorth = { ...last, azimuthDeg: last.azimuthDeg - 360 };
  const pastNorth = { ...points[0], azimuthDeg: points[0].azimuthDeg + 360 };
  const closed = [beforeNorth, ...points, pastNorth];
  const warnings = gapWarnings(name, closed);
  if (Math.abs(peak - 1) > 0.05) {
    warnings.push(
      `${name} peaks at a relative field of ${+peak.toFixed(3)}, so its main beam carries ${+(peak ** 2).toPrecision(3)} times the stated power.`,
    );
  }
  return {
    description: `Table of ${points.length} azimuths`,
    warnings,
    relativeField: (azimuthDeg) => interpolate(closed, azimuthDeg),
  };
}

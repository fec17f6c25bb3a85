import { getTimes } from 'suncalc';
import { InputError } from '../base/errors.js';
import type { LatLon } from '../geo/geodesic.js';
import { DAYLIGHT_LOSS_DB, dawnLossDb, duskLossDb } from './formulas.js';
import { distanceKmBetween, pointTowards, type Terminal } from './sphere.js';

const MS_PER_HOUR = 3_600_000;
/** A longer path takes its hour from a point this far from its more sunlit end, and a shorter one from its middle. */
const LONG_PATH = { fromKm: 2000, insetKm: 750 };

export function parseTimeUtc(text: string): Date {
  const [, day, clock] = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?) ?(?:Z|UTC)?$/i.exec(text.trim()) ?? [];
  const time = new Date(`${day}T${clock}Z`);
  // Date takes 30 February for a day in March.
  if (!Number.isNaN(time.getTime()) && time.toISOString().startsWith(day)) return time;
  throw new InputError(`"${text}" is not a date and time in UTC. Write it as 2025-01-15T18:30.`, 'timeUtc');
}

function lossAtDb(time: Date, { lat, lon }: LatLon): number {
  const hoursAfter = (event: Date): number => (time.getTime() - event.getTime()) / MS_PER_HOUR;
  const days = [-24, 0, 24].map((hours) => getTimes(new Date(time.getTime() + hours * MS_PER_HOUR), lat, lon));
  // Each day dims the sky wave from before its sunrise until after its sunset.
  const losses = days.map(({ sunrise, sunset, solarNoon, alwaysUp }) => {
    if (sunrise && sunset) return Math.min(dawnLossDb(hoursAfter(sunrise)), duskLossDb(hoursAfter(sunset)));
    return alwaysUp && Math.abs(hoursAfter(solarNoon)) <= 12 ? DAYLIGHT_LOSS_DB : 0;
  });
  return Math.max(...losses);
}

/** Lt of a path at one instant. */
export function hourlyLossDb(time: Date, from: Terminal, to: Terminal): number {
  const distanceKm = distanceKmBetween(from, to);
  const { fromKm, insetKm } = LONG_PATH;
  const controlsKm = distanceKm < fromKm ? [distanceKm / 2] : [insetKm, distanceKm - insetKm];
  return Math.max(...controlsKm.map((alongKm) => lossAtDb(time, pointTowards(from, to, alongKm))));
}

import { rounded } from '../base/numbers.js';
import type { Profile } from '../coverage/types.js';
import { destination, type LatLon, lonNear } from '../geo/geodesic.js';
import type { Residual } from '../planning/calibration/types.js';
import { servingNetwork } from '../planning/served.js';
import type { Plan, Reception, SiteService } from '../planning/types.js';
import { levelHeading } from '../settings/levels.js';
import { type Cell, csv } from './csv.js';

const fieldHeading = (period: string): string => `field_dbuv_per_m ${period}`;

function receptionHeadings({ periods, service }: Plan): string[] {
  return [
    ...['distance_km', 'azimuth_deg', ...periods.map(fieldHeading), 'worst_period', 'worst_field_dbuv_per_m'],
    ...service.map((level) => `power_needed_kw ${levelHeading(level.label)}`),
  ];
}

function receptionCells(site: Reception): Cell[] {
  return [
    ...[rounded(site.distanceKm, 3), rounded(site.azimuthDeg, 2)],
    ...site.fieldDbuVPerM.map((field) => rounded(field, 2)),
    ...[site.worstPeriod, rounded(site.worstFieldDbuVPerM, 2)],
    ...site.powerNeededKw.map((powerKw) => +powerKw.toPrecision(4)),
  ];
}

/** The main transmitter's columns, then the same for the network, where several stations serve. */
export function sitesCsv(sites: readonly SiteService[], plan: Plan): string {
  const headings = receptionHeadings(plan);
  const networkHeadings = servingNetwork(plan) ? ['station', ...headings].map((name) => `network_${name}`) : [];
  return csv([
    ['name', 'lat', 'lon', ...headings, ...networkHeadings],
    ...sites.map(({ network, ...site }) => [
      ...[site.name, site.lat, site.lon, ...receptionCells(site)],
      ...(network ? [network.station, ...receptionCells(network)] : []),
    ]),
  ]);
}

export function townsCsv(plan: Plan): string {
  return csv([
    [
      ...['name', 'lat', 'lon', 'population', 'level_dbuv_per_m', 'served', 'margin_db', 'worst_period'],
      ...['worst_field_dbuv_per_m', 'best_field_dbuv_per_m', ...(servingNetwork(plan) ? ['station'] : [])],
    ],
    ...plan.towns.map((town) => [
      ...[town.name, rounded(town.lat, 4), rounded(town.lon, 4), town.population, plan.level.thresholdDbuVPerM],
      ...[town.served, rounded(town.marginDb, 2), town.worstPeriod],
      ...[rounded(town.worstFieldDbuVPerM, 2), rounded(town.bestFieldDbuVPerM, 2)],
      ...(town.station ? [town.station] : []),
    ]),
  ]);
}

/** A row for every step of each radial, thinned evenly where that would be more than `mostCells`. */
export function radialsCsv(profiles: readonly Profile[], transmitter: LatLon, mostCells: number): string {
  // Frost makes even the bare ground seasonal.
  const bareVaries = profiles.some(({ periods, bareFieldDbuVPerM: first }) =>
    periods.some((period) => period.bareFieldDbuVPerM.some((field, step) => field !== first[step])),
  );
  const bareOf = (periods: Profile['periods']): Profile['periods'] => (bareVaries ? periods : []);
  const rows: Cell[][] = [
    [
      ...['azimuth_deg', 'distance_km', 'lat', 'lon', 'forest_percent', 'water_percent', 'bare_field_dbuv_per_m'],
      ...profiles[0].periods.map((period) => fieldHeading(period.label)),
      ...bareOf(profiles[0].periods).map((period) => `bare_${fieldHeading(period.label)}`),
    ],
  ];
  for (const { azimuthDeg, distanceKm, forestShare, waterShare, bareFieldDbuVPerM, periods } of profiles) {
    const every = Math.ceil((distanceKm.length * profiles.length * rows[0].length) / mostCells);
    for (let i = (distanceKm.length - 1) % every; i < distanceKm.length; i += every) {
      const { lat, lon } = destination(transmitter, azimuthDeg, 1000 * distanceKm[i]);
      rows.push([
        ...[azimuthDeg, rounded(distanceKm[i], 3), rounded(lat, 5), rounded(lonNear(lon, 0), 5)],
        ...[rounded(100 * forestShare[i], 1), rounded(100 * waterShare[i], 1), rounded(bareFieldDbuVPerM[i], 2)],
        ...periods.map((period) => rounded(period.fieldDbuVPerM[i], 2)),
        ...bareOf(periods).map((period) => rounded(period.bareFieldDbuVPerM[i], 2)),
      ]);
    }
  }
  return csv(rows);
}

export function residualsCsv(readings: readonly Residual[]): string {
  return csv([
    [
      ...['line', 'name', 'lat', 'lon', 'distance_km', 'azimuth_deg', 'temperature_c', 'period', 'field_dbuv_per_m'],
      ...['residual_before_db', 'residual_after_db', 'residual_held_out_db'],
    ],
    ...readings.map((reading) => [
      ...[reading.line, reading.name, reading.lat, reading.lon],
      ...[rounded(reading.distanceKm, 3), rounded(reading.azimuthDeg, 2), reading.temperatureC, reading.period],
      ...[reading.fieldDbuVPerM, reading.beforeDb, reading.afterDb, reading.heldOutDb].map((db) => rounded(db, 2)),
    ]),
  ]);
}

import { LIMITS } from '../../base/limits.js';
import { grouped } from '../../base/numbers.js';
import type { LatLon } from '../../geo/geodesic.js';
import { servingNetwork } from '../../planning/served.js';
import type { Network, NetworkService, Plan, Served, SiteService } from '../../planning/types.js';
import type { Scenario } from '../../scenario/schema.js';

// Tables as rows of plain text, the headings first, for the terminal and the report alike.

export const RADIUS_NOTE = '* The service goes on beyond the radius, so these figures fall short.';

/** With thousands separated, and a decimal or two only where the number is small. */
export function amount(value: number): string {
  return grouped(Math.abs(value) < 100 ? +value.toPrecision(3) : Math.round(value));
}

export function decibels(value: number): string {
  return (+value.toFixed(1)).toFixed(1).replace('-', '−');
}

export function audienceNote({ audience }: Pick<Plan, 'audience'>): string {
  return `Audience: ${audience.description}.${audience.credit ? ` Source: ${audience.credit}.` : ''}`;
}

/** Goes with the figures of the main transmitter, where several stations serve. */
export function aloneNote(plan: Pick<Plan, 'network'>): string | false {
  const network = servingNetwork(plan);
  return network ? `For ${network.stations[0].name} alone, without the rest of the network.` : false;
}

/** With several periods, what is served in all of them and what is added in only some. */
function alwaysAndSometimes(served: Served, plan: Plan): string[] {
  const always = amount(served.everyPeriod);
  return plan.periods.length > 1 ? [always, `+${amount(served.somePeriodsOnly)}`] : [always];
}

function headings(what: string, plan: Plan): string[] {
  return plan.periods.length > 1 ? [`${what} always`, 'at times'] : [what];
}

/** The main transmitter's, unless another `service` is given. */
export function serviceTable(plan: Plan, service = plan.service): string[][] {
  const counted = plan.audience.source === 'towns' ? ['Towns', 'Townspeople'] : ['People'];
  return [
    ['Service level', ...['km²', ...counted].flatMap((what) => headings(what, plan))],
    ...service
      .toReversed()
      .map(({ label, limitedByRadius, areaKm2, towns, people }) => [
        limitedByRadius ? `${label} *` : label,
        ...[areaKm2, towns, people].flatMap((served) => (served ? alwaysAndSometimes(served, plan) : [])),
      ]),
  ];
}

/** No transmitter is stronger than the limit, so the digits beyond it would only be clutter. */
export function powerText(powerKw: number): string {
  return powerKw > LIMITS.maxPowerKw ? `over ${amount(LIMITS.maxPowerKw)}` : amount(powerKw);
}

/** In a network, the figures are the whole network's, and the distance and power are those of the station named. */
export function sitesTable(sites: readonly SiteService[], plan: Plan): string[][] {
  const levels = plan.service.toReversed().map((level) => `kW for ${level.label.replace(/ \(.*/, '')}`);
  const rows = sites.map(({ name, network, ...own }) => {
    const { distanceKm, worstPeriod, worstFieldDbuVPerM, powerNeededKw } = network ?? own;
    return [
      ...(network ? [name, network.station] : [name]),
      ...[distanceKm.toFixed(1), worstPeriod, decibels(worstFieldDbuVPerM)],
      ...powerNeededKw.toReversed().map(powerText),
    ];
  });
  return [['Site', ...(servingNetwork(plan) ? ['Station'] : []), 'km', 'Worst period', 'dBµV/m', ...levels], ...rows];
}

export function networkTable({ stations, service }: Network, plan: Plan): string[][] {
  const rows = (name: string, levels: NetworkService[]): string[][] =>
    levels
      .toReversed()
      .map(({ label, areaKm2, interferenceFreeKm2 }, i) => [
        ...[i ? '' : name, label],
        ...[areaKm2, interferenceFreeKm2].flatMap((served) => alwaysAndSometimes(served, plan)),
      ]);
  const wanted = stations.filter((station) => station.role === 'network');
  return [
    ['Station', 'Service level', ...headings('km²', plan), ...headings('Interference-free km²', plan)],
    ...wanted.flatMap((station) => rows(station.name, station.service)),
    ...(wanted.length > 1 ? rows('Whole network', service) : []),
  ];
}

export function position({ lat, lon }: LatLon): string {
  const part = (degrees: number, sides: string): string =>
    `${+Math.abs(degrees).toFixed(4)}° ${sides[degrees < 0 ? 1 : 0]}`;
  return `${part(lat, 'NS')}, ${part(lon, 'EW')}`;
}

export function titleOf({ name, transmitter }: Scenario): string {
  return name || transmitter.name || `A transmitter on ${transmitter.frequencyKHz} kHz`;
}

export function networkNote({ circles }: Network): string {
  return `By day, from the ground wave alone, within the radius of ${circles.length > 1 ? 'any station of the network' : 'the transmitter'}.`;
}

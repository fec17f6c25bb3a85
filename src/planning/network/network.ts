import { areasAboveKm2 } from '../../coverage/gridding/area.js';
import type { Prediction, Predictor } from '../../coverage/types.js';
import type { Grid, GridLocator, GridMap } from '../../geo/grid.js';
import { locateGrid } from '../../geo/grid-locator.js';
import { protectionOf } from '../../night/channels.js';
import type { ServiceLevel } from '../../settings/levels.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';
import { circleAround } from '../circles.js';
import { envelopeOf, type Measure, servedOf } from '../served.js';
import { type Reach, reachOf } from '../service.js';
import type {
  Network,
  NetworkMaps,
  NetworkService,
  PlanOptions,
  Served,
  Station,
  StationService,
  WholeService,
} from '../types.js';
import { describeAntennas, predictFields } from './fields.js';
import { type Contest, emptyContest, enter, keepWhere, marginDb } from './margins.js';
import { type Member, membersOf } from './stations.js';

/** The common grid, and what is measured on it. */
interface Board {
  grid: Grid;
  locator: GridLocator;
  periods: string[];
  levels: ServiceLevel[];
}

function areasKm2({ grid, locator, levels }: Board, values: Float32Array): number[] {
  const thresholds = levels.map((level) => level.thresholdDbuVPerM);
  return areasAboveKm2(values, grid, locator, thresholds);
}

function servedIn(periods: Float32Array[], measure: Measure): Served[] {
  return servedOf(envelopeOf(periods.map((values) => ({ values }))), measure);
}

function serviceOf(board: Board, fields: Float32Array[], free: Float32Array[]): NetworkService[] {
  const all = servedIn(fields, (values) => areasKm2(board, values));
  const protectedOnly = servedIn(free, (values) => areasKm2(board, values));
  return board.levels.map((level, i) => ({ ...level, areaKm2: all[i], interferenceFreeKm2: protectedOnly[i] }));
}

/** Adds where a station is the strongest, and reaches each level. */
function withStrongest(board: Board, service: NetworkService[], contests: Contest[], index: number): StationService[] {
  if (!service.length) return [];
  const byPeriod = contests.map(({ server, field }) => areasKm2(board, keepWhere(field, server, index + 1, index + 1)));
  return service.map((level, i) => ({ ...level, strongestKm2: byPeriod.map((areas) => areas[i]) }));
}

function wholeOf(board: Board, { service, census }: Reach, contests: Contest[]): WholeService[] {
  const free = contests.map((contest) => contest.protectedField);
  const freeKm2 = servedIn(free, (values) => areasKm2(board, values));
  const freePeople = servedIn(free, census.people);
  return service.map((level, i) => ({
    ...level,
    interferenceFreeKm2: freeKm2[i],
    interferenceFreePeople: freePeople[i],
  }));
}

function mapsOf(board: Board, members: Member[], contests: Contest[], mainMargins: Float32Array[]): NetworkMaps {
  const map = (title: string, unit: string, bands: Float32Array[]): GridMap => ({
    grid: board.grid,
    title,
    unit,
    bands: bands.map((values, period) => ({ name: board.periods[period], values })),
  });
  const all = (key: keyof Contest): Float32Array[] => contests.map((contest) => contest[key]);
  const disturbed = members.some((member) => member.interferers.length);
  const several = members.filter((member) => member.role === 'network').length > 1;
  return {
    'best-server': map('Best server', '', all('server')),
    'network-field': map('Field strength of the best server', 'dBµV/m', all('field')),
    ...(members[0].interferers.length && {
      'protection-margin': map(`Protection margin of ${members[0].name}`, 'dB', mainMargins),
    }),
    ...(disturbed && several && { 'network-margin': map('Protection margin of the best server', 'dB', all('margin')) }),
    ...(disturbed && { 'interference-free': map('Interference-free field strength', 'dBµV/m', all('protectedField')) }),
  };
}

/** The best server and the daytime ground-wave protection of a scenario with several transmitters. */
export async function planNetwork(
  predictor: Predictor,
  prediction: Prediction,
  options: PlanOptions,
): Promise<{ network: Network; reach: Reach; warnings: string[] }> {
  const { scenario, levels, periods } = prediction.summary;
  const { members, warnings } = membersOf(scenario);
  const antennas = await describeAntennas(members, predictor.platform.files);
  const { grid, circles, fields, ...run } = await predictFields(predictor, prediction, members, options);
  const board = { grid, locator: await locateGrid(grid), levels, periods: periods.map((period) => period.label) };

  const contests = periods.map(() => emptyContest(grid.width * grid.height));
  const fieldsByPeriod = periods.map((_, period) => fields.map((bands) => bands?.[period]));
  let mainMargins: Float32Array[] = [];
  const services = members.map((member, index) => {
    const own = fields[index];
    if (member.role !== 'network' || !own) return [];
    const margins = own.map((field, period) => marginDb(field, member, fieldsByPeriod[period]));
    for (const [period, contest] of contests.entries()) enter(contest, index, own[period], margins[period]);
    if (index === 0) mainMargins = margins;
    const free = own.map((field, period) => keepWhere(field, margins[period], 0));
    return serviceOf(board, own, free);
  });

  const stations = members.map(({ name, role, transmitter, interferers }, index): Station => {
    const { lat, lon, frequencyKHz } = transmitter;
    const station = { name, role, lat, lon, frequencyKHz, powerKw: powerKwOfTransmitter(transmitter) };
    const service = withStrongest(board, services[index], contests, index);
    return {
      ...station,
      antenna: antennas[index],
      interferers: interferers.map(({ index: _, ...interferer }) => interferer),
      service,
      bestServerKm2: service[0]?.strongestKm2 ?? [],
    };
  });
  const maps = mapsOf(board, members, contests, mainMargins);
  const area = { field: maps['network-field'], circle: circleAround(circles) };
  const reach = await reachOf(predictor.platform, prediction.summary, area, options);
  const service = wholeOf(board, reach, contests);
  return {
    network: { stations, circles, protection: protectionOf(scenario), service, audience: reach.census.audience, maps },
    reach,
    warnings: [...warnings, ...run.warnings],
  };
}

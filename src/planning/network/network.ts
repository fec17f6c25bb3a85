import { areasAboveKm2 } from '../../coverage/gridding/area.js';
import type { Prediction, Predictor } from '../../coverage/types.js';
import type { Grid, GridLocator, GridMap } from '../../geo/grid.js';
import { locateGrid } from '../../geo/grid-locator.js';
import { protectionOf } from '../../night/channels.js';
import type { ServiceLevel } from '../../settings/levels.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';
import { envelopeOf, servedOf } from '../served.js';
import type { Network, NetworkMaps, NetworkService, PlanOptions, Station } from '../types.js';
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

function serviceOf({ grid, locator, levels }: Board, fields: Float32Array[], free: Float32Array[]): NetworkService[] {
  const thresholds = levels.map((level) => level.thresholdDbuVPerM);
  const measure = (values: Float32Array): number[] => areasAboveKm2(values, grid, locator, thresholds);
  const all = servedOf(envelopeOf(fields.map((values) => ({ values }))), measure);
  const protectedOnly = servedOf(envelopeOf(free.map((values) => ({ values }))), measure);
  return levels.map((level, i) => ({ ...level, areaKm2: all[i], interferenceFreeKm2: protectedOnly[i] }));
}

/** Where a station is the strongest, and reaches at least the lowest service level. */
function bestServerKm2({ grid, locator, levels }: Board, { server, field }: Contest, index: number): number {
  const own = keepWhere(field, server, index + 1, index + 1);
  return areasAboveKm2(own, grid, locator, [levels[0].thresholdDbuVPerM])[0];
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
): Promise<{ network: Network; warnings: string[] }> {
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
    return {
      ...station,
      antenna: antennas[index],
      interferers: interferers.map(({ index: _, ...interferer }) => interferer),
      service: services[index],
      bestServerKm2: role === 'network' ? contests.map((contest) => bestServerKm2(board, contest, index)) : [],
    };
  });
  const strongest = contests.map((contest) => contest.field);
  const strongestFree = contests.map((contest) => contest.protectedField);
  const service = serviceOf(board, strongest, strongestFree);
  const maps = mapsOf(board, members, contests, mainMargins);
  return {
    network: { stations, circles, protection: protectionOf(scenario), service, maps },
    warnings: [...warnings, ...run.warnings],
  };
}

import { median } from '../../base/numbers.js';
import type { Prediction } from '../../coverage/types.js';
import { circlePoints } from '../../geo/geodesic.js';
import { locateGrid } from '../../geo/grid-locator.js';
import { servingNetwork, wholeService } from '../../planning/served.js';
import type { Plan } from '../../planning/types.js';
import { lineChart, type Series } from '../svg/line-chart.js';
import { type Markup, trusted } from './markup.js';
import { figure, LEVELS_ACROSS, note, section, wideTable } from './parts.js';
import { amount, decibels } from './tables.js';

export interface Medians {
  distanceKm: number;
  /** The median round a circle, period by period. */
  fieldDbuVPerM: number[];
}

const RADIUS_SHARES = [0.2, 0.5, 0.9];
const CIRCLE_POINTS = 120;

/** The field through the periods at three distances, the nearest first. */
export async function mediansOf({ field: { grid, bands }, summary: { scenario } }: Prediction): Promise<Medians[]> {
  const locator = await locateGrid(grid);
  return RADIUS_SHARES.map((share) => {
    const distanceKm = +(share * scenario.radiusKm).toPrecision(2);
    const pixels = circlePoints(scenario.transmitter, 1000 * distanceKm, CIRCLE_POINTS).map((point) => {
      const [column, row] = locator.toPixel(point).map(Math.floor);
      return row * grid.width + column;
    });
    const known = bands.map(({ values }) => pixels.map((pixel) => values[pixel]).filter(Number.isFinite));
    return { distanceKm, fieldDbuVPerM: known.map((fields) => median(fields) ?? Number.NaN) };
  });
}

function periodTables({ summary }: Prediction, plan: Plan, what: 'areaKm2' | 'people', unit: string): Markup[] {
  const levels = wholeService(plan).toReversed();
  const rows = summary.periods.map(({ label, meanTemperatureC }, period) => [
    ...[label, decibels(meanTemperatureC)],
    ...levels.map((level) => amount(level[what].byPeriod[period])),
  ]);
  const headings = ['Period', 'Mean air, °C', ...levels.map((level) => `${unit} over ${level.label}`)];
  return wideTable([headings, ...rows], 2, LEVELS_ACROSS);
}

export function seasonsSection(prediction: Prediction, plan: Plan, medians: Medians[]): Markup {
  const x = { label: 'Period', ticks: plan.periods.map((label, value) => ({ value, label })) };
  const series = medians.map(
    ({ distanceKm, fieldDbuVPerM }): Series => ({
      label: `At ${distanceKm} km`,
      points: fieldDbuVPerM.map((field, period) => [period, field]),
    }),
  );
  const weakest = Math.min(...medians.flatMap((each) => each.fieldDbuVPerM));
  const strongest = Math.max(...medians.flatMap((each) => each.fieldDbuVPerM));
  const levels = plan.service
    .filter(({ thresholdDbuVPerM }) => thresholdDbuVPerM > weakest - 6 && thresholdDbuVPerM < strongest + 6)
    .map(({ thresholdDbuVPerM: value, label }) => ({ value, label }));
  const network = servingNetwork(plan);
  const whose = network ? `of ${network.stations[0].name} alone,` : 'round the transmitter';
  const around = network ? 'any station of the network' : 'the transmitter';
  const y = { label: 'dBµV/m' };
  const chart = lineChart({ title: 'Field strength by period', x, y, series, levels, width: 800, height: 320 });
  return section(
    'From period to period',
    figure(trusted(chart), `The median field ${whose} at three distances.`),
    periodTables(prediction, plan, 'areaKm2', 'km²'),
    plan.audience.source === 'raster' && periodTables(prediction, plan, 'people', 'People'),
    note(`Within ${prediction.summary.scenario.radiusKm} km of ${around}, sea and lakes included.`),
  );
}

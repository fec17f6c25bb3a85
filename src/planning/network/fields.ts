import { loadAntenna } from '../../antenna/load.js';
import type { FileStore } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { gridAround } from '../../coverage/gridding/map-grid.js';
import type { Prediction, Predictor } from '../../coverage/types.js';
import { bearing, type Circle, toPlane } from '../../geo/geodesic.js';
import type { Grid } from '../../geo/grid.js';
import { locateGrid } from '../../geo/grid-locator.js';
import { resolveCrs } from '../../geo/resolve-crs.js';
import { createWarp } from '../../geo/warp.js';
import { byDay } from '../../maps/night-service.js';
import { offsetKHzOf, WIDEST_OFFSET_KHZ } from '../../night/channels.js';
import { onBehalfOf } from '../../night/stations/neighbours.js';
import type { Scenario } from '../../scenario/schema.js';
import type { PlanOptions } from '../types.js';
import { keepWhere } from './margins.js';
import { type Member, matters } from './stations.js';

interface StationFields {
  grid: Grid;
  circles: Circle[];
  /** By member and period: dBµV/m within the circles, and NaN elsewhere. Undefined for a station that was not needed. */
  fields: (Float32Array[] | undefined)[];
  warnings: string[];
}

/** Pixels × periods × maps held at once: 500 MB. */
const MOST_VALUES = 1.25e8;
/** The five results, and one station's working. */
const MAPS_BESIDE_FIELDS = 7;

/** Also finds a bad pattern before the long work starts. */
export function describeAntennas(members: Member[], files: FileStore): Promise<string[]> {
  return Promise.all(
    members.map(async (member) => (await onBehalfOf(member, loadAntenna(member.transmitter, files))).description),
  );
}

/** The prediction's own grid where that will do; otherwise one round all the circles, as fine as memory allows. */
async function commonGrid(
  { field, summary }: Prediction,
  circles: Circle[],
  stations: number,
  warnings: string[],
): Promise<Grid> {
  const mostPixels = MOST_VALUES / (field.bands.length * (stations + MAPS_BESIDE_FIELDS));
  if (circles.length === 1 && field.grid.width * field.grid.height <= mostPixels) return field.grid;
  const crs = await resolveCrs(summary.scenario.crs);
  const pixelM = summary.scenario.pixelM as number;
  // A coarse grid has the same shape, and cannot pass the limit on pixels.
  const trialM = circles[0].radiusM / 4;
  const trial = gridAround(circles, trialM, crs);
  const growth = Math.ceil((trialM / pixelM) * Math.sqrt((trial.width * trial.height) / mostPixels) * 2) / 2;
  if (growth <= 1) return gridAround(circles, pixelM, crs);
  warnings.push(`The network's maps have pixels of ${growth * pixelM} m, not ${pixelM} m, to fit in memory.`);
  return gridAround(circles, growth * pixelM, crs);
}

/** 1 within any of the circles, and 0 elsewhere. */
async function maskOf(grid: Grid, circles: Circle[]): Promise<Float32Array> {
  const locator = await locateGrid(grid);
  const mask = new Float32Array(grid.width * grid.height);
  const box = { minX: 0, minY: 0, maxX: grid.width, maxY: grid.height };
  for (const { centre, radiusM } of circles) {
    const plane = createWarp((column, row) => toPlane(centre, locator.toLatLon(column, row)), box, 0.01);
    for (let i = 0; i < mask.length; i++) {
      plane.at((i % grid.width) + 0.5, Math.floor(i / grid.width) + 0.5);
      if (plane.u ** 2 + plane.v ** 2 <= radiusM ** 2) mask[i] = 1;
    }
  }
  return mask;
}

/** How far to predict a station so as to cover every circle that it can reach; 0 if it reaches none. */
function reachKm({ name, transmitter }: Member, circles: Circle[], warnings: string[]): number {
  const spans = circles.map(({ centre, radiusM }) => {
    const { distanceM } = bearing(transmitter, centre);
    return { nearKm: (distanceM - radiusM) / 1000, farKm: (distanceM + radiusM) / 1000 };
  });
  const reached = spans.filter(({ nearKm }) => nearKm < LIMITS.maxRadiusKm);
  if (spans.some(({ farKm }) => farKm > LIMITS.maxRadiusKm)) {
    warnings.push(
      `${name} is more than ${LIMITS.maxRadiusKm} km from ${reached.length ? 'part' : 'all'} of the area served. That is the limit of a prediction, so its field is left out there.`,
    );
  }
  return Math.min(LIMITS.maxRadiusKm, Math.max(0, ...reached.map(({ farKm }) => farKm)));
}

/** The scenario for one station alone, by day. Its radials and step are chosen afresh, for its own frequency and reach. */
export function scenarioOf(
  scenario: Scenario,
  { transmitter }: Pick<Member, 'transmitter'>,
  radiusKm: number,
): Scenario {
  const { radials, stepM, otherTransmitters, population, sites, ...rest } = scenario;
  return byDay({ ...rest, transmitter, radiusKm, outputs: [] });
}

/** Predicts every station that matters onto one grid, which covers the circles of the network's own stations. */
export async function predictFields(
  predictor: Predictor,
  prediction: Prediction,
  members: Member[],
  options: PlanOptions,
): Promise<StationFields> {
  const { scenario } = prediction.summary;
  const warnings: string[] = [];
  const circles = members
    .filter((member) => member.role === 'network')
    .map(({ transmitter: { lat, lon } }) => ({ centre: { lat, lon }, radiusM: 1000 * scenario.radiusKm }));
  const needed = members.filter((_, index) => matters(members, index));
  const grid = await commonGrid(prediction, circles, needed.length, warnings);
  const mask = await maskOf(grid, circles);

  const predict = async (member: Member): Promise<Float32Array[] | undefined> => {
    if (!needed.includes(member)) {
      // One that is two or three channels away is for the study of overlaps.
      const isNear = (wanted: Member): boolean =>
        wanted.role === 'network' && offsetKHzOf(wanted.transmitter, member.transmitter) <= WIDEST_OFFSET_KHZ;
      if (!members.some(isNear))
        warnings.push(`${member.name} is on no channel near the network's, so it was left out.`);
      return undefined;
    }
    const alreadyPredicted = member === members[0] && grid === prediction.field.grid;
    if (alreadyPredicted) return prediction.field.bands.map((band) => band.values);
    const radiusKm = reachKm(member, circles, warnings);
    if (!radiusKm) return undefined;
    const onProgress: PlanOptions['onProgress'] = ({ stage, fraction }) =>
      options.onProgress?.({ stage: `Station ${needed.indexOf(member) + 1} of ${needed.length}: ${stage}`, fraction });
    const run = predictor.predict(scenarioOf(scenario, member, radiusKm), { ...options, grid, onProgress });
    const { field, summary } = await onBehalfOf(member, run);
    const fresh = summary.warnings.filter((warning) => !prediction.summary.warnings.includes(warning));
    warnings.push(...fresh.map((warning) => `${member.name}, predicted to ${Math.round(radiusKm)} km: ${warning}`));
    return field.bands.map((band) => keepWhere(band.values, mask, 1));
  };

  const fields: StationFields['fields'] = [];
  for (const member of members) fields.push(await predict(member));
  return { grid, circles, fields, warnings };
}

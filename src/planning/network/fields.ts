import { loadAntenna } from '../../antenna/load.js';
import type { FileStore } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import type { Prediction, Predictor } from '../../coverage/types.js';
import { bearing, type Circle } from '../../geo/geodesic.js';
import type { Grid } from '../../geo/grid.js';
import { resolveCrs } from '../../geo/resolve-crs.js';
import { byDay } from '../../maps/night-service.js';
import { offsetKHzOf, WIDEST_OFFSET_KHZ } from '../../night/channels.js';
import { onBehalfOf } from '../../night/stations/neighbours.js';
import type { Scenario } from '../../scenario/schema.js';
import { commonGrid, farthestM, maskOf } from '../circles.js';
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
async function gridFor(
  { field, summary }: Prediction,
  circles: Circle[],
  stations: number,
  warnings: string[],
): Promise<Grid> {
  const mostPixels = MOST_VALUES / (field.bands.length * (stations + MAPS_BESIDE_FIELDS));
  if (circles.length === 1 && field.grid.width * field.grid.height <= mostPixels) return field.grid;
  const wantedM = summary.scenario.pixelM as number;
  const { grid, pixelM } = commonGrid(circles, await resolveCrs(summary.scenario.crs), wantedM, mostPixels);
  if (pixelM > wantedM)
    warnings.push(`The network's maps have pixels of ${pixelM} m, not ${wantedM} m, to fit in memory.`);
  return grid;
}

/** How far to predict a station so as to cover every circle that it can reach; 0 if it reaches none. */
function reachKm({ name, transmitter }: Member, circles: Circle[], warnings: string[]): number {
  const limitM = 1000 * LIMITS.maxRadiusKm;
  const reached = circles.filter(({ centre, radiusM }) => bearing(transmitter, centre).distanceM - radiusM < limitM);
  if (farthestM(transmitter, circles) > limitM) {
    warnings.push(
      `${name} is more than ${LIMITS.maxRadiusKm} km from ${reached.length ? 'part' : 'all'} of the area served. That is the limit of a prediction, so its field is left out there.`,
    );
  }
  return reached.length && Math.min(limitM, farthestM(transmitter, reached)) / 1000;
}

/** The scenario for one station alone, by day. Its radials and step are chosen afresh, for its own frequency and reach. */
export function scenarioOf(
  scenario: Scenario,
  { transmitter }: Pick<Member, 'transmitter'>,
  radiusKm: number,
): Scenario {
  const { radials, stepM, otherTransmitters, population, sites, siteList, ...rest } = scenario;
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
  const grid = await gridFor(prediction, circles, needed.length, warnings);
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

import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { readTable } from '../../formats/text/table.js';
import { ELEVATION_RANGE_M } from '../../layers/elevation/range.js';
import type { GroundProfile } from '../../propagation/terrain/path.js';
import { addSlope, MILLINGTON_IS_SMOOTH, steepWarnings } from '../../propagation/terrain/steepness.js';
import type { PathInput } from '../../scenario/path-schema.js';

type ProfileRows = NonNullable<PathInput['elevation']>;

const COLUMNS = [
  { name: 'distance_km', aliases: ['range_km'] },
  { name: 'elevation_m', aliases: ['height_m', 'altitude_m'] },
];
/** A profile may stop short of either end of the path by this share of its length, and is level from there. */
const SLACK_SHARE = 0.01;
/** Two rows at one distance are a cliff this wide. */
const CLIFF_WIDTH_M = 1e-3;
/** The Dead Sea's shore is the lowest land. */
const LOWEST_LAND_M = -450;
const SEA_CONDUCTIVITY_S_PER_M = 0.5;

/** The ground's height along a path, from the transmitter outwards. */
export async function readProfile(source: ByteSource): Promise<{ elevation: ProfileRows; warnings: string[] }> {
  const { rows, warnings } = await readTable(source, COLUMNS);
  let lastKm = 0;
  const elevation = rows.map((row) => {
    const distanceKm = row.number('distance_km', { min: 0, max: LIMITS.maxRadiusKm });
    if (distanceKm < lastKm) throw row.error('distance_km is less than in the row above. Sort the rows by distance.');
    lastKm = distanceKm;
    return { distanceKm, elevationM: row.number('elevation_m', ELEVATION_RANGE_M) };
  });
  return { elevation, warnings };
}

/** Throws an `InputError` unless the rows are in order, and reach from the transmitter to `farthestKm`. */
export function groundProfile(rows: ProfileRows, farthestKm: number): GroundProfile {
  const early = rows.findIndex((row, i) => i > 0 && row.distanceKm < rows[i - 1].distanceKm);
  if (early >= 0)
    throw new InputError(`Row ${early + 1} is nearer than the one before. Sort by distance.`, 'elevation');
  const firstKm = rows[0].distanceKm;
  const lastKm = rows[rows.length - 1].distanceKm;
  if (firstKm > SLACK_SHARE * lastKm || lastKm < (1 - SLACK_SHARE) * farthestKm) {
    const cause = `The profile runs from ${firstKm} to ${lastKm} km, and the path from 0 to ${farthestKm} km.`;
    throw new InputError(`${cause} Give heights along the whole path.`, 'elevation');
  }
  const fromMast = firstKm > 0 ? [{ ...rows[0], distanceKm: 0 }, ...rows] : rows;
  const distancesM = fromMast.map(({ distanceKm }) => distanceKm * 1e3);
  for (let i = 1; i < distancesM.length; i++)
    distancesM[i] = Math.max(distancesM[i], distancesM[i - 1] + CLIFF_WIDTH_M);
  return { distancesM, heightsM: fromMast.map(({ elevationM }) => elevationM) };
}

function showsSeaBed({ elevation = [], sections }: PathInput): boolean {
  let endKm = 0;
  return sections.some(({ lengthKm, conductivitySPerM }) => {
    const startKm = endKm;
    endKm += lengthKm;
    const lowestM = conductivitySPerM >= SEA_CONDUCTIVITY_S_PER_M ? -30 : LOWEST_LAND_M;
    return elevation.some(
      ({ distanceKm, elevationM }) => distanceKm > startKm && distanceKm < endKm && elevationM < lowestM,
    );
  });
}

/** What to doubt about a path's terrain. */
export function profileWarnings(path: PathInput): string[] {
  if (!path.elevation) return [];
  if (path.method === 'millington') return [MILLINGTON_IS_SMOOTH];
  const { distancesM, heightsM } = groundProfile(path.elevation, 0);
  const steepness = { steepShare: 0, steepest: 0 };
  for (let i = 1; i < distancesM.length; i++) {
    const runM = distancesM[i] - distancesM[i - 1];
    addSlope(steepness, (heightsM[i] - heightsM[i - 1]) / runM, runM / distancesM[distancesM.length - 1]);
  }
  const bed =
    "The profile seems to follow the sea's bed, and is used as it is. The wave runs over the water: give 0 there.";
  return [...steepWarnings(steepness, 'the path'), ...(showsSeaBed(path) ? [bed] : [])];
}

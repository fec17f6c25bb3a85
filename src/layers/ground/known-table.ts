import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import type { Column } from '../../formats/text/headings.js';
import { POSITION_COLUMNS, positionOf } from '../../formats/text/position-columns.js';
import { type Row, readTable } from '../../formats/text/table.js';
import { type LatLon, lonNear } from '../../geo/geodesic.js';
import { KNOWN_MS_PER_M, type KnownArea, MAX_KNOWN_AREAS, USUAL_WIDTH_DEG } from './known-area.js';

const COLUMNS: Column[] = [
  { name: 'azimuth_deg', aliases: ['azimuth', 'az', 'bearing', 'bearing_deg', 'radial', 'radial_deg'] },
  { name: 'to_km', aliases: ['end_km', 'distance_km', 'outer_km'] },
  {
    name: 'conductivity_ms_per_m',
    aliases: ['conductivity_ms_m', 'sigma_ms_per_m', 'sigma_ms_m', 'ms_per_m', 'ms_m', 'conductivity_mmho_per_m'],
  },
  { name: 'from_km', aliases: ['start_km', 'inner_km'], optional: true },
  { name: 'width_deg', aliases: ['width', 'span_deg', 'arc_deg'], optional: true },
  { name: 'name', aliases: ['label'], optional: true },
  ...POSITION_COLUMNS.map((column) => ({ ...column, optional: true })),
];

const SUMMING_ROW = /^(?:(?:grand |sub)?totals?|sum|mean|average):?$/i;
const DISTANCE_KM = { min: 0, max: LIMITS.maxRadiusKm };

type Stretch = KnownArea & { azimuthDeg: number; toKm: number };

function stretchOf(row: Row, origin: LatLon | undefined): Stretch {
  if (SUMMING_ROW.test(row.text('name') ?? ''))
    throw row.error('this sums up other rows, and is no radial. Remove it.');
  const isPlaced = POSITION_COLUMNS.some(({ name }) => row.text(name) !== undefined);
  const place = isPlaced ? positionOf(row) : origin;
  const stretch = {
    name: row.text('name'),
    conductivityMsPerM: row.number('conductivity_ms_per_m', KNOWN_MS_PER_M),
    azimuthDeg: row.number('azimuth_deg', { min: 0, max: 360 }) % 360,
    widthDeg: row.optionalNumber('width_deg', { min: 0.1, max: 360 }),
    fromKm: row.optionalNumber('from_km', DISTANCE_KM),
    toKm: row.number('to_km', DISTANCE_KM),
    ...place,
  };
  const { fromKm = 0, toKm } = stretch;
  if (toKm <= fromKm) throw row.error(`the stretch runs from ${fromKm} to ${toKm} km. Make it end beyond its start.`);
  return stretch;
}

/** With no start, a stretch follows on from the one before it. With no width, it stops halfway to the next radial. */
function completed(stretch: Stretch, all: readonly Stretch[]): KnownArea {
  const ofSite = all.filter(({ lat, lon }) => lat === stretch.lat && lon === stretch.lon);
  const nearer = ofSite.filter(({ azimuthDeg, toKm }) => azimuthDeg === stretch.azimuthDeg && toKm < stretch.toKm);
  const gapsDeg = ofSite.map(({ azimuthDeg }) => Math.abs(lonNear(azimuthDeg - stretch.azimuthDeg, 0))).filter(Boolean);
  return {
    ...stretch,
    fromKm: stretch.fromKm ?? Math.max(0, ...nearer.map(({ toKm }) => toKm)),
    widthDeg: stretch.widthDeg ?? Number(Math.min(USUAL_WIDTH_DEG, ...gapsDeg).toFixed(6)),
  };
}

/** Reads a table of stretches of radials. Rows with no position of their own start from `origin`. */
export async function readKnownRadials(
  source: ByteSource,
  origin: LatLon | undefined,
): Promise<{ areas: KnownArea[]; warnings: string[] }> {
  const { name, rows, warnings } = await readTable(source, COLUMNS);
  if (rows.length > MAX_KNOWN_AREAS) {
    throw new InputError(`${name} has ${rows.length} stretches, and the limit is ${MAX_KNOWN_AREAS}. Merge some.`);
  }
  const stretches = rows.map((row) => stretchOf(row, origin));
  if (stretches.some(({ widthDeg }) => widthDeg === undefined)) {
    const reach = `${USUAL_WIDTH_DEG / 2}° either side, or halfway to the nearest radial`;
    warnings.push(`${name}: a radial with no width_deg is taken to hold for ${reach}.`);
  }
  return { areas: stretches.map((stretch) => completed(stretch, stretches)), warnings };
}

import * as z from 'zod';
import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { between, objectOf, type SettingGroup } from '../../base/setting.js';
import type { LatLon } from '../../geo/geodesic.js';

/** A radial's measurements are commonly taken to hold for 10° either side of it. */
export const USUAL_WIDTH_DEG = 20;
export const MAX_KNOWN_AREAS = 2000;
export const KNOWN_MS_PER_M = { min: LIMITS.minConductivitySPerM * 1e3, max: LIMITS.maxConductivitySPerM * 1e3 };
export const POLYGON_FILE = /\.(?:geojson|json|shp|zip|gpkg|kml)(?:\.gz)?(?:$|\?)/i;

const latitude = between(-90, 90);
const longitude = between(-180, 180);
const distanceKm = between(0, LIMITS.maxRadiusKm);

export const ORIGIN_PARTS = {
  lat: { schema: latitude, title: 'Latitude', about: 'Degrees north.', unit: '°' },
  lon: { schema: longitude, title: 'Longitude', about: 'Degrees east.', unit: '°' },
} satisfies SettingGroup;

const ofOrigin = { about: 'Of the place that the radial starts from.', otherwise: "the transmitter's" };

export const AREA_PARTS = {
  name: { schema: z.string().max(200).optional(), title: 'Name', about: 'For the map and the report.' },
  conductivityMsPerM: {
    schema: between(KNOWN_MS_PER_M.min, KNOWN_MS_PER_M.max),
    title: 'Conductivity',
    about: 'Of the land within the area.',
    unit: 'mS/m',
  },
  polygon: {
    schema: z
      .array(z.tuple([longitude, latitude]))
      .min(3)
      .max(10_000)
      .optional(),
    title: 'Polygon',
    about: 'Its corners, each as [longitude, latitude]. Leave it out for a stretch of a radial.',
  },
  azimuthDeg: {
    schema: between(0, 360).optional(),
    title: 'Azimuth',
    about: 'Of the radial, from true north.',
    unit: '°',
  },
  widthDeg: {
    schema: between(0.1, 360).optional(),
    title: 'Width',
    about: 'The whole angle over which it holds, half on each side of the radial.',
    unit: '°',
    otherwise: String(USUAL_WIDTH_DEG),
  },
  fromKm: {
    schema: distanceKm.optional(),
    title: 'Start of the stretch',
    about: 'Along the radial.',
    unit: 'km',
    otherwise: '0',
  },
  toKm: { schema: distanceKm.optional(), title: 'End of the stretch', about: 'Along the radial.', unit: 'km' },
  lat: { ...ORIGIN_PARTS.lat, ...ofOrigin, schema: latitude.optional() },
  lon: { ...ORIGIN_PARTS.lon, ...ofOrigin, schema: longitude.optional() },
} satisfies SettingGroup;

export const areaSchema = objectOf(AREA_PARTS);

/** A polygon, or a stretch of a radial, as a scenario gives it. */
export type KnownArea = z.output<typeof areaSchema>;

/** What a scenario, or part of one, says of known ground. */
export interface KnownGroundKeys {
  transmitter?: Partial<LatLon>;
  knownGround?: KnownArea[];
  knownGroundFile?: string;
  knownGroundOrigin?: LatLon;
}

export const hasKnownGround = ({ knownGround, knownGroundFile }: KnownGroundKeys): boolean =>
  Boolean(knownGround?.length || knownGroundFile);

export function mastOf({ transmitter: { lat, lon } = {} }: KnownGroundKeys): LatLon | undefined {
  return lat === undefined || lon === undefined ? undefined : { lat, lon };
}

const RADIAL_KEYS = ['azimuthDeg', 'widthDeg', 'fromKm', 'toKm', 'lat', 'lon'] as const;

/** The rules that join an area's keys. */
function checkArea(area: KnownArea, index: number): void {
  const refuse = (part: string, cause: string): never => {
    throw new InputError(`Known area ${index + 1} ${cause}`, `knownGround.${index}.${part}`);
  };
  const { polygon, azimuthDeg, fromKm = 0, toKm, lat, lon } = area;
  const radialKey = RADIAL_KEYS.find((key) => area[key] !== undefined);
  if (polygon && radialKey) refuse(radialKey, `has both a polygon and a radial's ${radialKey}. Keep one.`);
  if (polygon) return;
  if (azimuthDeg === undefined || toKm === undefined) {
    refuse('toKm', 'has no place. Give it a polygon, or azimuthDeg and toKm.');
  } else if (toKm <= fromKm) refuse('toKm', `runs from ${fromKm} to ${toKm} km. Make it end beyond its start.`);
  if ((lat === undefined) !== (lon === undefined)) refuse('lat', 'has only half a position. Give both lat and lon.');
}

/** Checks the areas, and writes down where radials start from, so that they stay put when the mast is moved. */
export function pinKnownGround(scenario: KnownGroundKeys): void {
  const mast = mastOf(scenario);
  for (const [index, area] of (scenario.knownGround ?? []).entries()) {
    checkArea(area, index);
    if (!area.polygon && area.lat === undefined) Object.assign(area, mast);
  }
  const { knownGroundFile: file } = scenario;
  if (!file || POLYGON_FILE.test(file)) delete scenario.knownGroundOrigin;
  else if (mast) scenario.knownGroundOrigin ??= mast;
}

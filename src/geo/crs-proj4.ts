import proj4 from 'proj4';
import { homolosine, type Projection } from './crs-homolosine.js';
import { formatProj, type ProjParameters } from './crs-parameters.js';
import { datumShift } from './crs-tables.js';
import { UnknownCrs } from './crs-unknown.js';
import { WGS84_RADIUS_M } from './geodesic.js';

const ANGLES = /^(l(at|on)_(\d|ts)|lonc|alpha|gamma|o_l(at|on)_p|pm)$/;
const OTHER_NUMBERS = /^(a|b|R|rf|f|k|k_0|[xy]_0|to_meter|zone|towgs84)$/;
const MERIDIANS = /^(greenwich|lisbon|paris|bogota|madrid|rome|bern|jakarta|ferro|brussels|stockholm|athens|oslo)$/;
const ELLIPSOIDS =
  /^(WGS(66|72|84)|GRS(67|80)|airy|mod_airy|aust_SA|bessel|bess_nam|clrk(66|80|80ign)|evrst(30|48|56|69|SS)|helmert|IAU76|intl|krass|sphere)$/i;
const DATUMS = /^(WGS84|NAD83|NAD27|GGRS87|potsdam|carthage|hermannskogel|ire65|nzgd49|OSGB36)$/i;
const UNITS_M: Record<string, number> = { m: 1, km: 1000, ft: 0.3048, 'us-ft': 1200 / 3937, yd: 0.9144, mi: 1609.344 };
const ZACH_RADIUS_M = 6376045;

export const isLongLat = ({ proj }: ProjParameters): boolean => /^(longlat|latlong|lonlat|latlon)$/.test(String(proj));

/** Undefined where x and y are angles. */
export function unitLengthM(parameters: ProjParameters): number | undefined {
  const { to_meter, units = 'm', o_proj } = parameters;
  if (isLongLat(parameters) || isLongLat({ proj: o_proj })) return undefined;
  const size = Number(to_meter ?? UNITS_M[units]);
  if (!(size > 0)) throw new UnknownCrs(`its unit of length, ${to_meter ?? units}, is not known`);
  return size;
}

function checkNumber(key: string, text: string): void {
  if (key === 'pm' && MERIDIANS.test(text)) return;
  const values = (key === 'towgs84' ? text.split(',') : [text]).map(Number);
  if (!text || !values.every(Number.isFinite)) throw new UnknownCrs(`its ${key} is not a decimal number`);
  if (ANGLES.test(key) && Math.abs(values[0]) > 360) throw new UnknownCrs(`its ${key} is not an angle in degrees`);
}

/** proj4 would take each of these faults in silence, and place the raster wrongly. */
function faultOf({ proj, ellps, datum, nadgrids, zone, axis, a, b, R, e, es, f }: ProjParameters): string | undefined {
  const radiiM = [a, b, R].filter((radius) => radius !== undefined).map(Number);
  if (ellps && !a && !ELLIPSOIDS.test(String(ellps))) return `its ellipsoid, ${ellps}, is not known`;
  if (datum && !DATUMS.test(String(datum))) return `its datum, ${datum}, is not known`;
  if (es || e || (f && !a)) return 'its ellipsoid needs +a with +b, +rf or +f';
  if (!proj) return 'it is not an EPSG code, a PROJ string or WKT';
  if (proj === 'geocent' || proj === 'identity') return 'it is not a map projection';
  if (proj === 'utm' && !(Number(zone) >= 1 && Number(zone) <= 60)) return 'it needs a UTM zone from 1 to 60';
  if (nadgrids && nadgrids !== '@null') return 'it needs a datum grid, for which +towgs84 can stand in';
  if (radiiM.some((radiusM) => Math.abs(radiusM / WGS84_RADIUS_M - 1) > 0.01))
    return "its ellipsoid is not the earth's";
  if (/^(wn|nw|es|se)/.test(String(axis))) return 'just one of its axes points west or south, which is not supported';
  // ESRI's WKT and PROJ strings leave out the axes of the Austrian Empire's cadastral grids.
  if (proj === 'cass' && Number(a) === ZACH_RADIUS_M && !axis) {
    return 'it does not say whether its axes point south and west, as those of EPSG:8044 and EPSG:8045 do';
  }
  return undefined;
}

/** Where proj4 differs from PROJ, the form that makes it agree. The origin, unit and axes are left to `projectionOf`. */
function adapted(given: ProjParameters): ProjParameters {
  const { x_0, y_0, units, to_meter, axis, lon_wrap, ...parameters } = given;
  const { proj, a, b, rf, f, alpha, gamma, datum } = given;
  if (proj === 'webmerc' || proj === 'eqc') {
    const { a, b, rf, datum, towgs84, ...others } = parameters;
    return { ...others, R: given.R ?? a ?? WGS84_RADIUS_M, proj: proj === 'webmerc' ? 'merc' : proj };
  }
  if (proj === 'omerc' && Number(alpha) === 90 && Number(gamma ?? 90) === 90 && given.no_uoff === undefined) {
    return adapted({ ...given, proj: 'somerc', lon_0: given.lonc });
  }
  if (a && !b && !rf && !given.ellps && !datum) parameters.b = Number(a) * (1 - Number(f ?? 0));
  if (proj === 'somerc' && a && b) parameters.rf = Number(a) / (Number(a) - Number(b));
  if (!/^nad27$/i.test(String(datum))) return parameters;
  return { ...parameters, datum: undefined, ellps: 'clrk66', towgs84: given.towgs84 ?? datumShift(4267) };
}

function converterOf(parameters: ProjParameters): Projection {
  if (parameters.proj === 'igh') return homolosine(Number(parameters.R ?? parameters.a ?? WGS84_RADIUS_M));
  try {
    return proj4('WGS84', formatProj({ proj: parameters.proj, ...parameters }));
  } catch {
    const name = String(parameters.proj).slice(0, 60);
    throw new UnknownCrs(`its projection, ${name}, is not supported with these parameters`);
  }
}

/** GIS files put the easting first whatever order the system lists, but keep axes that point west or south. */
const AXES: Record<string, (point: number[]) => number[]> = { ws: ([x, y]) => [-x, -y], sw: ([x, y]) => [-y, -x] };

const NOWHERE = [Number.NaN, Number.NaN];

/** proj4 may throw, or give null or infinity, for a point with no image. */
function orNowhere(convert: (point: number[]) => number[]): (point: number[]) => number[] {
  return (point) => {
    try {
      const result = Number.isFinite(point[0] + point[1]) ? convert(point) : NOWHERE;
      return Number.isFinite(result[0]) && Number.isFinite(result[1]) ? result : NOWHERE;
    } catch {
      return NOWHERE;
    }
  };
}

/** From WGS 84 to a system's own coordinates and back. */
export function projectionOf(parameters: ProjParameters): Projection {
  for (const [key, value] of Object.entries(parameters)) {
    if (value !== undefined && (ANGLES.test(key) || OTHER_NUMBERS.test(key))) checkNumber(key, String(value));
  }
  const fault = faultOf(parameters);
  if (fault) throw new UnknownCrs(fault);
  const { forward, inverse } = converterOf(adapted(parameters));
  // Some of proj4's projections forget the false origin in one direction. UTM's is part of the method.
  const x0 = parameters.proj === 'utm' ? 0 : Number(parameters.x_0 ?? 0);
  const y0 = parameters.proj === 'utm' ? 0 : Number(parameters.y_0 ?? 0);
  const unit = unitLengthM(parameters) ?? Number(parameters.to_degree ?? 1);
  const turn = AXES[String(parameters.axis).slice(0, 2)] ?? ((point: number[]): number[] => point);
  return {
    forward: orNowhere((point) => {
      const [x, y] = forward(point);
      return turn([(x + x0) / unit, (y + y0) / unit]);
    }),
    inverse: orNowhere((point) => {
      const [x, y] = turn(point);
      return inverse([x * unit - x0, y * unit - y0]);
    }),
  };
}

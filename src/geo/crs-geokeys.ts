import { epsgParameters, lookUpEpsg } from './crs-epsg.js';
import { formatProj, type ProjParameters } from './crs-parameters.js';
import { datumShift } from './crs-tables.js';
import { UnknownCrs } from './crs-unknown.js';

type Keys = Record<string, unknown>;

const USER_DEFINED = 32767;
const MODEL = { projected: 1, geographic: 2 };
const METRES_PER_UNIT: Record<number, number> = {
  9001: 1,
  9002: 0.3048,
  9003: 1200 / 3937,
  9005: 0.3047972654,
  9036: 1000,
};

/** GeoTIFF's coordinate transformation codes (OGC 19-008r4, annex C). */
const METHODS: Record<number, string> = {
  1: 'tmerc',
  3: 'omerc',
  7: 'merc',
  8: 'lcc',
  9: 'lcc',
  10: 'laea',
  11: 'aea',
  12: 'aeqd',
  13: 'eqdc',
  14: 'stere',
  15: 'stere',
  16: 'sterea',
  17: 'eqc',
  18: 'cass',
  22: 'poly',
  23: 'robin',
  24: 'sinu',
  26: 'nzmg',
  27: 'tmerc',
  28: 'cea',
  9815: 'omerc',
};
const METHOD = { hotineA: 3, polarStereographic: 15, southOriented: 27 };

/** The first of these keys that holds a number. Writers differ over which of the like-named keys they use. */
function numberOf(keys: Keys, ...names: string[]): number | undefined {
  return names.map((name) => keys[`${name}GeoKey`]).find((value) => typeof value === 'number');
}

function codeOf(keys: Keys, name: string): number | undefined {
  const code = numberOf(keys, name);
  return code && code !== USER_DEFINED ? code : undefined;
}

function ellipsoidParameters(keys: Keys): ProjParameters {
  const system = codeOf(keys, 'GeographicType');
  if (system) return epsgParameters(system);
  const a = numberOf(keys, 'GeogSemiMajorAxis');
  const inverseFlattening = numberOf(keys, 'GeogInvFlattening');
  if (a) return { a, b: inverseFlattening ? a - a / inverseFlattening : (numberOf(keys, 'GeogSemiMinorAxis') ?? a) };
  for (const name of ['GeogGeodeticDatum', 'GeogEllipsoid'] as const) {
    const code = codeOf(keys, name);
    if (code) return lookUpEpsg(`${name}GeoKey`, code);
  }
  throw new UnknownCrs('its keys name no datum or ellipsoid');
}

function datumParameters(keys: Keys): ProjParameters {
  const known = ellipsoidParameters(keys);
  const datum = codeOf(keys, 'GeogGeodeticDatum');
  const meridian = codeOf(keys, 'GeogPrimeMeridian');
  // In the original EPSG range, a datum's code is its geographic system's plus 2000.
  const datumKey = datum && datum > 6000 ? datum - 2000 : /Datum = ([^|]+)/.exec(String(keys.GeogCitationGeoKey))?.[1];
  const shift = keys.GeogTOWGS84GeoKey;
  return {
    a: known.a,
    b: known.b,
    pm:
      known.pm ??
      (meridian ? lookUpEpsg('GeogPrimeMeridianGeoKey', meridian).pm : numberOf(keys, 'GeogPrimeMeridianLong')),
    towgs84: shift instanceof Float64Array ? shift.join() : (known.towgs84 ?? datumShift(datumKey)),
  };
}

function metresPerUnit(keys: Keys): number | undefined {
  const code = codeOf(keys, 'ProjLinearUnits');
  const size = (code && METRES_PER_UNIT[code]) || numberOf(keys, 'ProjLinearUnitSize');
  if (code && !size) throw new UnknownCrs(`its unit of length, code ${code}, is not known`);
  return size;
}

function methodParameters(keys: Keys, unitM: number): ProjParameters {
  const method = numberOf(keys, 'ProjCoordTrans');
  if (!method) throw new UnknownCrs('its keys name no projection');
  const proj = METHODS[method];
  if (!proj) throw new UnknownCrs(`its projection method, code ${method}, is not known`);
  const lat = numberOf(keys, 'ProjNatOriginLat', 'ProjFalseOriginLat', 'ProjCenterLat') ?? 0;
  const lon =
    numberOf(keys, 'ProjStraightVertPoleLong', 'ProjNatOriginLong', 'ProjFalseOriginLong', 'ProjCenterLong') ?? 0;
  const common = {
    proj,
    lat_0: lat,
    lon_0: lon,
    k_0: numberOf(keys, 'ProjScaleAtNatOrigin', 'ProjScaleAtCenter'),
    x_0: unitM * (numberOf(keys, 'ProjFalseEasting', 'ProjFalseOriginEasting', 'ProjCenterEasting') ?? 0),
    y_0: unitM * (numberOf(keys, 'ProjFalseNorthing', 'ProjFalseOriginNorthing', 'ProjCenterNorthing') ?? 0),
  };
  if (method === METHOD.southOriented) return { ...common, axis: 'wsu' };
  if (method === METHOD.polarStereographic && Math.abs(lat) < 90)
    return { ...common, lat_0: lat < 0 ? -90 : 90, lat_ts: lat };
  if (proj === 'omerc') {
    const alpha = numberOf(keys, 'ProjAzimuthAngle');
    const gamma = numberOf(keys, 'ProjRectifiedGridAngle') ?? alpha;
    return {
      ...common,
      lon_0: undefined,
      lonc: lon,
      alpha,
      gamma,
      no_uoff: method === METHOD.hotineA ? '' : undefined,
    };
  }
  const parallel = numberOf(keys, 'ProjStdParallel1');
  if (['merc', 'cea', 'eqc'].includes(proj)) return { ...common, lat_ts: parallel };
  return { ...common, lat_1: parallel, lat_2: numberOf(keys, 'ProjStdParallel2') };
}

/** ArcGIS, and GDAL for what the keys cannot express, put the whole definition in a citation. */
function citedWkt(keys: Keys): string | undefined {
  const citations = [keys.PCSCitationGeoKey, keys.GTCitationGeoKey, keys.GeogCitationGeoKey];
  return citations.map((text) => /ESRI PE String = (.*\])/s.exec(String(text))?.[1]).find(Boolean);
}

function projectedDefinition(keys: Keys): string {
  const code = codeOf(keys, 'ProjectedCSType');
  const unitM = metresPerUnit(keys);
  if (code) {
    const listed = epsgParameters(code);
    // Some writers pair a code in metres with a unit key in feet, and the unit then holds.
    const sameUnit = !unitM || Math.abs(unitM / Number(listed.to_meter ?? 1) - 1) < 1e-5;
    return sameUnit ? `EPSG:${code}` : formatProj({ ...listed, units: undefined, to_meter: unitM });
  }
  const conversion = codeOf(keys, 'Projection');
  const listed = conversion && !numberOf(keys, 'ProjCoordTrans');
  const projection = listed ? lookUpEpsg('ProjectionGeoKey', conversion) : methodParameters(keys, unitM ?? 1);
  // The tables do not tell the two oblique Mercators apart.
  if (listed && projection.proj === 'omerc')
    throw new UnknownCrs(`its projection, code ${conversion}, is not supported`);
  return formatProj({ ...projection, ...datumParameters(keys), to_meter: unitM === 1 ? undefined : unitM });
}

/** Text for `resolveCrs` from a GeoTIFF's keys; undefined where they say nothing of a coordinate system. */
export function definitionOfGeoKeys(keys: Keys): string | undefined {
  const model = numberOf(keys, 'GTModelType');
  const cited = citedWkt(keys);
  if (cited && !codeOf(keys, 'ProjectedCSType')) return cited;
  const projected = numberOf(keys, 'ProjectedCSType', 'Projection', 'ProjCoordTrans') !== undefined;
  if (model === MODEL.projected || (projected && model !== MODEL.geographic)) {
    try {
      return projected ? projectedDefinition(keys) : undefined;
    } catch (error) {
      if (cited) return cited;
      throw error;
    }
  }
  const code = codeOf(keys, 'GeographicType');
  if (model !== MODEL.geographic && (model !== undefined || !code)) return undefined;
  if (code && !keys.GeogTOWGS84GeoKey) return `EPSG:${code}`;
  return formatProj({ proj: 'longlat', ...datumParameters(keys) });
}

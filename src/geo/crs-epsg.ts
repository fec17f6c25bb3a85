import { type GeoKeys, toProj4 } from 'geotiff-geokeys-to-proj4';
import { type ProjParameters, parseProj } from './crs-parameters.js';
import { CORRECTIONS, datumShift, lacksMethod } from './crs-tables.js';
import { UnknownCrs } from './crs-unknown.js';

/** One entry of the EPSG tables. The library answers an unknown code with longitude and latitude, hence the check. */
export function lookUpEpsg(key: keyof GeoKeys, code: number): ProjParameters {
  const { proj4, errors, isGCS, conversionParameters } = toProj4({ [key]: code });
  if (Object.keys(errors).length || proj4 === '+proj=longlat +no_defs') {
    throw new UnknownCrs(`${code} is not a known EPSG code`);
  }
  return {
    ...parseProj(proj4),
    no_defs: undefined,
    to_degree: isGCS && conversionParameters.x !== 1 ? conversionParameters.x : undefined,
  };
}

/** A whole coordinate system, with the datum shift that the tables mostly leave out. */
export function epsgParameters(code: number): ProjParameters {
  const corrected = CORRECTIONS[code];
  const listed = lacksMethod(code) ? {} : corrected ? parseProj(corrected) : lookUpEpsg('ProjectedCSTypeGeoKey', code);
  if (!listed.proj) throw new UnknownCrs(`the projection method of EPSG:${code} is not supported`);
  return { ...listed, towgs84: datumShift(code) ?? listed.towgs84 };
}

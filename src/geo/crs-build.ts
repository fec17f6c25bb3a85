import type { Crs } from './crs.js';
import type { Projection } from './crs-homolosine.js';
import { formatProj, type ProjParameters, parseProj } from './crs-parameters.js';
import { isLongLat, projectionOf, unitLengthM } from './crs-proj4.js';
import { UnknownCrs } from './crs-unknown.js';
import { readWkt } from './crs-wkt.js';
import { lonNear } from './geodesic.js';

const TITLES: Record<string, string> = {
  longlat: 'longitude and latitude',
  ob_tran: 'rotated pole',
  tmerc: 'transverse Mercator',
  utm: 'UTM',
  merc: 'Mercator',
  omerc: 'oblique Mercator',
  lcc: 'Lambert conformal conic',
  laea: 'Lambert azimuthal equal-area',
  aea: 'Albers equal-area',
  aeqd: 'azimuthal equidistant',
  stere: 'stereographic',
  sterea: 'oblique stereographic',
  sinu: 'sinusoidal',
  moll: 'Mollweide',
  igh: 'Goode homolosine',
};

function describe(parameters: ProjParameters): string {
  const { proj = '', lon_0, zone } = parameters;
  const title = TITLES[proj] ?? formatProj({ proj });
  if (zone) return `${title} zone ${zone}`;
  return lon_0 === undefined || proj === 'ob_tran' ? title : `${title} on ${Number(Number(lon_0).toFixed(4))}°`;
}

/** Outside the world's outline these have no point, but proj4 gives one from the other side. */
const OUTLINED = /^(sinu|moll|igh|robin|eqearth|eck6)$/;

/** Parameters that make no sense show up as a projection that cannot find its way back from near its own origin. */
function checkRoundTrip({ lon_0, lonc, lat_0, lat_1, zone }: ProjParameters, { forward, inverse }: Projection): void {
  const lon = lonNear(Number(lonc ?? lon_0 ?? 6 * Number(zone ?? 30.5) - 183) + 0.1, 0);
  const lat = 0.99 * Number(lat_1 ?? lat_0 ?? 0) + 0.1;
  const [backLon, backLat] = inverse(forward([lon, lat]));
  if (!(Math.hypot(lonNear(backLon, lon) - lon, backLat - lat) < 0.01))
    throw new UnknownCrs('its parameters do not make a projection');
}

async function understand(definition: number | string): Promise<ReturnType<typeof readWkt>> {
  if (typeof definition === 'number') {
    return { epsg: definition, parameters: (await import('./crs-epsg.js')).epsgParameters(definition) };
  }
  return /^\w+\s*[[(]/.test(definition) ? readWkt(definition) : { parameters: parseProj(definition) };
}

/** From an EPSG code, a PROJ string or WKT. */
export async function buildCrs(definition: number | string): Promise<Crs> {
  const { title, epsg, parameters } = await understand(definition);
  const { forward, inverse } = projectionOf(parameters);
  checkRoundTrip(parameters, { forward, inverse });
  const outlined = OUTLINED.test(String(parameters.proj));
  const geographic = isLongLat(parameters) && Number(parameters.to_degree ?? 1) === 1;
  const description = title && !/^(unknown|unnamed)$/i.test(title) ? title : describe(parameters);
  return {
    name: epsg ? `${epsg > 32767 ? 'ESRI' : 'EPSG'}:${epsg} (${description})` : description,
    epsg: epsg && epsg <= 32767 ? epsg : undefined,
    definition: typeof definition === 'number' ? `EPSG:${definition}` : definition,
    geographic,
    unitM: unitLengthM(parameters),
    project({ lat, lon }) {
      const [x, y] = forward([Math.abs(lon) > 180 ? lonNear(lon, 0) : lon, lat]);
      return [geographic ? lonNear(x, lon) : x, y];
    },
    unproject(x, y) {
      const [lon, lat] = inverse([geographic ? lonNear(x, 0) : x, y]);
      if (outlined) {
        const [backX, backY] = forward([lon, lat]);
        if (!(Math.hypot(backX - x, backY - y) < 1000)) return { lat: Number.NaN, lon: Number.NaN };
      }
      return { lat, lon: geographic ? lonNear(lon, x) : lon };
    },
  };
}

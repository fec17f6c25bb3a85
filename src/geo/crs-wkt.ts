// WKT 1, WKT 2 and ESRI's dialect. proj4's own parser passes over what it does not know, and most datums with it.

import { type ProjParameters, parseProj } from './crs-parameters.js';
import { datumShift } from './crs-tables.js';
import { UnknownCrs } from './crs-unknown.js';
import { wktProjection } from './crs-wkt-methods.js';
import { childOf, findIn, parseWkt, type WktNode } from './crs-wkt-tree.js';

const PROJECTED = /^(PROJCS|PROJCRS|PROJECTEDCRS)$/;
const GEOGRAPHIC = /^(GEOGCS|(BASE)?GEO[GD]CRS|GEOGRAPHICCRS|GEODETICCRS)$/;
const UNIT = /UNIT$/;

/** WKT gives an angular unit in radians, and to few digits. */
const degreesPer = (radians = Math.PI / 180): number => Number(((radians * 180) / Math.PI).toPrecision(9));

function epsgCode(node: WktNode | undefined): number | undefined {
  const id = childOf(node, /^(AUTHORITY|ID)$/);
  return (id?.texts[0]?.toUpperCase() === 'EPSG' && (id.numbers[0] ?? Number(id.texts[1]))) || undefined;
}

/** The size of the unit of a system's coordinates, in metres or radians. */
function unitOf(system: WktNode | undefined): number | undefined {
  return (childOf(system, UNIT) ?? childOf(childOf(system, /^AXIS$/), UNIT))?.numbers[0];
}

/** A shift stated in the text: WKT 1's TOWGS84, or WKT 2's position vector, whose scale is a plain factor. */
function statedShift(root: WktNode): string | undefined {
  const bound = childOf(root, /^ABRIDGEDTRANSFORMATION$/);
  if (!/^(Position Vector|Geocentric trans)/i.test(childOf(bound, /^METHOD$/)?.texts[0] ?? '')) {
    return findIn(root, /^TOWGS84$/)?.numbers.join();
  }
  const values = bound?.children.filter(({ keyword }) => keyword === 'PARAMETER').map(({ numbers }) => numbers[0]);
  return values?.map((value, i) => (i === 6 ? (value - 1) * 1e6 : value)).join();
}

function datumOf(root: WktNode, system: WktNode, geographic: WktNode | undefined): ProjParameters {
  const ellipsoid = findIn(geographic, /^(SPHEROID|ELLIPSOID)$/);
  if (!ellipsoid) throw new UnknownCrs('its WKT names no ellipsoid');
  const a = ellipsoid.numbers[0] * (unitOf(ellipsoid) ?? 1);
  const inverseFlattening = ellipsoid.numbers[1];
  const meridian = findIn(geographic, /^PRIMEM/);
  const datumName = findIn(geographic, /DATUM$/)?.texts[0];
  return {
    a,
    b: inverseFlattening ? a - a / inverseFlattening : a,
    // GDAL and ESRI give it in degrees even where the system's unit is the grad.
    pm: meridian && meridian.numbers[0] * degreesPer(unitOf(meridian)),
    towgs84: statedShift(root) ?? [epsgCode(system), epsgCode(geographic), datumName].map(datumShift).find(Boolean),
  };
}

function conversionOf(system: WktNode, geographic: WktNode | undefined): ProjParameters | undefined {
  const conversion = childOf(system, /CONVERSION$/) ?? system;
  const method = childOf(conversion, /^(PROJECTION|METHOD)$/);
  if (!method) return undefined;
  const parameters = conversion.children.filter(({ keyword }) => keyword === 'PARAMETER');
  return wktProjection(
    method.texts[0] ?? '',
    parameters.map((parameter) => ({
      name: parameter.texts[0] ?? '',
      value(quantity) {
        const unit = unitOf(parameter);
        if (quantity === 'angle') return parameter.numbers[0] * degreesPer(unit ?? unitOf(geographic));
        return parameter.numbers[0] * (unit ?? (quantity === 'length' ? unitOf(system) : 1) ?? 1);
      },
    })),
  );
}

function parametersOf(root: WktNode, system: WktNode): ProjParameters {
  const extension = childOf(system, /^EXTENSION$/);
  if (extension?.texts[0] === 'PROJ4') return parseProj(extension.texts[1] ?? '');
  const geographic = findIn(system, GEOGRAPHIC);
  const projection = conversionOf(system, geographic);
  const datum = datumOf(root, system, geographic);
  if (system === geographic) {
    if (/cartesian/i.test(childOf(system, /^CS$/)?.texts[0] ?? '')) throw new UnknownCrs('it is geocentric');
    return { proj: 'longlat', ...projection, ...datum, to_degree: degreesPer(unitOf(system)) };
  }
  if (!projection) throw new UnknownCrs('its WKT names no projection');
  const directions = system.children.filter(({ keyword }) => keyword === 'AXIS').map(({ texts }) => texts[1]?.[0]);
  const axis = projection.axis ?? directions.join('').toLowerCase();
  return { ...projection, ...datum, axis, to_meter: unitOf(system) };
}

/** The horizontal part of a WKT definition. */
export function readWkt(text: string): { title?: string; epsg?: number; parameters: ProjParameters } {
  const root = parseWkt(text);
  const source = childOf(root, /^SOURCECRS$/) ?? root;
  const system = findIn(source, PROJECTED) ?? findIn(source, GEOGRAPHIC);
  if (!system) throw new UnknownCrs('it is a local or other system with no place on the map');
  return {
    title: system.texts[0]?.replaceAll('_', ' ').slice(0, 80),
    epsg: epsgCode(system),
    parameters: parametersOf(root, system),
  };
}

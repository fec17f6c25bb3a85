import { UnknownCrs } from './crs-unknown.js';

/** The EPSG codes of each datum's longitude and latitude, and of its UTM zone 0. */
const DATUMS: Record<string, { geographic: number; utm: number; lastZone: number }> = {
  WGS84: { geographic: 4326, utm: 32600, lastZone: 60 },
  NAD83: { geographic: 4269, utm: 26900, lastZone: 22 },
  NAD27: { geographic: 4267, utm: 26700, lastZone: 22 },
};

/** The EPSG code of a .prj in ArcInfo's old form, a keyword and a value to a line, as ASCII grids still come with. */
export function arcInfoCode(text: string): number {
  const value = (keyword: string): string =>
    new RegExp(`^[ \\t]*${keyword}[ \\t]+(\\S+)`, 'im').exec(text)?.[1].toUpperCase() ?? '';
  const datum = DATUMS[value('Datum') || value('Spheroid')];
  const shifted = Number(value('Xshift')) || Number(value('Yshift'));
  if (datum && !shifted) {
    const form = `${value('Projection')} in ${value('Units')}`;
    const zone = Number(value('Zone'));
    if (form === 'GEOGRAPHIC in DD') return datum.geographic;
    if (form === 'UTM in METERS' && zone >= 1 && zone <= datum.lastZone) return datum.utm + zone;
  }
  throw new UnknownCrs(
    "it is in ArcInfo's old form, in which only longitude and latitude and northern UTM zones are read",
  );
}

import proj4 from 'proj4';

/** Between longitude and latitude in degrees and x and y. */
export interface Projection {
  forward(point: number[]): number[];
  inverse(point: number[]): number[];
}

/** The latitude at which the sinusoidal and Mollweide projections have the same scale. */
const JOIN_DEG = 40 + 44 / 60 + 11.8 / 3600;

/** The central meridian of the lobe that holds a point. */
function meridianOf(lon: number, lat: number): number {
  if (lat >= 0) return lon <= -40 ? -100 : 30;
  if (lon <= -100) return -160;
  if (lon <= -20) return -60;
  return lon <= 80 ? 20 : 140;
}

/** Goode's interrupted homolosine, which SoilGrids uses and proj4 lacks. As in PROJ, it is always on a sphere. */
export function homolosine(radiusM: number): Projection {
  const [sinusoidal, mollweide] = ['sinu', 'moll'].map((name) => proj4('WGS84', `+proj=${name} +R=${radiusM}`));
  const degreeM = (radiusM * Math.PI) / 180;
  const stepM = JOIN_DEG * degreeM - mollweide.forward([0, JOIN_DEG])[1];
  return {
    forward([lon, lat]) {
      const meridian = meridianOf(lon, lat);
      const polar = Math.abs(lat) > JOIN_DEG;
      const [x, y] = (polar ? mollweide : sinusoidal).forward([lon - meridian, lat]);
      return [x + meridian * degreeM, polar ? y + Math.sign(lat) * stepM : y];
    },
    inverse([x, y]) {
      const meridian = meridianOf(x / degreeM, y);
      const polar = Math.abs(y) > JOIN_DEG * degreeM;
      const lobeY = polar ? y - Math.sign(y) * stepM : y;
      const [lon, lat] = (polar ? mollweide : sinusoidal).inverse([x - meridian * degreeM, lobeY]);
      return [lon + meridian, lat];
    },
  };
}

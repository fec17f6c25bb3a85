import { InputError } from '../base/errors.js';
import { isUrl } from '../base/files.js';
import { shownUrl } from '../formats/http/failure.js';
import { lonNear } from '../geo/geodesic.js';

export interface Dataset {
  title: string;
  origin: string;
  folder: string;
  licence: string;
  /** The line to print on a map. */
  credit: string;
  citations: string[];
  /** What the licence has a distributor add. */
  notice?: string;
}

export const WORLDCOVER: Dataset = {
  title: 'ESA WorldCover 10 m 2021 v200',
  origin: 'https://esa-worldcover.s3.eu-central-1.amazonaws.com',
  folder: 'v200/2021/map/',
  licence: 'CC BY 4.0, https://creativecommons.org/licenses/by/4.0/',
  credit:
    '© ESA WorldCover project 2021 / Contains modified Copernicus Sentinel data (2021) processed by ESA WorldCover consortium (CC BY 4.0)',
  citations: ['Zanaga, D. et al. (2022). ESA WorldCover 10 m 2021 v200. https://doi.org/10.5281/zenodo.7254221'],
};

export const CHELSA: Dataset = {
  title: 'CHELSA 2.1 monthly mean air temperature, 1981–2010',
  origin: 'https://os.unil.cloud.switch.ch',
  folder: 'chelsa02/chelsa/global/climatologies/tas/1981-2010/',
  licence: 'CC0 1.0, https://creativecommons.org/publicdomain/zero/1.0/',
  credit: 'CHELSA 2.1 normals for 1981–2010, Karger et al., WSL (CC0 1.0)',
  citations: [
    "Karger, D. N. et al. (2021). Climatologies at high resolution for the earth's land surface areas. EnviDat. https://doi.org/10.16904/envidat.228",
    "Karger, D. N. et al. (2017). Climatologies at high resolution for the earth's land surface areas. Scientific Data 4, 170122. https://doi.org/10.1038/sdata.2017.122",
  ],
};

export const COPERNICUS: Dataset = {
  title: 'Copernicus DEM GLO-90',
  origin: 'https://copernicus-dem-90m.s3.amazonaws.com',
  folder: '',
  licence: 'Licence for Copernicus WorldDEM-90, free of charge, https://registry.opendata.aws/copernicus-dem/',
  // Article 6 of the licence prescribes both the credit and the notice.
  credit:
    'produced using Copernicus WorldDEM™-90 © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 provided under COPERNICUS by the European Union and ESA; all rights reserved',
  notice:
    'The organisations in charge of the Copernicus programme by law or by delegation do not incur any liability for any use of the Copernicus WorldDEM™-90.',
  citations: ['Copernicus DEM. https://doi.org/10.5270/ESA-c5d3d65'],
};

export const TERRAIN_TILES: Dataset = {
  title: 'Terrain Tiles on AWS (GMTED2010 and ETOPO1)',
  origin: 'https://s3.amazonaws.com',
  folder: 'elevation-tiles-prod/terrarium/',
  licence: 'Public domain, with credit: https://github.com/tilezen/joerd/blob/master/docs/attribution.md',
  credit: 'Mapzen, U.S. Geological Survey, and U.S. National Oceanic and Atmospheric Administration',
  citations: ['Terrain Tiles. https://registry.opendata.aws/terrain-tiles/'],
};

export const TILE_DEG = 3;
export const WORLDCOVER_PIXEL_DEG = TILE_DEG / 36_000;
/** The latitudes that WorldCover maps. CHELSA's reach further both ways. */
export const MAPPED = { south: -60, north: 82.75 };
export const WATER_CLASS = 80;

/** Every WorldCover class, with its usual colour. */
export const CLASS_COLOURS: Readonly<Record<number, [number, number, number]>> = {
  10: [0, 100, 0],
  20: [255, 187, 34],
  30: [255, 255, 76],
  40: [240, 150, 255],
  50: [250, 0, 0],
  60: [180, 180, 180],
  70: [240, 240, 240],
  80: [0, 100, 200],
  90: [0, 150, 160],
  95: [0, 207, 117],
  100: [250, 230, 160],
};

/** A tile's south-west corner. Its longitude may run on past ±180. */
export interface Tile {
  south: number;
  west: number;
}

/** How a data set is cut into square tiles, and the latitudes that they cover. */
export interface Tiling {
  sideDeg: number;
  south: number;
  north: number;
  url(tile: Tile, baseUrl?: string): string;
}

export const WORLDCOVER_TILING: Tiling = { sideDeg: TILE_DEG, ...MAPPED, url: tileUrl };

export function tileName({ south, west }: Tile): string {
  const lon = lonNear(west, -0.5);
  const digits = (degrees: number, count: number): string => String(Math.abs(degrees)).padStart(count, '0');
  return `${south < 0 ? 'S' : 'N'}${digits(south, 2)}${lon < 0 ? 'W' : 'E'}${digits(lon, 3)}`;
}

export function checkBaseUrl(baseUrl: string | undefined): void {
  if (baseUrl === undefined || (isUrl(baseUrl) && URL.canParse(baseUrl))) return;
  const shown = shownUrl(baseUrl.replace(/^(\w+:\/\/)?.*@/s, '$1'));
  throw new InputError(`--base-url "${shown}" is not a web address. Give one that starts with http:// or https://.`);
}

/** A mirror's credentials and query apply to every file under it. */
export function datasetUrl({ origin, folder }: Dataset, baseUrl: string | undefined, file = ''): string {
  checkBaseUrl(baseUrl);
  const url = new URL(baseUrl ?? origin);
  url.pathname = `${url.pathname.replace(/\/+$/, '')}/${folder}${file}`;
  return url.href;
}

export function tileUrl(tile: Tile, baseUrl?: string): string {
  return datasetUrl(WORLDCOVER, baseUrl, `ESA_WorldCover_10m_2021_v200_${tileName(tile)}_Map.tif`);
}

/** `month` counts from 0. */
export function monthUrl(month: number, baseUrl?: string): string {
  return datasetUrl(CHELSA, baseUrl, `CHELSA_tas_${String(month + 1).padStart(2, '0')}_1981-2010_V.2.1.tif`);
}

export function missingError(url: string, baseUrl: string | undefined, detail = ''): InputError {
  const cure =
    baseUrl === undefined
      ? 'The data may have moved: name a mirror with --base-url.'
      : 'Check --base-url, and that the mirror has this file.';
  return new InputError(`${shownUrl(url)} does not exist (HTTP 404)${detail}. ${cure}`);
}

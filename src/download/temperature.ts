import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import type { Raster } from '../formats/raster/raster.js';
import type { Circle } from '../geo/geodesic.js';
import type { Band, Grid, GridMap } from '../geo/grid.js';
import { MONTHS } from '../layers/temperature/months.js';
import { type Client, type FileJob, readFiles } from './client.js';
import { clipInto, levelFor } from './clip.js';
import { missingError, monthUrl } from './datasets.js';
import { gapShare, gridOver, METRES_PER_DEGREE, overviewPixelDeg, percentText, stretchAt } from './region.js';

/** The radius spans at most twice this many pixels. Temperature acts over whole paths, so more would only cost time. */
const PIXELS_PER_RADIUS = 100;
const ZERO_CELSIUS_K = 273.15;

export interface Temperature {
  map: GridMap;
  resolutionM: number;
  /** In the worst month. */
  gapShare: number;
  warnings: string[];
}

/** The file's own pixels, or those of an overview, so that `predict` interpolates between real values. */
function temperatureGrid(circle: Circle, { transform: [left, dx, , top, , dy] }: Raster): Grid {
  const wantedDeg = circle.radiusM / PIXELS_PER_RADIUS / METRES_PER_DEGREE;
  const pixelWidth = overviewPixelDeg(Math.abs(dx), wantedDeg * stretchAt(circle.centre.lat));
  const pixelHeight = overviewPixelDeg(Math.abs(dy), wantedDeg);
  return gridOver(circle, { left, top, pixelWidth, pixelHeight });
}

const isAirC = (value: number): boolean => value >= LIMITS.minTemperatureC && value <= LIMITS.maxTemperatureC;

/**
 * The header's scale and offset give kelvin in current files and °C in older ones. Air temperatures in the two do not
 * overlap, so the first pixel tells which, and the rest must agree.
 */
function celsiusConverter(name: string): (pixel: number) => number {
  let zero: number | undefined;
  return (pixel) => {
    if (Number.isNaN(pixel)) return pixel;
    zero ??= isAirC(pixel) ? 0 : ZERO_CELSIUS_K;
    if (isAirC(pixel - zero)) return Math.round(100 * (pixel - zero)) / 100;
    throw new InputError(
      `${name} holds ${Number(pixel.toPrecision(6))} after its scale and offset, which is no air temperature in ` +
        'its unit. Use a mirror of the original.',
    );
  };
}

export async function fetchTemperature(circle: Circle, client: Client): Promise<Temperature> {
  // January is always read first, and sets the grid.
  let grid: Grid | undefined;
  const bands: Band[] = [];
  let worstShare = 0;
  const jobs = MONTHS.map(
    (name, month): FileJob => ({
      url: monthUrl(month, client.baseUrl),
      async use(raster, onFraction) {
        grid ??= temperatureGrid(circle, raster);
        const values = new Float32Array(grid.width * grid.height).fill(Number.NaN);
        await clipInto(values, grid, raster, levelFor(raster, grid), celsiusConverter(raster.name), onFraction);
        const share = gapShare(grid, circle, (pixel) => Number.isNaN(values[pixel]));
        if (share === 1) {
          throw new InputError(`${raster.name} has no data within the circle. Check the site and --base-url.`);
        }
        worstShare = Math.max(worstShare, share);
        bands[month] = { name, values };
      },
      onMissing: () => Promise.reject(missingError(monthUrl(month, client.baseUrl), client.baseUrl)),
    }),
  );
  await readFiles(client, 'Fetching temperature', jobs);

  const map = { grid: grid as Grid, title: 'Mean air temperature', unit: '°C', bands };
  const gap = `CHELSA has no data in ${percentText(worstShare)} of the circle; predict says what it assumes there.`;
  return {
    map,
    resolutionM: map.grid.pixelHeight * METRES_PER_DEGREE,
    gapShare: worstShare,
    warnings: worstShare > 0 ? [gap] : [],
  };
}

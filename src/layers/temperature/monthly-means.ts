import { InputError } from '../../base/errors.js';
import type { PixelWindow, Raster } from '../../formats/raster/raster.js';
import { type LayerInput, listed } from '../reading/input.js';
import { type MeasuredPart, measuredPart, TEMPERATURE } from '../reading/measure.js';
import { distinct } from '../reading/rasters.js';
import { type Step, timeLabels } from './steps.js';

/** A month with fewer days of data than this is reported as incomplete. */
const WHOLE_MONTH_DAYS = 25;

async function meanC(parts: readonly MeasuredPart[], level: number, window: PixelWindow): Promise<Float32Array> {
  const sums = new Float64Array(window.width * window.height);
  const counts = new Uint32Array(sums.length);
  for (const { raster, band, decode } of parts) {
    const pixels = await raster.read(band, level, window);
    for (let i = 0; i < pixels.length; i++) {
      const value = Number.isNaN(pixels[i]) ? undefined : decode(pixels[i]);
      if (value === undefined) continue;
      sums[i] += value;
      counts[i]++;
    }
  }
  return Float32Array.from(sums, (sum, i) => sum / counts[i]);
}

/** A raster whose bands are the means, in °C, of groups of steps. They are computed as they are read. */
function meanRaster(groups: readonly MeasuredPart[][]): Raster {
  const [first, ...others] = distinct(groups.flat().map(({ raster }) => raster));
  const { name, format, variable, crs, transform, levels, metadata } = first;
  const gridOf = (raster: Raster): string =>
    [raster.crs.definition, raster.transform, raster.levels[0].width, raster.levels[0].height].join();
  const odd = others.find((raster) => gridOf(raster) !== gridOf(first));
  if (odd) throw new InputError(`${name} and ${odd.name} have different grids. Monthly means need one grid.`);
  return {
    ...{ name, format, variable, crs, transform, metadata },
    levels: levels.slice(0, 1),
    bands: groups.map(() => ({ unit: 'degC' })),
    paletted: false,
    read: (band, level, window) => meanC(groups[band], level, window),
  };
}

/** One period for each month of each year that has steps. */
export function monthlyMeans(steps: readonly Step<MeasuredPart>[], input: LayerInput): Step<MeasuredPart>[] {
  const byMonth = new Map<string, Step<MeasuredPart>[]>();
  for (const step of steps) {
    if (!step.time) {
      throw new InputError(
        `${step.slices[0].raster.name} has no dates, so it has no monthly means. Leave out --monthly-means.`,
        `${input.key}.monthlyMeans`,
      );
    }
    const month = step.time.slice(0, 7);
    const group = byMonth.get(month);
    if (group) group.push(step);
    else byMonth.set(month, [step]);
  }
  const times = [...byMonth.keys()];
  const months = [...byMonth.values()];
  const labels = timeLabels(times);
  const days = months.map((month) => distinct(month.map(({ time }) => time?.slice(0, 10))).length);
  const short = labels.flatMap((label, i) => (days[i] < WHOLE_MONTH_DAYS ? [`${label} (${days[i]} d)`] : []));
  if (short.length && steps.length > months.length) {
    input.warnings.push(`The temperature steps cover only part of ${listed(short)}; the means are of those steps.`);
  }
  const tiles = steps[0].slices.map((_, tile) =>
    meanRaster(months.map((month) => month.map(({ slices }) => slices[tile]))),
  );
  return times.map((time, band) => ({
    label: labels[band],
    time,
    slices: tiles.map((raster) => measuredPart({ raster, band }, TEMPERATURE, TEMPERATURE.units[0], input.key)),
  }));
}

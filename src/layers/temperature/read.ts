import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { openWorldRaster } from '../../formats/builtin/world.js';
import { shortNumber } from '../../formats/text/number.js';
import { isBuiltin } from '../first-look.js';
import { filesIn } from '../forms.js';
import type { Period, TemperatureLayer } from '../layer.js';
import { constantMeasure, measuredValue } from '../reading/constant.js';
import { type LayerInput, type LayerRequest, listed, optionError, plainReading } from '../reading/input.js';
import { type MeasuredPart, measuredParts, TEMPERATURE, unitNames } from '../reading/measure.js';
import { openAsGiven } from '../reading/open.js';
import { lastLevel } from '../reading/overviews.js';
import { openRasters, rasterReading } from '../reading/rasters.js';
import { inferTemperatureUnit } from './infer-unit.js';
import { monthlyMeans } from './monthly-means.js';
import { selectPeriods } from './select.js';
import { type Step, temperatureSteps, uniqueLabels } from './steps.js';

/** One period a value. In text a comma always separates periods, so decimals take a point. */
function constantTemperatures(spec: number | string | readonly (number | string)[], key: string): TemperatureLayer {
  const items = [spec]
    .flat()
    .flatMap<number | string>((item) => (typeof item === 'string' ? item.split(/[,;]/) : item));
  if (items.length > LIMITS.maxPeriods) {
    throw new InputError(
      `There are ${items.length} temperatures, and a run may have ${LIMITS.maxPeriods}. Give fewer.`,
    );
  }
  // In `23,59F` the unit is meant for both.
  const units = items.map((item) => /°?[cfk]\s*$/i.exec(String(item))?.[0]);
  const shared = units.slice(0, -1).some(Boolean) ? '' : (units.at(-1) ?? '');
  const values = items.map((item, i) =>
    measuredValue(units[i] || !shared ? item : `${item}${shared}`, TEMPERATURE, key),
  );
  const labels = uniqueLabels(values.map((value) => `${shortNumber(Math.round(value * 100) / 100)} °C`));
  return {
    periods: values.map((value, i) => ({ label: labels[i], temperatureC: constantMeasure(value, TEMPERATURE) })),
    reading: plainReading(`${listed(labels)} everywhere`),
  };
}

function checkCount(steps: readonly Step[], { key, spec }: LayerInput): void {
  if (steps.length <= LIMITS.maxPeriods) return;
  const means = steps[0].time && !spec.monthlyMeans ? 'Average them with --monthly-means, or choose' : 'Choose';
  throw optionError(
    key,
    'periods',
    `${steps[0].slices[0].raster.name} gives ${steps.length} periods, and a run may have ${LIMITS.maxPeriods}. ${means} some with --periods, such as 1-24.`,
  );
}

async function openTemperatureRasters(input: LayerInput): Promise<TemperatureLayer> {
  const { key, spec } = input;
  const found = temperatureSteps(await openRasters(input), input);
  const slices = found.flatMap((step) => step.slices);
  const parts = await measuredParts(slices, TEMPERATURE, input, (unitless) => inferTemperatureUnit(unitless, input));
  const tiles = found[0].slices.length;
  let steps: Step<MeasuredPart>[] = found.map((step, i) => ({
    ...step,
    slices: parts.slice(i * tiles, (i + 1) * tiles),
  }));
  if (spec.monthlyMeans) steps = monthlyMeans(steps, input);
  if (spec.periods !== undefined) steps = selectPeriods(steps, spec.periods, key);
  checkCount(steps, input);

  const unit = unitNames(parts);
  const count = `${steps.length} ${spec.monthlyMeans ? 'monthly mean' : 'period'}${steps.length > 1 ? 's' : ''}`;
  const whole = { ...rasterReading(parts, `${unit}, ${count}`, input), unit };
  const reading = spec.band === undefined ? { ...whole, band: undefined } : whole;
  return {
    periods: steps.map(({ label, slices: own }) => ({
      label,
      temperatureC: { kind: 'raster', parts: own, coarsestLevel: lastLevel(own), reading },
    })),
    reading,
  };
}

function builtinTemperatures({ key, spec, names, readBuiltin }: LayerRequest): TemperatureLayer {
  const raster = openWorldRaster('temperature', readBuiltin);
  const reading = plainReading('Built-in monthly temperature (MPI-ESM-LR, 2005, smoothed)', [
    'This is a first look: the built-in temperature is one simulated year at 200 km, about 3 °C from the normals. For a plan, give your own or fetch open data.',
  ]);
  const months = raster.bands.map(({ name = '' }, band): Period => {
    const parts = [{ raster, band, decode: (temperatureC: number) => temperatureC }];
    return { label: name, temperatureC: { kind: 'raster', parts, coarsestLevel: 0, reading } };
  });
  const wanted = filesIn(spec, names)?.periods;
  return { periods: wanted === undefined ? months : selectPeriods(months, wanted, key), reading };
}

export function openTemperature(request: LayerRequest): Promise<TemperatureLayer> {
  return openAsGiven(request, {
    values: (values) =>
      request.names && isBuiltin(values.join())
        ? builtinTemperatures(request)
        : constantTemperatures(values, request.key),
    rasters: openTemperatureRasters,
  });
}

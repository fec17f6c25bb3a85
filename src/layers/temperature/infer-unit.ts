import { flagOf, type LayerInput, optionError, refuseImplausible } from '../reading/input.js';
import { TEMPERATURE } from '../reading/measure.js';
import { bulkOf, GLANCE, type Probe, probeSlices, quantileOf, rangeText, spread } from '../reading/probe.js';
import { namesOf, type Slice } from '../reading/rasters.js';
import { convert, TEMPERATURE_UNITS, type Unit } from '../reading/units.js';
import { plausibleRange } from './season.js';

const [CELSIUS, KELVIN, FAHRENHEIT] = TEMPERATURE_UNITS;
/** Air is seldom warmer in °C, and a whole grid is seldom colder in °F. */
const WARMEST_UNNAMED_C = 40;
const COLDEST_ROUND_FIGURE_C = -40;

/** A value this far from all the rest says nothing of their unit. */
const STRAY_DEGREES = 10;
/** °C is what a grid most likely is, so it must be this much further out to be doubted. */
const CELSIUS_MARGIN_C = 15;

const EFFORT = { slices: 12, across: 3 };

const NAMES: readonly [Unit, RegExp][] = [
  [{ ...CELSIUS, scale: 0.1, name: '0.1 °C' }, /(?<![a-z])(?:deg_?)?c[_ ]?[x*][_ ]?10(?!\d)/],
  [CELSIUS, /celsius|(?:deg_?|°)c(?![a-z])|_c[. ]|(?<![a-z])wc2/],
  [KELVIN, /kelvin|_k[. ]/],
  [FAHRENHEIT, /fahrenheit|(?:deg_?|°)f(?![a-z])|_f[. ]/],
];

const SCALED = [0.1, 0.01].flatMap((scale) =>
  [CELSIUS, KELVIN].map((base) => ({ ...base, scale, name: `${scale}${base.name}` })),
);

function fits({ min, max }: { min: number; max: number }, unit: Unit): boolean {
  return convert(min, unit) >= TEMPERATURE.min && convert(max, unit) <= TEMPERATURE.max;
}

/**
 * Whole numbers that suit kelvin or °F suit tenths of a degree as well. But a grid in tenths passes through every
 * value between its extremes, and one of a few round figures does not.
 */
async function mayBeTenths(slices: Slice[], probe: Probe, unit: Unit, { signal }: LayerInput): Promise<boolean> {
  if (namesOf(slices[0]).includes('tenths')) return true;
  if (!probe.integers) return false;
  if (convert(probe.min, unit) < COLDEST_ROUND_FIGURE_C) return true;
  for (const slice of spread(slices, EFFORT.slices)) {
    const { counts } = await probeSlices([slice], signal, EFFORT);
    if ([...counts.keys()].some((value) => [1, 2, 3].every((step) => counts.has(value + step)))) return true;
  }
  return false;
}

/** Whether, in this unit, most of the grids would be too cold or too warm for their place and month. */
async function defiesClimate(slices: Slice[], unit: Unit, { signal }: LayerInput): Promise<boolean> {
  const sampled = spread(slices, EFFORT.slices);
  let defying = 0;
  for (const slice of sampled) {
    const probe = await probeSlices([slice], signal, GLANCE);
    const { coldestC, warmestC } = plausibleRange(slice);
    const tooCold = convert(quantileOf(probe, 0.9), unit) < coldestC - (unit === CELSIUS ? CELSIUS_MARGIN_C : 0);
    if (tooCold || convert(quantileOf(probe, 0.1), unit) > warmestC) defying++;
  }
  return defying > sampled.length / 2;
}

/** Whole degrees Celsius with 273.15 added, which nothing but kelvin would be. */
const isRoundKelvin = ({ sample }: Probe): boolean => sample.every((value) => Math.abs((value % 1) - 0.15) < 1e-3);

/** The unit of temperatures that declare none, from their name, or else the bulk of their values, their place and season. */
export async function inferTemperatureUnit(slices: Slice[], input: LayerInput): Promise<Unit> {
  const probe = await probeSlices(slices, input.signal, EFFORT);
  if (!probe.counts.size) return CELSIUS;
  const names = namesOf(slices[0]);
  const bulk = bulkOf(probe, STRAY_DEGREES);
  const possible = TEMPERATURE_UNITS.filter((unit) => fits(bulk, unit));
  const named = NAMES.find(([unit, pattern]) => pattern.test(names) && fits(bulk, unit));
  if (named) return named[0];

  const flag = flagOf(input.key, 'unit');
  const found = `${slices[0].raster.name} has no unit, and its values (${rangeText(probe)})`;
  const mild = fits(bulk, CELSIUS) && bulk.max <= WARMEST_UNNAMED_C;
  const sole = !mild && possible.length === 1 && !(await mayBeTenths(slices, probe, possible[0], input));
  const unit = mild ? CELSIUS : sole ? possible[0] : undefined;
  const doubted = unit && !isRoundKelvin(probe) && (await defiesClimate(slices, unit, input));
  if (unit && !doubted) {
    if (unit !== KELVIN || probe.integers)
      input.warnings.push(`${found} are read as ${unit.name}. Give ${flag} to confirm or change that.`);
    return unit;
  }
  const scaled = SCALED.find((each) => fits(probe, each)) ?? SCALED.find((each) => fits(bulk, each));
  const options = [...possible, ...(scaled ? [scaled] : [])].map(({ name }) => name.replace('°', ''));
  const misfit = possible.length ? 'suit more than one' : 'are no air temperatures in °C, K or °F';
  const cause = doubted ? `are unlikely in ${unit.name} for the place and season` : misfit;
  const steps = scaled ? ` (${options.at(-1)} counts in steps of ${scaled.scale} degree)` : '';
  const cure = options.length ? `Give ${flag} ${options.join(' or ')}${steps}.` : 'Check that it is the right file.';
  const error = optionError(input.key, 'unit', `${found} ${cause}. ${cure}`);
  // With a likely reading at hand, even an inspection would mislead if it showed the numbers as °C.
  if (possible.length || (probe.integers && scaled?.scale === 0.1)) throw error;
  refuseImplausible(input, error);
  return CELSIUS;
}

import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import type { Layer } from '../../layers/layer.js';
import type { Scenario } from '../../scenario/schema.js';
import { resolutionM } from '../sampling/placement.js';
import type { Polar, Site } from '../sampling/site.js';
import type { Inputs } from './inputs.js';

export interface Resolution extends Polar {
  pixelM: number;
}

/** The detail of coasts and other outlines. */
const POLYGON_DETAIL_M = 1000;
const COARSE = { radials: 120, steps: 200, pixelsPerRadius: 90 };

/** The largest of 1, 1.25, 2, 2.5 or 5 times a power of ten that is no more than `value`. */
function roundDown(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value) + 1e-9);
  return decade * ([5, 2.5, 2, 1.25].find((factor) => factor * decade <= value * (1 + 1e-9)) ?? 1);
}

/** The size of the finest feature in any layer; infinite where all are uniform. */
function detailM({ surface, air, known }: Inputs, site: Site): number {
  const layers: Layer<unknown>[] = [
    ...Object.values(surface),
    ...Object.values(air).map(({ periods }) => periods[0].temperatureC),
  ];
  return Math.min(
    known ? POLYGON_DETAIL_M : Infinity,
    ...layers.map((layer) => {
      if (layer.kind === 'raster') return resolutionM(layer, site) ?? Infinity;
      return layer.kind === 'polygons' ? POLYGON_DETAIL_M : Infinity;
    }),
  );
}

/**
 * Short enough for the solver at this frequency, for 500 steps to the rim, and for the data. Only long waves over
 * coarse data and a long way take steps over 250 m.
 */
function defaultStepM(frequencyKHz: number, radiusM: number, detail: number): number {
  const forSolver = 430_000 / frequencyKHz;
  const forData = Math.max(250, Math.min(500, detail / 2, radiusM / 1200));
  return roundDown(Math.max(10, Math.min(forSolver, forData, radiusM / 500)));
}

/** Uniform ground needs few radials; a sharp edge anywhere needs many, and fine data more. */
function defaultRadials(radiusM: number, detail: number): number {
  if (detail === Infinity) return 16;
  return (2 * Math.PI * radiusM) / 720 > detail ? 1440 : 720;
}

export function chooseResolution(scenario: Scenario, inputs: Inputs, site: Site, coarse: boolean): Resolution {
  const { radiusM } = site;
  const detail = detailM(inputs, site);
  let stepM = scenario.stepM ?? defaultStepM(scenario.transmitter.frequencyKHz, radiusM, detail);
  let radials = scenario.radials ?? defaultRadials(radiusM, detail);
  let pixelM = scenario.pixelM ?? roundDown(radiusM / 300);
  if (coarse) {
    stepM = Math.max(stepM, radiusM / COARSE.steps);
    radials = Math.min(radials, COARSE.radials);
    pixelM = Math.max(pixelM, radiusM / COARSE.pixelsPerRadius);
  }
  const steps = Math.ceil(radiusM / stepM - 1e-9);
  if (steps > LIMITS.maxStepsPerRadial) {
    const cause = `A step of ${stepM} m makes ${steps} steps a radial, and the limit is ${LIMITS.maxStepsPerRadial}.`;
    throw new InputError(
      `${cause} Give a step of at least ${Math.ceil(radiusM / LIMITS.maxStepsPerRadial)} m.`,
      'stepM',
    );
  }
  if (stepM > radiusM)
    throw new InputError(`A step of ${stepM} m is longer than the radius. Give a shorter one.`, 'stepM');
  return { radials, stepM, steps, pixelM };
}

/** Warns where the user's own settings are too coarse for the solver to hold its accuracy. */
export function resolutionWarnings({ transmitter, stepM }: Scenario): string[] {
  const longestM = Math.min(2000, 860_000 / transmitter.frequencyKHz);
  if (!stepM || stepM <= longestM) return [];
  const cure = `Give at most ${Math.floor(longestM)} m, or leave the step to its default.`;
  return [`At this frequency a step of ${stepM} m may err by over 0.2 dB near the mast and near coasts. ${cure}`];
}

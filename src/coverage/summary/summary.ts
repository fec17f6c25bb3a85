import { name, version } from '../../../package.json';
import type { Antenna } from '../../antenna/load.js';
import { rounded } from '../../base/numbers.js';
import type { Layer, LayerReading } from '../../layers/layer.js';
import { isPaperCurve } from '../../physics/canopy.js';
import { layerFiles } from '../../scenario/layer-spec.js';
import { serviceLevels } from '../../scenario/levels.js';
import { parseScenario } from '../../scenario/parse.js';
import type { LayerKey } from '../../scenario/schema.js';
import { type MapRun, sectorsOf } from '../field/sweep.js';
import { areasAboveKm2 } from '../gridding/area.js';
import type { TemperatureKey } from '../run/inputs.js';
import { resolutionWarnings } from '../run/resolution.js';
import type { Run } from '../run/run.js';
import { type Climate, circleMean } from '../sampling/climate.js';
import { resolutionM } from '../sampling/placement.js';
import { missesCircle } from '../sampling/sampler.js';
import { SURFACE_KEYS, type SurfaceKey } from '../surface/sample-surface.js';
import type { Survey } from '../surface/survey.js';
import type { LayerSummary, Summary } from '../types.js';
import { type Climates, gapWarnings, rangeWarnings } from './warnings.js';

const OWN_CURVE_SPREAD = "With your own canopy curve, the uncertainty covers the canopy's permittivity only.";

function surfaceLayer({ inputs: { surface } }: Run, key: SurfaceKey): Layer<unknown> {
  return key === 'conductivity' ? surface.ground.conductivitySPerM : surface[key];
}

/** Throws an `InputError` where a layer lies over the circle but holds nothing in it. */
async function checkedSurvey(run: Run): Promise<Survey> {
  const make = async (): Promise<Survey> => (await sectorsOf(run)).survey();
  const survey = await run.engine.memory.recent(['survey', run.surfaceKey], 0, make);
  const empty = SURFACE_KEYS.find((key) => !survey.layers[key].hasData);
  if (empty) throw missesCircle(empty, surfaceLayer(run, empty).reading, run.site);
  return survey;
}

function layerSummaries(run: Run, survey: Survey, climates: Climates): Summary['layers'] {
  const { scenario, inputs, site } = run;
  const layers: Summary['layers'] = {};
  const add = (
    key: LayerKey,
    reading: LayerReading,
    layer: Layer<unknown>,
    share: number,
    coversTransmitter: boolean,
  ): void => {
    const spec = scenario[key];
    const pixelM = layer.kind === 'raster' ? resolutionM(layer, site) : undefined;
    layers[key] = {
      ...reading,
      coveredPercent: rounded(100 * Math.max(0, share), 2),
      coversTransmitter,
      resolutionM: pixelM && Number(pixelM.toPrecision(3)),
      credit: spec === undefined ? undefined : layerFiles(key, spec)?.credit,
    } satisfies LayerSummary;
  };
  for (const key of SURFACE_KEYS) {
    const [layer, { missingShare, coversCentre }] = [surfaceLayer(run, key), survey.layers[key]];
    add(key, layer.reading, layer, 1 - missingShare, coversCentre);
  }
  for (const [key, { reading, periods }] of Object.entries(inputs.temperatures)) {
    const { coveredShare, coversCentre } = climates[key as TemperatureKey] as Climate;
    add(key as TemperatureKey, reading, periods[0].temperatureC, coveredShare, coversCentre);
  }
  return layers;
}

export async function summarise(run: MapRun, field: Float32Array[], antenna: Antenna): Promise<Summary> {
  const { scenario, inputs, resolution } = run;
  const survey = await checkedSurvey(run);
  const climates: Climates = { temperature: await run.climate('temperature') };
  for (const key of Object.keys(inputs.temperatures) as TemperatureKey[]) climates[key] = await run.climate(key);
  const { lattice, temperaturesC } = climates.temperature;
  const levels = serviceLevels(scenario.levels);
  const thresholds = levels.map((level) => level.thresholdDbuVPerM);
  const layers = layerSummaries(run, survey, climates);
  const { $schema: _, ...resolved } = scenario;

  return {
    software: { name, version },
    // Parsing puts the keys in one order, so that a repeated run writes the same bytes.
    scenario: parseScenario({
      ...resolved,
      radials: resolution.radials,
      stepM: resolution.stepM,
      pixelM: resolution.pixelM,
    }),
    levels,
    periods: inputs.periodLabels.map((label, period) => ({
      label,
      meanTemperatureC: rounded(
        circleMean(lattice, (node) => temperaturesC[period][node]) + scenario.temperatureOffsetC,
        2,
      ),
      coverage: areasAboveKm2(field[period], run.grid, run.locator, thresholds).map((areaKm2, i) => ({
        thresholdDbuVPerM: thresholds[i],
        areaKm2: Number(areaKm2.toPrecision(6)),
      })),
    })),
    layers,
    warnings: [
      ...(scenario.notes ?? []),
      ...new Set(Object.values(layers).flatMap((layer) => layer.warnings)),
      ...antenna.warnings,
      ...gapWarnings(run, survey, climates),
      ...rangeWarnings(run, survey, climates),
      ...resolutionWarnings(scenario),
      ...(scenario.outputs.includes('uncertainty') && !isPaperCurve(inputs.curve) ? [OWN_CURVE_SPREAD] : []),
    ],
  };
}

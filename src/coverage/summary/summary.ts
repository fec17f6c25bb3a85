import { name, version } from '../../../package.json';
import { rounded } from '../../base/numbers.js';
import { type AirKey, type LayerKey, layerFiles, SURFACE_KEYS } from '../../layers/all.js';
import { guessWarnings } from '../../layers/ground/guess.js';
import type { Layer, LayerReading } from '../../layers/layer.js';
import { parseScenario } from '../../scenario/parse.js';
import { leadingLevel, levelsOf } from '../../settings/chosen-level.js';
import { levelWarnings } from '../../settings/questions.js';
import type { MapRun } from '../field/sweep.js';
import { frostWarnings } from '../frost/depths.js';
import { areasAboveKm2 } from '../gridding/area.js';
import { knownWarnings, summariseKnown } from '../known-ground.js';
import { resolutionWarnings } from '../run/resolution.js';
import type { Run } from '../run/run.js';
import { type Climate, circleMean } from '../sampling/climate.js';
import { resolutionM } from '../sampling/placement.js';
import { missesCircle } from '../sampling/sampler.js';
import type { Survey } from '../surface/survey.js';
import { terrainWarnings } from '../terrain/warnings.js';
import type { LayerSummary, Summary } from '../types.js';
import { type Climates, gapWarnings, rangeWarnings } from './warnings.js';

/** Throws an `InputError` where a layer lies over the circle but holds nothing in it. */
async function checkedSurvey(run: Run): Promise<Survey> {
  const make = async (): Promise<Survey> => (await run.sectors()).survey();
  const survey = await run.engine.memory.recent(['survey', run.samplingKey], 0, make);
  const empty = SURFACE_KEYS.find((key) => !survey.layers[key].hasData);
  if (empty) throw missesCircle(empty, run.inputs.surface[empty].reading, run.site);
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
    const pixelM = layer.kind === 'raster' ? resolutionM(layer, site) : undefined;
    layers[key] = {
      ...reading,
      coveredPercent: rounded(100 * Math.max(0, share), 2),
      coversTransmitter,
      resolutionM: pixelM && Number(pixelM.toPrecision(3)),
      credit: layerFiles(key, scenario[key])?.credit,
    } satisfies LayerSummary;
  };
  for (const key of SURFACE_KEYS) {
    const layer = inputs.surface[key];
    const { missingShare, coversCentre } = survey.layers[key];
    add(key, layer.reading, layer, 1 - missingShare, coversCentre);
  }
  for (const [key, { reading, periods }] of Object.entries(inputs.air)) {
    const { coveredShare, coversCentre } = climates[key as AirKey] as Climate;
    add(key as AirKey, reading, periods[0].temperatureC, coveredShare, coversCentre);
  }
  return layers;
}

export async function summarise(run: MapRun, field: Float32Array[]): Promise<Summary> {
  const { scenario, inputs, resolution } = run;
  const survey = await checkedSurvey(run);
  const climates: Climates = { temperature: await run.climate('temperature') };
  for (const key of Object.keys(inputs.air) as AirKey[]) climates[key] = await run.climate(key);
  const { lattice, temperaturesC } = climates.temperature;
  const levels = levelsOf(scenario);
  const thresholds = levels.map((level) => level.thresholdDbuVPerM);
  const layers = layerSummaries(run, survey, climates);
  const knownGround = inputs.known && summariseKnown(inputs.known, run.site);
  const periods = inputs.periodLabels.map((label, period) => ({
    label,
    meanTemperatureC: rounded(circleMean(lattice, temperaturesC[period]) + scenario.temperatureOffsetC, 2),
    coverage: areasAboveKm2(field[period], run.grid, run.locator, thresholds).map((areaKm2, i) => ({
      thresholdDbuVPerM: thresholds[i],
      areaKm2: Number(areaKm2.toPrecision(6)),
    })),
  }));
  const circleKm2 = Math.PI * scenario.radiusKm ** 2;
  const servedShares = levels.map(
    (_, i) => Math.max(...periods.map(({ coverage }) => coverage[i].areaKm2)) / circleKm2,
  );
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
    level: leadingLevel(levels, scenario.level, servedShares),
    periods,
    layers,
    ...(knownGround && { knownGround }),
    warnings: [
      ...(scenario.notes ?? []),
      ...new Set(Object.values(layers).flatMap((layer) => layer.warnings)),
      ...guessWarnings(scenario, knownGround?.coveredPercent),
      ...knownWarnings(inputs.known, knownGround),
      ...levelWarnings(scenario.levels.concat(scenario.level ?? [])),
      ...run.antenna.warnings,
      ...gapWarnings(run, survey, climates),
      ...rangeWarnings(run, survey, climates),
      ...(await frostWarnings(run)),
      ...(await terrainWarnings(run, survey)),
      ...resolutionWarnings(scenario),
    ],
  };
}

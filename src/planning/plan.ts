import { areasAboveKm2 } from '../coverage/gridding/area.js';
import type { Prediction, Predictor } from '../coverage/types.js';
import type { GridLocator } from '../geo/grid.js';
import { locateGrid } from '../geo/grid-locator.js';
import { type Census, takeCensus } from './audience.js';
import { circleOf, envelopeOf, servedOf, strongestOnRim } from './served.js';
import type { LevelService, Plan, PlanOptions } from './types.js';

function serviceOf({ field, summary }: Prediction, locator: GridLocator, census: Census): LevelService[] {
  const envelope = envelopeOf(field.bands);
  const thresholds = summary.levels.map((level) => level.thresholdDbuVPerM);
  const periodsKm2 = summary.periods.map((period) => period.coverage.map((level) => level.areaKm2));
  const areas = servedOf(envelope, (values) => areasAboveKm2(values, field.grid, locator, thresholds), periodsKm2);
  const people = servedOf(envelope, census.people);
  const towns = census.towns && servedOf(envelope, census.towns);
  const rimDbuVPerM = strongestOnRim(envelope.best, field.grid);
  return summary.levels.map((level, i) => ({
    ...level,
    limitedByRadius: rimDbuVPerM >= level.thresholdDbuVPerM,
    areaKm2: areas[i],
    people: people[i],
    ...(towns && { towns: towns[i] }),
  }));
}

/** Whom a prediction serves, and with the scenario's sites and other transmitters, what those receive and disturb. */
export async function makePlan(predictor: Predictor, prediction: Prediction, options: PlanOptions = {}): Promise<Plan> {
  const { summary } = prediction;
  const { sites: sitesPath, otherTransmitters } = summary.scenario;
  const run = { signal: options.signal, onProgress: options.onProgress };
  const locator = await locateGrid(prediction.field.grid);
  const sites = sitesPath
    ? await (await import('./sites.js')).serveSites(predictor, summary, sitesPath, run)
    : undefined;
  const thresholdsDbuVPerM = summary.levels.map((level) => level.thresholdDbuVPerM);
  const area = { field: prediction.field, locator, circle: circleOf(summary), thresholdsDbuVPerM };
  const census = await takeCensus(predictor.platform, summary.scenario.population, area, run);
  const network = otherTransmitters?.length
    ? await (await import('./network/network.js')).planNetwork(predictor, prediction, options)
    : undefined;
  const service = serviceOf(prediction, locator, census);
  const sensitivity = summary.scenario.outputs.includes('sensitivity')
    ? await (await import('./sensitivity/sensitivity.js')).weighDoubts(predictor, summary, service, run)
    : undefined;
  const night = prediction.maps['night-service']
    ? await (await import('./night/night.js')).planNight(predictor.platform, prediction, locator, census)
    : undefined;
  const nearby =
    network || summary.scenario.stations
      ? await (await import('./overlap/overlap.js')).studyOverlaps(predictor, summary, run)
      : undefined;
  return {
    periods: summary.periods.map((period) => period.label),
    service,
    audience: census.audience,
    ...(sites && { sites: sites.sites }),
    ...(network && { network: network.network }),
    ...(sensitivity && { sensitivity }),
    ...(night && { night }),
    ...(nearby?.overlaps && { overlaps: nearby.overlaps }),
    warnings: [census, sites, network, nearby].flatMap((part) => part?.warnings ?? []),
  };
}

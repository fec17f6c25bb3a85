import type { Prediction, Predictor } from '../coverage/types.js';
import { circleOf, servingNetwork } from './served.js';
import { reachOf } from './service.js';
import { serveTowns } from './towns.js';
import type { Plan, PlanOptions } from './types.js';

/** Whom a prediction serves, and with the scenario's sites and other transmitters, what those receive and disturb. */
export async function makePlan(predictor: Predictor, prediction: Prediction, options: PlanOptions = {}): Promise<Plan> {
  const { summary, field } = prediction;
  const { sites: sitesPath, siteList, otherTransmitters } = summary.scenario;
  const run = { signal: options.signal, onProgress: options.onProgress };
  const sites =
    sitesPath || siteList?.length ? await (await import('./sites.js')).serveSites(predictor, summary, run) : undefined;
  const periodsKm2 = summary.periods.map((period) => period.coverage.map((level) => level.areaKm2));
  const own = { field, circle: circleOf(summary), periodsKm2 };
  const { locator, census, service, towns } = await reachOf(predictor.platform, summary, own, run);
  const network = otherTransmitters?.length
    ? await (await import('./network/network.js')).planNetwork(predictor, prediction, options)
    : undefined;
  const whole = network && servingNetwork(network) ? network : undefined;
  const wholeCensus = whole && {
    warnings: whole.reach.census.warnings
      .filter((warning) => !census.warnings.includes(warning))
      .map((warning) => `In one circle round the whole network: ${warning}`),
  };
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
    level: summary.level,
    audience: census.audience,
    towns: whole
      ? serveTowns(whole.reach.towns, whole.network.maps['network-field'], summary.level, whole.network)
      : serveTowns(towns, field, summary.level),
    ...(sites && { sites: sites.sites }),
    ...(network && { network: network.network }),
    ...(sensitivity && { sensitivity }),
    ...(night && { night }),
    ...(nearby?.overlaps && { overlaps: nearby.overlaps }),
    warnings: [census, wholeCensus, sites, network, nearby].flatMap((part) => part?.warnings ?? []),
  };
}

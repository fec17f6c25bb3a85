import {
  aloneNote,
  audienceNote,
  networkNote,
  networkTable,
  RADIUS_NOTE,
  serviceTable,
  sitesTable,
} from '../../export/report/tables.js';
import { servingNetwork } from '../../planning/served.js';
import type { Plan } from '../../planning/types.js';
import { printBlock } from './block.js';
import { printSensitivity } from './sensitivity-text.js';

/** The rest are in sites.csv. */
const MOST_SITES_SHOWN = 20;

export async function printPlan(plan: Plan): Promise<void> {
  const { service, sites, network } = plan;
  printBlock(
    serviceTable(plan),
    aloneNote(plan),
    service.some((level) => level.limitedByRadius) && RADIUS_NOTE,
    audienceNote(plan),
  );
  const whole = servingNetwork(plan)?.service;
  if (whole) {
    const [[, ...headings], ...rows] = serviceTable(plan, whole);
    printBlock([['Whole network', ...headings], ...rows], whole.some((level) => level.limitedByRadius) && RADIUS_NOTE);
  }
  if (sites) {
    const more = sites.length - MOST_SITES_SHOWN;
    printBlock(sitesTable(sites.slice(0, MOST_SITES_SHOWN), plan), more > 0 && `${more} more are in sites.csv.`);
  }
  if (network) printBlock(networkTable(network, plan), networkNote(network));
  if (plan.sensitivity) printSensitivity(plan.sensitivity, plan);
  if (plan.night || plan.overlaps) (await import('./night-text.js')).printNight(plan);
}

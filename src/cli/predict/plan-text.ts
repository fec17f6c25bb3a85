import {
  audienceNote,
  networkNote,
  networkTable,
  RADIUS_NOTE,
  serviceTable,
  sitesTable,
} from '../../export/report/tables.js';
import type { Plan } from '../../planning/types.js';
import { printTable } from '../terminal.js';
import { printSensitivity } from './sensitivity-text.js';

/** The rest are in sites.csv. */
const MOST_SITES_SHOWN = 20;

function printBlock(rows: string[][], ...notes: (string | false)[]): void {
  console.log();
  // A name from a file must not move the cursor.
  printTable(rows.map((row) => row.map((cell) => cell.replace(/\p{Cc}+/gu, ' '))));
  for (const note of notes) if (note) console.log(note);
}

export function printPlan(plan: Plan): void {
  const { service, sites, network } = plan;
  printBlock(serviceTable(plan), service.some((level) => level.limitedByRadius) && RADIUS_NOTE, audienceNote(plan));
  if (sites) {
    const more = sites.length - MOST_SITES_SHOWN;
    printBlock(sitesTable(sites.slice(0, MOST_SITES_SHOWN), plan), more > 0 && `${more} more are in sites.csv.`);
  }
  if (network) printBlock(networkTable(network, plan), networkNote(network));
  if (plan.sensitivity) printSensitivity(plan.sensitivity, plan);
}

import type { KnownGroundSummary } from '../../coverage/known-ground.js';
import type { Markup } from './markup.js';
import { note, table } from './parts.js';

export function knownGroundParts(known: KnownGroundSummary | undefined): Markup[] {
  if (!known) return [];
  const rows = known.areas.map(({ name, where, conductivityMsPerM }) => [name, where, String(conductivityMsPerM)]);
  return [
    table([['Known ground', 'Where', 'mS/m'], ...rows], 2),
    note(`These cover ${known.coveredPercent}% of the circle, and replace the conductivity of the land there.`),
  ];
}

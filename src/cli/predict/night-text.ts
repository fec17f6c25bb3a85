import {
  dayAndNightTable,
  interferersTable,
  limitNote,
  nightNotes,
  nightPeriodsTable,
  overlapsNote,
  overlapsTable,
} from '../../export/report/night-tables.js';
import { aloneNote } from '../../export/report/tables.js';
import type { Plan } from '../../planning/types.js';
import { printBlock } from './block.js';

export function printNight(plan: Plan): void {
  const { night, overlaps } = plan;
  if (night) {
    printBlock(dayAndNightTable(plan, night), aloneNote(plan), ...nightNotes(night));
    printBlock(nightPeriodsTable(plan, night));
    printBlock(interferersTable(night), limitNote(night));
  }
  if (overlaps) printBlock(overlapsTable(overlaps), overlapsNote(overlaps));
}

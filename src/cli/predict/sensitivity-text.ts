import {
  isLimited,
  LIMITED_NOTE,
  METHOD_NOTE,
  SENSITIVITY_TITLE,
  sensitivityLead,
  sensitivityTable,
} from '../../export/sensitivity.js';
import type { Sensitivity } from '../../planning/sensitivity/types.js';
import type { Plan } from '../../planning/types.js';
import { printTable } from '../terminal.js';

export function printSensitivity(sensitivity: Sensitivity, plan: Plan): void {
  const { level, doubts, setAside } = sensitivity;
  console.log(`\n${SENSITIVITY_TITLE} ${sensitivityLead(sensitivity, plan)}`);
  if (doubts.length) {
    // A doubt heads its trials, so that the table fits a terminal.
    const [[, ...headings], ...rows] = sensitivityTable(sensitivity, plan);
    const lines = rows.flatMap(([doubt, trial, ...figures]) => [
      ...(doubt ? [[doubt, ...figures.map(() => '')]] : []),
      [`   ${trial}`, ...figures],
    ]);
    printTable([headings, ...lines]);
    if (isLimited(doubts, level)) console.log(LIMITED_NOTE);
    console.log(`${METHOD_NOTE}\n\nWhat to fetch or measure next`);
    for (const [rank, { about, next }] of doubts.entries()) console.log(`${rank + 1}. ${next}\n   ${about}`);
  }
  for (const { reason } of setAside) console.log(reason);
}

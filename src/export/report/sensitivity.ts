import type { Sensitivity } from '../../planning/sensitivity/types.js';
import type { Plan } from '../../planning/types.js';
import {
  isLimited,
  LIMITED_NOTE,
  METHOD_NOTE,
  SENSITIVITY_TITLE,
  sensitivityLead,
  sensitivityTable,
} from '../sensitivity.js';
import { type Markup, markup } from './markup.js';
import { note, section, table } from './parts.js';

export function sensitivitySection(sensitivity: Sensitivity, plan: Plan): Markup {
  const { level, doubts, setAside } = sensitivity;
  const seasonal = plan.periods.length > 1;
  const steps = doubts.map(({ title, about, next }) => markup`<li><b>${title}.</b> ${about} ${next}</li>`);
  return section(
    SENSITIVITY_TITLE,
    markup`<p>${sensitivityLead(sensitivity, plan)}</p>\n`,
    doubts.length > 0 && [
      table(sensitivityTable(sensitivity, plan), seasonal ? 3 : 2),
      isLimited(doubts, level) && note(LIMITED_NOTE),
      note(METHOD_NOTE + (seasonal ? ' “Always” is the change in the area served in every period.' : '')),
      markup`<h3>What to fetch or measure next</h3><ol>${steps}</ol>\n`,
    ],
    setAside.length > 0 && note(setAside.map(({ reason }) => reason).join(' ')),
  );
}

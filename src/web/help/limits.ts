import type { Summary } from '../../coverage/types.js';
import { assumptionsSection } from '../../export/report/inputs.js';
import { firstLookTitle } from '../../layers/first-look.js';
import { guessWarnings } from '../../layers/ground/guess.js';
import { el } from '../ui/dom.js';
import { showHelp, termList } from './help.js';

/** The report's own list, so that the two never say different things. */
function assumptions(summary: Summary): string[] {
  const report = new DOMParser().parseFromString(assumptionsSection(summary).source, 'text/html');
  return [...report.querySelectorAll('li')].map((item) => item.textContent);
}

/** What the headline of this plan rests on and leaves out, and then its terms. */
export async function showLimits(summary: Summary, headline: HTMLElement[]): Promise<void> {
  const { scenario, knownGround } = summary;
  const firstLook = firstLookTitle(scenario);
  const limits = [
    ...guessWarnings(scenario, knownGround?.coveredPercent),
    ...(firstLook ? [`${firstLook}.`] : []),
    ...assumptions(summary),
  ];
  const list = el('ul', { class: 'notes' }, ...limits.map((limit) => el('li', {}, limit)));
  const body = [list, el('h3', {}, 'Terms'), await termList(headline)];
  showHelp('The limits of this prediction', body, 'model#what-is-not-modelled');
}

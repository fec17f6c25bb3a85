import type { Summary } from '../../coverage/types.js';
import { assumptionsOf } from '../../export/report/assumptions.js';
import { firstLookTitle } from '../../layers/first-look.js';
import { guessWarnings } from '../../layers/ground/guess.js';
import { el } from '../ui/dom.js';
import { showHelp, termList } from './help.js';

/** What the headline of this plan rests on and leaves out, and then its terms. */
export async function showLimits(summary: Summary, headline: HTMLElement[]): Promise<void> {
  const { scenario, knownGround } = summary;
  const firstLook = firstLookTitle(scenario);
  const limits = [
    ...guessWarnings(scenario, knownGround?.coveredPercent),
    ...(firstLook ? [`${firstLook}.`] : []),
    ...assumptionsOf(scenario),
  ];
  const list = el('ul', { class: 'notes' }, ...limits.map((limit) => el('li', {}, limit)));
  const body = [list, el('h3', {}, 'Terms'), await termList(headline)];
  showHelp('The limits of this prediction', body, 'model#what-is-not-modelled');
}

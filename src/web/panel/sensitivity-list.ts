import {
  areaChangeText,
  isLimited,
  LIMITED_NOTE,
  METHOD_NOTE,
  percentText,
  sensitivityCsv,
} from '../../export/sensitivity.js';
import { ranked, worthDb } from '../../planning/sensitivity/rank.js';
import type { Doubt, Sensitivity, Trial } from '../../planning/sensitivity/types.js';
import { saveFile } from '../exports/save.js';
import { button } from '../ui/buttons.js';
import { type Child, el, hint } from '../ui/dom.js';
import { fixed, signed } from '../ui/format.js';

function trialRow({ label, effects }: Trial, level: number, seasonal: boolean): HTMLElement {
  const effect = effects[level];
  const area = percentText(effect.areaChangePercent) + (effect.limitedByRadius ? ' *' : '');
  const details = [`${areaChangeText(effect)} km²`, `${signed(effect.meanDb, 1)} dB on average`];
  if (seasonal) details.push(effect.period);
  return el('div', { class: 'trial' }, el('span', {}, label), el('b', {}, area), hint(details.join(' · ')));
}

function doubtItem(doubt: Doubt, level: number, largestDb: number, seasonal: boolean): HTMLElement {
  const rmsDb = worthDb(doubt, level);
  const bar = el('div', { class: 'worth', 'aria-hidden': 'true' });
  bar.style.width = `${Math.max(1, (100 * rmsDb) / (largestDb || 1))}%`;
  return el(
    'li',
    {},
    el('h3', {}, doubt.title, el('span', {}, `${fixed(rmsDb, 1)} dB RMS`)),
    bar,
    ...doubt.trials.map((trial) => trialRow(trial, level, seasonal)),
    hint(doubt.about),
    el('p', {}, el('strong', {}, 'Next: '), doubt.next),
  );
}

/** The doubts, ranked at one service level. */
export function doubtList(sensitivity: Sensitivity, level: number, seasonal: boolean): Child[] {
  const doubts = ranked(sensitivity.doubts, level);
  const setAside = sensitivity.setAside.map(({ reason }) => hint(reason));
  if (!doubts.length) return [el('p', {}, 'None of the doubts that can be tried changes this map.'), ...setAside];
  const largestDb = worthDb(doubts[0], level);
  const save = (): void => saveFile({ name: 'sensitivity.csv', content: sensitivityCsv(sensitivity) });
  return [
    hint(`The change in the area served at ${doubts[0].trials[0].effects[level].label}, the largest doubt first.`),
    el('ol', {}, ...doubts.map((doubt) => doubtItem(doubt, level, largestDb, seasonal))),
    isLimited(doubts, level) && hint(LIMITED_NOTE),
    ...setAside,
    hint(METHOD_NOTE),
    button('Save as CSV', save, { kind: 'link' }),
  ];
}

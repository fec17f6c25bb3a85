import { channelsApart } from '../../night/channels.js';

/** In mV/m. */
export type Rule = [proposed: number, other: number];

/** 47 CFR 73.37(a), for stations 0, 10, 20 and 30 kHz apart. */
const RULES: Rule[][] = [
  [
    [0.025, 0.5],
    [0.5, 0.025],
  ],
  [
    [0.25, 0.5],
    [0.5, 0.25],
  ],
  [[5, 5]],
  [[25, 25]],
];
const WITH_CLASS_A: Rule[] = [
  [0.005, 0.1],
  [0.5, 0.025],
];

export function rulesFor(offsetKHz: number, otherIsClassA = false): Rule[] {
  const apart = channelsApart(offsetKHz);
  return otherIsClassA && !apart ? WITH_CLASS_A : RULES[apart];
}

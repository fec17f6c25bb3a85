// Where each complex value lies in the record of one factorised element, counted in numbers (or in vectors).

/** Going down: how much of the second node's row is taken from the first's. */
export const MIDDLE_LESS_HEAD = 0;
export const FOOT_LESS_HEAD = 2;
export const FOOT_LESS_MIDDLE = 4;
/** Going up: a node's value is its gain times its row, less a share of each node below it. */
export const MIDDLE_GAIN = 6;
export const MIDDLE_FROM_FOOT = 8;
export const HEAD_GAIN = 10;
export const HEAD_FROM_FOOT = 12;
export const HEAD_FROM_MIDDLE = 14;
export const SIZE = 16;

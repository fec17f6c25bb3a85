// Where each complex value lies in the record of one factorised element, counted in numbers (or in vectors).
// The middle is eliminated first. Only one product then waits on the element before, which keeps a processor busy.

/** Going down: how much of the second node's row is taken from the first's. */
export const HEAD_LESS_MIDDLE = 0;
export const FOOT_LESS_MIDDLE = 2;
export const FOOT_LESS_HEAD = 4;
/** Going up: a node's value is its gain times its row, less a share of each node that is already known. */
export const HEAD_GAIN = 6;
export const HEAD_FROM_FOOT = 8;
export const MIDDLE_GAIN = 10;
export const MIDDLE_FROM_FOOT = 12;
export const MIDDLE_FROM_HEAD = 14;
export const SIZE = 16;

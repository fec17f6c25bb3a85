// Where each complex coefficient lies in the record of one element of the terrain's mesh, counted in numbers.
// An element has three nodes: its foot, middle and head. Its head is the foot of the next.

/** On the diagonal. */
export const FOOT = 0;
export const MIDDLE = 2;
/** In the row of the first node and the column of the second. Each is followed by its change for a unit slope. */
export const FOOT_MIDDLE = 4;
export const FOOT_HEAD = 8;
export const MIDDLE_FOOT = 12;
export const MIDDLE_HEAD = 16;
export const HEAD_FOOT = 20;
export const HEAD_MIDDLE = 24;
export const PER_SLOPE = 2;
export const SIZE = 28;

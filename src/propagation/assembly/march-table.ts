// A stage's table: a record for each pole, then one for each mode. Both march.ts and kernel-tables.ts read this file.
// Places are in bytes. Every number is repeated for the four lanes, and all but the rate are complex.

/** The pole's part of the surface value is its reading over (FREE + δ·ECHO). */
export const FREE = 0;
export const ECHO = 32;
/** The pole's polynomial, whose leading term is 1. With two poles, that is the linear one. */
export const CONSTANT = 64;
export const LINEAR = 96;
export const POLE_BYTES = 128;

export const GROWTH_LESS_ONE = 0;
export const FEED = 32;
/** Turns the amplitude of the stage before into this one's. */
export const RESCALE = 64;
export const RATE = 96;
export const MODE_BYTES = 112;

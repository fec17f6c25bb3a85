// Where each field of a cell lies in its record, in bytes. Both the kernel and simd-solver.ts read this file.

export const BARE_RE = 0;
export const BARE_IM = 16;
export const GROUND_RE = 32;
export const GROUND_IM = 48;
export const FOREST_SHARE = 64;
/** The canopy's height times the wavenumber. */
export const KH = 80;
export const STAND_SCALE = 96;
export const RECORD_BYTES = 112;

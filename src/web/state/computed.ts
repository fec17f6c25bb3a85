import type { Prediction } from '../../coverage/types.js';
import type { MapOutput } from '../../maps/all.js';
import type { Comparison } from '../../planning/compare/types.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Catalogue } from '../files/catalogue.js';

/** The user's work: all that a prediction follows from. */
export interface Work {
  scenario: Scenario;
  files: Catalogue;
}

/** Work that was pinned under a name, to be set against other work. */
export interface PinnedOption extends Work {
  name: string;
}

/** Some work set against a pinned option: the figures, or why there are none. */
export interface Compared extends Work {
  option: Work;
  comparison?: Comparison;
  failure?: string;
}

/** What a prediction or a plan was computed from. */
export interface Computed extends Work {
  /** A first look, soon to be refined. */
  coarse: boolean;
}

export interface ComputedPrediction extends Prediction, Computed {
  /** Those that `maps` holds. */
  outputs: MapOutput[];
}

export function isSameWork(a: Work, b: Work): boolean {
  return a.scenario === b.scenario && a.files === b.files;
}

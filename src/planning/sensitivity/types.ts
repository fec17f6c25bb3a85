import type { ServiceLevel } from '../../settings/levels.js';

/** The stage of progress whose fraction covers all the trials. */
export const WEIGHING_STAGE = 'Weighing the doubts';

export type DoubtName = 'ground' | 'canopy' | 'forest' | 'terrain' | 'frost';

/** What a trial changes at one service level. */
export interface Effect extends ServiceLevel {
  /** The period in which the field changes most. The next four figures are for it. */
  period: string;
  areaChangeKm2: number;
  /** Null where nothing was served. */
  areaChangePercent: number | null;
  /** The mean and the RMS of the field's change, over the area that the prediction serves. */
  meanDb: number;
  rmsDb: number;
  /** Of the area served in every period. */
  alwaysChangePercent: number | null;
  /** Whether the service reaches the radius, with or without the change, so that the change in area falls short. */
  limitedByRadius: boolean;
}

/** The scenario with one thing changed. */
export interface Trial {
  label: string;
  /** In the order of `Plan.service`. */
  effects: Effect[];
}

export interface Doubt {
  name: DoubtName;
  title: string;
  /** Why it is in doubt, and how far the trials can show what that is worth. */
  about: string;
  /** What to fetch or measure. */
  next: string;
  trials: Trial[];
}

/** What each doubt about the inputs is worth. */
export interface Sensitivity {
  /** The place in `Plan.service` of the level at which the doubts are ranked. */
  level: number;
  /** The largest first, by RMS. */
  doubts: Doubt[];
  /** Those that were not tried or changed nothing, each with the reason. */
  setAside: { name: DoubtName; reason: string }[];
  /** Of the trials, and of the run that they are compared with. */
  resolution: { radials: number; stepM: number; pixelM: number };
}

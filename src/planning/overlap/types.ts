/** Two daytime contours that 47 CFR 73.37(a) keeps apart. */
export interface ContourPair {
  mvPerM: number;
  otherMvPerM: number;
  /** How far each reaches towards the other station, in the worst period. */
  reachKm: number;
  otherReachKm: number;
  /** The least gap between them in any direction and period; negative where they overlap. */
  clearanceKm: number;
  worstPeriod: string;
}

/** One of the network's stations, and another that is near it in place and frequency. */
export interface Overlap {
  station: string;
  other: string;
  otherFrequencyKHz: number;
  offsetKHz: number;
  distanceKm: number;
  azimuthDeg: number;
  prohibited: boolean;
  /** The tightest first. */
  contours: ContourPair[];
}

export interface OverlapStudy {
  /** The tightest first. */
  pairs: Overlap[];
  /** The pairs within 30 kHz whose contours could not meet even over the best ground, and so were not solved. */
  clearByDistance: number;
}

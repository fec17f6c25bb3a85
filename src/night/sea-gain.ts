import { isLongWave } from './formulas.js';

/** G₀ in dB, at every 100 km of path, read from Figure 2 of ITU-R P.1147-4. It is level beyond the last. */
const MEDIUM_WAVE = {
  q1: 1.4,
  q2: 1.2,
  gainsDb: [
    0.0, 0.19, 0.41, 0.64, 0.89, 1.17, 1.47, 1.81, 2.18, 2.58, 3.0, 3.46, 3.94, 4.46, 5.02, 5.62, 6.28, 6.96, 7.71,
    8.35, 8.45, 8.2, 7.44, 6.53, 5.57, 4.72, 4.47, 4.4, 4.49, 4.8, 5.33, 5.87, 6.41, 6.93, 7.47, 8.0, 8.47, 8.96, 9.31,
    9.51, 9.57, 9.5, 9.29, 8.84, 8.05, 7.25, 6.53, 6.19, 6.12, 6.27, 6.63, 7.2, 7.65, 8.03, 8.36, 8.64, 8.89, 9.1, 9.29,
    9.46, 9.59, 9.71, 9.81, 9.89, 9.95, 10.0,
  ],
};
const LONG_WAVE = {
  q1: 0.3,
  q2: 0.25,
  gainsDb: [
    0.0, 0.1, 0.21, 0.34, 0.47, 0.61, 0.77, 0.94, 1.12, 1.32, 1.55, 1.77, 2.02, 2.28, 2.54, 2.83, 3.12, 3.39, 3.61,
    3.77, 3.87, 3.88, 3.84, 3.77, 3.66, 3.52, 3.36, 3.2, 3.04, 2.92, 2.86, 2.87, 2.94, 3.04, 3.16, 3.29, 3.42, 3.54,
    3.65, 3.74, 3.82, 3.9, 3.96, 4.0, 4.04, 4.07, 4.09, 4.11, 4.12, 4.12, 4.13, 4.1,
  ],
};
const TABLE_STEP_KM = 100;

/** The path is looked at in at most this many steps, none shorter than the coast is exact. */
const MOST_STEPS = 100;
const SHORTEST_STEP_KM = 0.5;

const bandOf = (frequencyKHz: number): typeof LONG_WAVE => (isLongWave(frequencyKHz) ? LONG_WAVE : MEDIUM_WAVE);

/** G₀: the gain of a terminal on the shore of an open sea. */
export function coastalGainDb(distanceKm: number, frequencyKHz: number): number {
  const { gainsDb } = bandOf(frequencyKHz);
  const position = Math.min(distanceKm / TABLE_STEP_KM, gainsDb.length - 1);
  const below = Math.min(Math.floor(position), gainsDb.length - 2);
  return gainsDb[below] + (position - below) * (gainsDb[below + 1] - gainsDb[below]);
}

/** r₁, within which the sea must begin, and r₂, out to which land beyond it takes from the gain. */
export function seaRangesKm(coastalDb: number, frequencyKHz: number): { nearKm: number; farKm: number } {
  const { q1, q2 } = bandOf(frequencyKHz);
  const scaleKm = (1000 * coastalDb ** 2) / frequencyKHz;
  return { nearKm: scaleKm / q1, farKm: scaleKm / q2 };
}

/** Gs = G₀ − c₁ − c₂ at one terminal. `isSeaAt` takes kilometres from it along the path. */
export function seaGainDb(coastalDb: number, frequencyKHz: number, isSeaAt: (alongKm: number) => boolean): number {
  const { nearKm, farKm } = seaRangesKm(coastalDb, frequencyKHz);
  if (!farKm) return 0;
  const steps = Math.min(MOST_STEPS, Math.ceil(farKm / SHORTEST_STEP_KM));
  const stepKm = farKm / steps;
  let toSeaKm: number | undefined;
  let landBeyondKm = 0;
  for (let step = 0; step < steps; step++) {
    if (isSeaAt((step + 0.5) * stepKm)) toSeaKm ??= step * stepKm;
    else if (toSeaKm !== undefined) landBeyondKm += stepKm;
  }
  if (toSeaKm === undefined) return 0;
  // α·(1 − s₂/r₂) is the length of land between s₂ and r₂, over r₂.
  return Math.max(0, coastalDb * (1 - toSeaKm / nearKm - landBeyondKm / farKm));
}

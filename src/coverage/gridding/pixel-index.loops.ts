import { type Bytes, type Doubles, type Floats, type Ints, type int, whole } from '../../base/loops/portable.js';

/** Keeps the field finite in a pixel centred on a mast. */
const NEAREST_M: number = 1;

export function cellAt(distanceM: number, stepM: number, steps: int): int {
  return whole(Math.min(steps - 1, distanceM / stepM));
}

/** The weight of a cell's far end at a distance within it. It is linear in √d, as W is near the mast. */
export function cellFraction(distanceM: number, cell: int, stepM: number): number {
  const near = Math.sqrt(cell);
  return (Math.sqrt(distanceM / stepM) - near) / (Math.sqrt(cell + 1) - near);
}

/** Outside the circle, the distance is NaN. */
export function toPolar(distanceKm: Floats, azimuthDeg: Floats, east: Doubles, north: Doubles, radiusM: number): void {
  for (let pixel = 0; pixel < distanceKm.length; pixel++) {
    const eastM = east[pixel];
    const northM = north[pixel];
    const distanceM = Math.sqrt(eastM * eastM + northM * northM);
    const inside = distanceM <= radiusM;
    distanceKm[pixel] = inside ? Math.max(NEAREST_M, distanceM) / 1e3 : Number.NaN;
    azimuthDeg[pixel] = inside ? 180 + (Math.atan2(-eastM, -northM) * 180) / Math.PI : 0;
  }
}

/** From 1 up to the number of radials, which stands for the first again. */
function radialAfter(azimuthDeg: number, radialCount: int): int {
  return whole(Math.min(radialCount, Math.floor((azimuthDeg * radialCount) / 360) + 1));
}

/** Counts the pixels of each group, and turns the counts into `starts`. `groups` holds each radial's. */
export function findStarts(starts: Ints, distanceKm: Floats, azimuthDeg: Floats, groups: Ints): void {
  for (let pixel = 0; pixel < distanceKm.length; pixel++) {
    if (distanceKm[pixel] > 0) starts[groups[radialAfter(azimuthDeg[pixel], groups.length - 1)] + 1] += 1;
  }
  for (let group = 1; group < starts.length; group++) starts[group] += starts[group - 1];
}

/** A counting sort of the pixels by group. `ends` begins as the groups' starts. */
export function fillEntries(
  pixels: Ints,
  radials: Bytes,
  cells: Ints,
  along: Floats,
  across: Floats,
  ends: Ints,
  distanceKm: Floats,
  azimuthDeg: Floats,
  groups: Ints,
  radialsPerSector: int,
  stepM: number,
  steps: int,
): void {
  const radialCount = groups.length - 1;
  for (let pixel = 0; pixel < distanceKm.length; pixel++) {
    const distanceM = distanceKm[pixel] * 1e3;
    if (Number.isNaN(distanceM)) continue;
    const radial = radialAfter(azimuthDeg[pixel], radialCount);
    const group = groups[radial];
    const entry = ends[group];
    ends[group] = entry + 1;
    pixels[entry] = pixel;
    radials[entry] = radial < radialCount ? radial - group * radialsPerSector : 0;
    cells[entry] = cellAt(distanceM, stepM, steps);
    along[entry] = cellFraction(distanceM, cells[entry], stepM);
    across[entry] = (azimuthDeg[pixel] * radialCount) / 360 - radial + 1;
  }
}

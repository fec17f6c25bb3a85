import type { Surface } from '../../propagation/radials.js';
import type { Polar } from '../sampling/site.js';
import type { CellSampler } from './cells.js';
import { addToSurvey, emptySurvey, type Survey } from './survey.js';

/** Some neighbouring radials. Radial `n` of `N` has the azimuth 360°·n/N. */
export interface Sector {
  surface: Surface;
  azimuthsDeg: number[];
}

/** A circle's cells, a sector at a time. The division depends on nothing else, so neither do the results. */
export interface Sectors {
  count: number;
  at(index: number): Sector;
  /** Of the whole circle. It samples whatever has not been sampled yet. */
  survey(): Survey;
}

/** Small enough for the cells to stay in a processor's cache. */
const CELLS_PER_SECTOR = 20_000;
/** Past this, sectors are sampled anew for each map, so that memory does not grow with the number of cells. */
const MAX_CELLS_KEPT = 2.5e6;

/** A multiple of four, which fills the kernel's lanes. */
export function radialsPerSector({ steps }: Polar): number {
  return 4 * Math.max(1, Math.min(8, Math.round(CELLS_PER_SECTOR / steps / 4)));
}

export function createSectors(sample: CellSampler, polar: Polar): Sectors {
  const { radials, steps } = polar;
  const size = radialsPerSector(polar);
  const count = Math.ceil(radials / size);
  const kept: Sector[] = [];
  const survey = emptySurvey();
  let surveyed = 0;

  function at(index: number): Sector {
    if (kept[index]) return kept[index];
    const firstRadial = index * size;
    const length = Math.min(size, radials - firstRadial);
    const azimuthsDeg = Array.from({ length }, (_, i) => (360 * (firstRadial + i)) / radials);
    const sampled = sample(azimuthsDeg);
    if (index === surveyed) {
      addToSurvey(survey, sampled, polar);
      surveyed++;
    }
    const sector = { azimuthsDeg, surface: sampled.surface };
    if (radials * steps <= MAX_CELLS_KEPT) kept[index] = sector;
    return sector;
  }

  return {
    count,
    at,
    survey() {
      while (surveyed < count) at(surveyed);
      return survey;
    },
  };
}

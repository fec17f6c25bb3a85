import { freshRoom, type Room, sameRoom } from '../../base/room.js';
import type { Surface } from '../../propagation/radials.js';
import { type Polar, radialsPerSector } from '../sampling/site.js';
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
  /** Each holds until the next is asked for. */
  sweep(): Iterable<Sector>;
  /** Of the whole circle. It samples whatever has not been sampled yet. */
  survey(): Survey;
}

/** Past this, sectors are sampled anew for each sweep, so that memory does not grow with the number of cells. */
const MAX_CELLS_KEPT = 2.5e6;

export function createSectors(sample: CellSampler, polar: Polar): Sectors {
  const { radials, steps } = polar;
  const size = radialsPerSector(polar);
  const count = Math.ceil(radials / size);
  const kept: Sector[] = [];
  const survey = emptySurvey();
  let surveyed = 0;

  function sampleSector(index: number, room: Room): Sector {
    const firstRadial = index * size;
    const length = Math.min(size, radials - firstRadial);
    const azimuthsDeg = Array.from({ length }, (_, i) => (360 * (firstRadial + i)) / radials);
    const sampled = sample(azimuthsDeg, room);
    if (index === surveyed) {
      addToSurvey(survey, sampled, polar);
      surveyed++;
    }
    return { azimuthsDeg, surface: sampled.surface };
  }

  return {
    count,
    *sweep() {
      // Most circles are swept once, and to keep their cells would cost as much as to sample them.
      const keeps = surveyed === count && radials * steps <= MAX_CELLS_KEPT;
      const nextRoom = sameRoom();
      for (let index = 0; index < count; index++) {
        if (keeps) kept[index] ??= sampleSector(index, freshRoom);
        yield kept[index] ?? sampleSector(index, nextRoom());
      }
    },
    survey() {
      const nextRoom = sameRoom();
      while (surveyed < count) sampleSector(surveyed, nextRoom());
      return survey;
    },
  };
}

import { compiled } from '../../base/loops/compiled.js';
import { SURFACE_KEYS, type SurfaceKey } from '../../layers/all.js';
import type { Relief } from '../../propagation/terrain/relief.js';
import { addSlopes, type Steepness } from '../../propagation/terrain/steepness.js';
import type { Polar } from '../sampling/site.js';
import type { Cells } from './cells.js';
import * as loops from './survey.loops.js';

const { areaOf, areaBeyond, areaOutside } = compiled(loops, { areaOf: [], areaBeyond: [], areaOutside: [] });

/** The canopy heights that the validation covers. The paper's own paths had 12.5 and 15 m. */
export const TESTED_HEIGHT_M = { least: 7, most: 25 };

export interface LayerSurvey {
  /** Of the circle's area. */
  missingShare: number;
  /** The part of that which is not water, and so matters. */
  missingLandShare: number;
  hasData: boolean;
  coversCentre: boolean;
}

/** What sampling found in the circle. Shares are of its area. */
export interface Survey {
  layers: Record<SurfaceKey, LayerSurvey>;
  forestShare: number;
  /** Forest whose canopy is lower or taller than the paper's. */
  untestedForestShare: number;
  /** Along the radials, so the ground near the mast counts as much as it does for the wave. */
  steepness: Steepness;
  /** Absent on a smooth earth. */
  relief?: Relief;
}

export function emptySurvey(): Survey {
  const empty = (): LayerSurvey => ({ missingShare: 0, missingLandShare: 0, hasData: false, coversCentre: false });
  const layers = Object.fromEntries(SURFACE_KEYS.map((key) => [key, empty()])) as Survey['layers'];
  return { layers, forestShare: 0, untestedForestShare: 0, steepness: { steepShare: 0, steepest: 0 } };
}

function addGaps(
  layer: LayerSurvey,
  missing: Float32Array,
  water: Float32Array,
  steps: number,
  unitShare: number,
): void {
  for (let start = 0; start < missing.length; start += steps) layer.coversCentre ||= missing[start] < 0.5;
  layer.missingShare += areaOf(missing, steps) * unitShare;
  layer.missingLandShare += areaBeyond(missing, water, steps) * unitShare;
  layer.hasData ||= missing.some((gap) => gap < 0.9999);
}

/** Counts in the cells of some more radials. A cell's area grows with its distance from the mast. */
export function addToSurvey(survey: Survey, { surface, means }: Cells, { radials, steps }: Polar): void {
  const unitShare = 2 / (radials * steps * steps);
  for (const key of SURFACE_KEYS) {
    if (means[key].complete) Object.assign(survey.layers[key], { hasData: true, coversCentre: true });
    else addGaps(survey.layers[key], means[key].missing, surface.waterShare, steps, unitShare);
  }
  const { forestShare, canopyHeightM, slope, relief } = surface;
  survey.relief = relief;
  if (slope) addSlopes(survey.steepness, slope, 1 / (radials * steps));
  // Single precision may put a height of exactly 25 m a hair over it.
  const least = TESTED_HEIGHT_M.least - 1e-3;
  const most = TESTED_HEIGHT_M.most + 1e-3;
  survey.forestShare += areaOf(forestShare, steps) * unitShare;
  survey.untestedForestShare += areaOutside(forestShare, canopyHeightM, least, most, steps) * unitShare;
}

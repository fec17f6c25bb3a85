import type { Platform } from '../base/platform.js';
import { loadCanopyCurve } from '../layers/canopy/curve.js';
import { fccPoints } from './fcc.js';
import type { Finding, Topic } from './finding.js';
import { frostedPaths } from './frost.js';
import { fccNight, ituNight } from './night.js';
import { figure3, figure4, figure5 } from './paper-figures.js';
import { receivers } from './receivers.js';
import { referenceImpedances } from './reference-impedances.js';
import { integralEquation, referencePaths } from './reference-paths.js';
import { table1 } from './table-1.js';
import { table2Impedances, table2Path } from './table-2.js';
import { terrainTopics } from './terrain.js';
import { warmCurve } from './warm-curve.js';

export interface Validation {
  passed: boolean;
  counts: Record<Finding['status'], number>;
  topics: Topic[];
}

/** Recomputes every published value. `canopyCurve` is the curve that is held against the paper. */
export async function validate(platform: Platform, canopyCurve = 'path-fit'): Promise<Validation> {
  const curve = await loadCanopyCurve(canopyCurve, platform.files);
  const topics = [
    table1(),
    ...[table2Impedances, table2Path, figure3, figure4, figure5].map((topic) => topic(curve)),
    await receivers(platform, canopyCurve),
    await fccPoints(),
    await fccNight(platform.files),
    ituNight(),
    referenceImpedances(),
    referencePaths(),
    integralEquation(),
    ...terrainTopics(),
    await frostedPaths(platform),
    warmCurve(),
  ];
  const counts = { pass: 0, fail: 0, comparison: 0 };
  for (const { status } of topics.flatMap((topic) => topic.findings)) counts[status]++;
  return { passed: !counts.fail, counts, topics };
}

import { name, version } from '../../../package.json';
import type { OutputFile } from '../../base/files.js';
import type { Platform } from '../../base/platform.js';
import type { Comparison, LevelChange } from '../../planning/compare/types.js';
import { shareableScenario } from '../../scenario/shareable.js';
import { encodeGeoTiff } from '../geotiff/encode.js';
import { tidyFigures } from '../plan-files.js';
import { differencePng } from './pictures.js';
import { comparisonHtml } from './report.js';
import { changesCsv, tellingLevel, townChangesCsv } from './tables.js';

/** What comparison.json holds: everything but the maps. */
export function comparisonSummary({ a, b, periods, service, audience, towns, warnings }: Comparison): object {
  const [optionA, optionB] = [a, b].map((option) => ({
    name: option.name,
    scenario: shareableScenario(option.scenario),
  }));
  return {
    software: { name, version },
    a: optionA,
    b: optionB,
    periods,
    ...tidyFigures({ service, audience, towns }),
    warnings,
  };
}

export async function comparisonFiles(
  comparison: Comparison,
  platform: Platform,
  signal?: AbortSignal,
  level: LevelChange = tellingLevel(comparison),
): Promise<OutputFile[]> {
  const metadata = { GENERATOR: `${name} ${version}`, OPTION_A: comparison.a.name, OPTION_B: comparison.b.name };
  const [tiff, png] = await Promise.all([
    encodeGeoTiff(comparison.difference, { deflate: platform.deflate, metadata, signal }),
    differencePng(comparison, platform),
  ]);
  signal?.throwIfAborted();
  return [
    { name: 'difference.tif', content: tiff },
    { name: 'difference.png', content: png },
    { name: 'comparison.html', content: await comparisonHtml(comparison, level, platform) },
    { name: 'comparison.csv', content: changesCsv(comparison) },
    { name: 'towns-changed.csv', content: townChangesCsv(comparison) },
    { name: 'comparison.json', content: `${JSON.stringify(comparisonSummary(comparison), null, 2)}\n` },
  ];
}

import type { FileStore } from '../../base/files.js';
import { loadCanopyCurve } from '../../layers/canopy/curve.js';
import type { GroundLayer } from '../../layers/layer.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Calibration, Fitted } from './types.js';

const CURVE_FILE = 'fitted-canopy-curve.csv';

export const significant = (value: number): number => +value.toPrecision(4);

/** The scenario with the fit in it, and the canopy curve that it then needs. */
export async function fittedScenario(
  scenario: Scenario,
  ground: GroundLayer,
  { conductivity, conductivityScale, canopyScale }: Fitted,
  files: FileStore,
): Promise<Pick<Calibration, 'scenario' | 'curveFile'>> {
  // A bare conductivity would bring a permittivity of its own, so the one that was used is written beside it.
  const { conductivityScale: earlierScale = 1, permittivity = ground.permittivity, ...rest } = scenario;
  const fitted: Scenario =
    ground.kind === 'constant' && conductivity
      ? { ...rest, conductivity, permittivity }
      : { ...scenario, conductivityScale: significant(earlierScale * conductivityScale) };
  if (canopyScale === null) return { scenario: fitted };

  const curve = await loadCanopyCurve(scenario.canopyCurve, files);
  const rows = curve.map(
    (point) => `${point.temperatureC},${significant(point.conductivitySPerM * canopyScale).toExponential()}\n`,
  );
  return {
    scenario: { ...fitted, canopyCurve: CURVE_FILE },
    curveFile: { name: CURVE_FILE, content: `temperature_c,conductivity_s_per_m\n${rows.join('')}` },
  };
}

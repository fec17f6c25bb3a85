import { InputError } from '../../base/errors.js';
import { AIR_KEYS, type AirKey, type Opened, openLayer, SURFACE_KEYS, type SurfaceKey } from '../../layers/all.js';
import { loadCanopyCurve } from '../../layers/canopy/curve.js';
import type { LayerSpec } from '../../layers/forms.js';
import type { KnownGround } from '../../layers/ground/known.js';
import { hasKnownGround } from '../../layers/ground/known-area.js';
import type { TemperatureLayer } from '../../layers/layer.js';
import type { LayerContext } from '../../layers/reading/input.js';
import { type CanopyCurve, REFERENCE_BASAL_AREA_M2_PER_HA } from '../../physics/canopy.js';
import { basalAreaM2PerHa } from '../../physics/stand.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Memory } from './memory.js';

type AirLayers = Partial<Record<AirKey, TemperatureLayer>>;

/** A scenario's files, opened. None of it depends on the site. */
export interface Inputs {
  surface: { [Key in SurfaceKey]: Opened<Key> };
  /** Tells sea from lake in water that a user's file calls neither. Absent where the water layer does so itself. */
  coast?: Opened<'water'>;
  /** Areas that lie over the conductivity layer. */
  known?: KnownGround;
  air: AirLayers;
  periodLabels: string[];
  curve: CanopyCurve;
  curveWarnings: string[];
}

/** What a layer is opened from. */
export function specOf(scenario: Scenario, key: SurfaceKey): LayerSpec {
  if (key !== 'basalArea') return scenario[key];
  return scenario.stand ? basalAreaM2PerHa(scenario.stand) : (scenario.basalArea ?? REFERENCE_BASAL_AREA_M2_PER_HA);
}

function checkPeriodCounts(air: AirLayers): void {
  const [first, ...others] = Object.entries(air).map(([key, { periods }]) => ({ key, count: periods.length }));
  const odd = others.find(({ count }) => count !== first.count);
  if (!odd) return;
  const cause = `This layer has ${odd.count} periods, and the other temperatures have ${first.count}.`;
  throw new InputError(`${cause} Give each the same periods.`, odd.key);
}

/** With no mean temperature, a period takes its label from the minimum and maximum. */
function periodLabels({ temperature, temperatureMin, temperatureMax }: AirLayers): string[] {
  if (temperature) return temperature.periods.map(({ label }) => label);
  return (temperatureMin?.periods ?? []).map(({ label, temperatureC }, i) =>
    temperatureC.kind === 'constant' ? `${label} to ${temperatureMax?.periods[i].label}` : label,
  );
}

export async function openInputs(scenario: Scenario, context: LayerContext, memory: Memory): Promise<Inputs> {
  const open = <Key extends SurfaceKey | AirKey>(key: Key, spec: LayerSpec): Promise<Opened<Key>> =>
    memory.latest(`layer ${key}`, spec, () => openLayer(key, spec, context));

  const surface = {} as Inputs['surface'];
  for (const key of SURFACE_KEYS) Object.assign(surface, { [key]: await open(key, specOf(scenario, key)) });
  const { forest, water } = surface;
  const builtinWater = water.kind === 'polygons' && !water.reading.files.length;
  const mayHoldWater = water.kind !== 'constant' || forest.kind !== 'constant';
  const coast = mayHoldWater && !builtinWater ? await openLayer('water', 'builtin', context) : undefined;

  const { knownGround, knownGroundFile, knownGroundOrigin } = scenario;
  const known = await memory.latest('known ground', [knownGround, knownGroundFile, knownGroundOrigin], async () =>
    hasKnownGround(scenario)
      ? (await import('../../layers/ground/known.js')).openKnownGround(scenario, context)
      : undefined,
  );

  const air: AirLayers = {};
  for (const key of AIR_KEYS) if (scenario[key] !== undefined) air[key] = await open(key, scenario[key]);
  checkPeriodCounts(air);

  const { canopyCurve } = scenario;
  const canopy = await memory.latest('curve', canopyCurve, async () => {
    const curveWarnings: string[] = [];
    return { curve: await loadCanopyCurve(canopyCurve, context.files, curveWarnings), curveWarnings };
  });
  return { surface, coast, known, air, periodLabels: periodLabels(air), ...canopy };
}

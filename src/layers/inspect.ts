import { blaming } from '../base/errors.js';
import type { LatLon } from '../geo/geodesic.js';
import { type AirKey, LAYER_KEYS, LAYERS, type LayerKey, openLayer, type SurfaceKey, surfaceLayerOf } from './all.js';
import { WATER_KINDS, type WaterKind } from './cover/legends.js';
import type { LayerSpec } from './forms.js';
import type { KnownPatch } from './ground/known.js';
import { hasKnownGround, type KnownGroundKeys } from './ground/known-area.js';
import type { Cover, LayerReading } from './layer.js';
import type { LayerContext } from './reading/input.js';
import { type RawPixel, type ValueAt, valueAt } from './reading/value-at.js';

export interface LayerInspection extends LayerReading {
  /** The labels of a temperature layer's periods. */
  periods?: string[];
  /** The pixel under the point, one a period; null where the point is off the raster. */
  pixels?: (RawPixel | null)[];
  /** The water that a forest or water layer has at the point. */
  water?: { kind: WaterKind; percent: number };
}

type Amounts = { [Key in SurfaceKey as (typeof LAYERS)[Key]['inspectedAs']]?: number | null } & {
  [Key in AirKey as (typeof LAYERS)[Key]['inspectedAs']]?: (number | null)[];
};

/** What layers hold at a point. A layer that was not given has no key; null is "no data". */
export interface Inspection extends LatLon, Amounts {
  permittivity?: number;
  /** The area of known ground that holds the point, and so gives the conductivity. */
  knownGround?: KnownPatch | null;
  /** How each layer was understood. */
  layers: Partial<Record<LayerKey, LayerInspection>>;
  warnings: string[];
}

/** One layer's share of an inspection. */
interface Finding {
  values: Partial<Inspection>;
  layer: LayerInspection;
}

/** Drops the noise that a change of unit leaves in the last digits. */
const tidy = (value: number | undefined): number | null => (value === undefined ? null : Number(value.toPrecision(10)));

function described(reading: LayerReading, found: readonly ValueAt<unknown>[]): LayerInspection {
  // One remark on the pixels is enough, however many periods share it.
  const remark = found.find(({ warning }) => warning)?.warning;
  const refused = remark?.startsWith('predict') && reading.warnings.some((warning) => warning.startsWith('predict'));
  return {
    ...reading,
    warnings: remark && !refused ? [...reading.warnings, remark] : reading.warnings,
    pixels: found.some(({ pixel }) => pixel) ? found.map(({ pixel }) => pixel ?? null) : undefined,
  };
}

/** The value as read, with a remark where a prediction would move it into range. */
function reported(found: ValueAt<unknown>, used: number | undefined): number | null {
  const { asRead = used, pixel } = found;
  if (used !== undefined && asRead !== undefined && Math.abs(used - asRead) > 1e-4 * Math.max(1, Math.abs(used))) {
    found.warning = `${pixel?.file} is a little out of range here, at ${tidy(asRead)}; predict takes it as ${tidy(used)}.`;
  }
  return tidy(asRead);
}

function waterIn(cover: Cover): LayerInspection['water'] {
  const kind = WATER_KINDS.find((each) => cover[each]);
  return kind && { kind, percent: tidy(100 * cover[kind]) as number };
}

async function inspectSurface(
  key: SurfaceKey,
  spec: LayerSpec,
  context: LayerContext,
  point: LatLon,
): Promise<Finding> {
  const { inspectedAs, amount } = surfaceLayerOf(key);
  const opened = await openLayer(key, spec, context);
  const found = await valueAt<number | Cover>(opened, point);
  const { value } = found;
  const values: Finding['values'] = { [inspectedAs]: reported(found, value === undefined ? value : amount(value)) };
  if ('permittivity' in opened) values.permittivity = opened.permittivity;
  const water = typeof value === 'object' ? waterIn(value) : undefined;
  return { values, layer: { ...described(opened.reading, [found]), water } };
}

async function inspectAir(key: AirKey, spec: LayerSpec, context: LayerContext, point: LatLon): Promise<Finding> {
  const { periods, reading } = await openLayer(key, spec, context);
  const found: ValueAt<number>[] = [];
  for (const period of periods) {
    context.signal?.throwIfAborted();
    found.push(await valueAt(period.temperatureC, point));
  }
  return {
    values: { [LAYERS[key].inspectedAs]: found.map((each) => reported(each, each.value)) },
    layer: { ...described(reading, found), periods: periods.map(({ label }) => label) },
  };
}

/**
 * What the given layers hold in the pixel or polygon that contains a point, and how each was understood. A value that
 * a prediction would refuse as implausible is reported as read, with a warning.
 */
export async function inspect(
  given: Partial<Record<LayerKey, LayerSpec>> & KnownGroundKeys & { permittivity?: number },
  point: LatLon,
  context: LayerContext,
): Promise<Inspection> {
  const lenient = { ...context, lenient: true };
  const values: Partial<Inspection> = {};
  const layers: Inspection['layers'] = {};
  for (const key of LAYER_KEYS) {
    const spec = given[key];
    const { role } = LAYERS[key];
    if (spec === undefined || role === 'counted') continue;
    const finding = await blaming(key, () =>
      role === 'air'
        ? inspectAir(key as AirKey, spec, lenient, point)
        : inspectSurface(key as SurfaceKey, spec, lenient, point),
    );
    Object.assign(values, finding.values);
    layers[key] = finding.layer;
  }
  if (given.permittivity !== undefined) values.permittivity = given.permittivity;
  const warnings = [...new Set(Object.values(layers).flatMap((layer) => layer.warnings))];
  const found = { lat: point.lat, lon: point.lon, ...values, layers, warnings };
  if (!hasKnownGround(given)) return found;
  return (await import('./ground/inspect-known.js')).withKnownGround(found, given, context);
}

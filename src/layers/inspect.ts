import { blaming } from '../base/errors.js';
import type { LatLon } from '../geo/geodesic.js';
import type { LayerKey, LayerSpec, Scenario } from '../scenario/schema.js';
import { WATER_KINDS, type WaterKind } from './cover/legends.js';
import type { Cover, Layer, LayerReading } from './layer.js';
import {
  type LayerContext,
  openBasalArea,
  openCanopyHeight,
  openForest,
  openGround,
  openTemperature,
  openWater,
} from './reading/open.js';
import { type RawPixel, type ValueAt, valueAt } from './reading/value-at.js';

export interface LayerInspection extends LayerReading {
  /** The labels of a temperature layer's periods. */
  periods?: string[];
  /** The pixel under the point, one a period; null where the point is off the raster. */
  pixels?: (RawPixel | null)[];
  /** The water that a forest or water layer has at the point. */
  water?: { kind: WaterKind; percent: number };
}

/** What layers hold at a point. A layer that was not given has no key; null is "no data". */
export interface Inspection extends LatLon {
  forestPercent?: number | null;
  waterPercent?: number | null;
  temperatureC?: (number | null)[];
  temperatureMinC?: (number | null)[];
  temperatureMaxC?: (number | null)[];
  canopyHeightM?: number | null;
  basalAreaM2PerHa?: number | null;
  /** In S/m. */
  conductivity?: number | null;
  permittivity?: number;
  /** How each layer was understood. */
  layers: Partial<Record<LayerKey, LayerInspection>>;
  warnings: string[];
}

/** One layer's share of an inspection. */
type Finding = [values: Partial<Inspection>, layer: LayerInspection];
type Inspector = (spec: LayerSpec, context: LayerContext, point: LatLon) => Promise<Finding>;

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

async function numberAt(layer: Layer<number>, point: LatLon): Promise<[number | null, LayerInspection]> {
  const found = await valueAt(layer, point);
  return [reported(found, found.value), described(layer.reading, [found])];
}

async function coverAt(
  layer: Layer<Cover>,
  point: LatLon,
  shareOf: (cover: Cover) => number,
): Promise<[number | null, LayerInspection]> {
  const found = await valueAt(layer, point);
  const cover = found.value;
  const percent = reported(found, cover && 100 * shareOf(cover));
  const kind = WATER_KINDS.find((each) => cover?.[each]);
  const water = cover && kind && { kind, percent: tidy(100 * cover[kind]) as number };
  return [percent, { ...described(layer.reading, [found]), water }];
}

function temperatureInspector(key: 'temperature' | 'temperatureMin' | 'temperatureMax'): Inspector {
  return async (spec, context, point) => {
    const { periods, reading } = await openTemperature(spec, context, key);
    const found: ValueAt<number>[] = [];
    for (const period of periods) {
      context.signal?.throwIfAborted();
      found.push(await valueAt(period.temperatureC, point));
    }
    const values = found.map((each) => reported(each, each.value));
    return [{ [`${key}C`]: values }, { ...described(reading, found), periods: periods.map(({ label }) => label) }];
  };
}

const INSPECTORS = {
  async forest(spec, context, point) {
    const [forestPercent, layer] = await coverAt(await openForest(spec, context), point, (cover) => cover.forest);
    return [{ forestPercent }, layer];
  },
  temperature: temperatureInspector('temperature'),
  temperatureMin: temperatureInspector('temperatureMin'),
  temperatureMax: temperatureInspector('temperatureMax'),
  async canopyHeight(spec, context, point) {
    const [canopyHeightM, layer] = await numberAt(await openCanopyHeight(spec, context), point);
    return [{ canopyHeightM }, layer];
  },
  async basalArea(spec, context, point) {
    const [basalAreaM2PerHa, layer] = await numberAt(await openBasalArea(spec, context), point);
    return [{ basalAreaM2PerHa }, layer];
  },
  async conductivity(spec, context, point) {
    const { conductivitySPerM, permittivity } = await openGround(spec, context);
    const [conductivity, layer] = await numberAt(conductivitySPerM, point);
    return [{ conductivity, permittivity }, layer];
  },
  async water(spec, context, point) {
    const shareOf = ({ sea, lake, water }: Cover): number => sea + lake + water;
    const [waterPercent, layer] = await coverAt(await openWater(spec, context), point, shareOf);
    return [{ waterPercent }, layer];
  },
} satisfies Partial<Record<LayerKey, Inspector>>;

/**
 * What the given layers hold in the pixel or polygon that contains a point, and how each was understood. A value that
 * a prediction would refuse as implausible is reported as read, with a warning.
 */
export async function inspect(layers: Partial<Scenario>, point: LatLon, context: LayerContext): Promise<Inspection> {
  const values: Partial<Inspection> = {};
  const readings: Inspection['layers'] = {};
  for (const key of Object.keys(INSPECTORS) as (keyof typeof INSPECTORS)[]) {
    const spec = layers[key];
    if (spec === undefined) continue;
    const [own, reading] = await blaming(key, () => INSPECTORS[key](spec, { ...context, lenient: true }, point));
    Object.assign(values, own);
    readings[key] = reading;
  }
  if (layers.permittivity !== undefined) values.permittivity = layers.permittivity;
  const warnings = [...new Set(Object.values(readings).flatMap((reading) => reading.warnings))];
  return { lat: point.lat, lon: point.lon, ...values, layers: readings, warnings };
}

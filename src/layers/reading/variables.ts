import type { RasterOptions } from '../../formats/raster/raster.js';
import type { LayerKey } from '../../scenario/schema.js';
import { findUnit, TEMPERATURE_UNITS } from './units.js';

export type Variable = Parameters<NonNullable<RasterOptions['prefer']>>[0];

const AIR = /^(?:t2m|2t|tas|tmp_?2m|t_?2m?|2m_temperature|temperature_2m|tavg|tmean|tg|tmp|air)$/;
const AIR_TITLE = /^(?:2 ?m(?:etre|eter)? (?:air )?temperature|near-surface air temperature)$/;
const NIGHT = /^(?:tasmin|tmin|tmn|tn$|mn2t)|^(?:daily )?min(?:imum)?\b.*temperature/;
const DAY = /^(?:tasmax|tmax|tmx|tx$|mx2t)|^(?:daily )?max(?:imum)?\b.*temperature/;
const OTHER_TEMPERATURE = /soil|sea.surface|skin|dew|cloud|snow|lake|ice\b/;

/** Patterns for a variable's name, standard name or long name, from the surest down. */
const NAMES: Partial<Record<LayerKey, readonly RegExp[]>> = {
  forest: [
    /^canfrac$|(?:forest|tree|canopy).?(?:cover|frac|percent|pct|density)|^forest$/,
    /land.?cover|^lc_type1$|lccs_class/,
  ],
  canopyHeight: [/(?:canopy|tree|forest|vegetation).?(?:top.?)?height/, /^(?:ch|chm|height)$/],
  basalArea: [/basal/, /^ba$/],
  conductivity: [/(?:ground|soil|electrical).?conductivity|^conductivity|^sigma$/],
  water: [/water.?(?:mask|frac|cover|bod)|^water$/, /land.?sea|sea.land|^lsm$|land.?mask|land_(?:binary|area)/],
  temperature: [new RegExp(`${AIR.source}|${AIR_TITLE.source}`), /^air.temperature$/],
  temperatureMin: [NIGHT],
  temperatureMax: [DAY],
};

/** How well a NetCDF variable suits a layer: 0 is best, and Infinity not at all. */
export function variableRank(key: LayerKey, { name, unit, standardName, longName }: Variable): number {
  const names = [name, standardName ?? '', longName ?? ''].map((text) => text.trim().toLowerCase());
  const patterns = NAMES[key] ?? [];
  const rank = patterns.findIndex((pattern) => names.some((text) => pattern.test(text)));
  if (rank >= 0) return rank;
  const couldBeAir = findUnit(TEMPERATURE_UNITS, unit ?? '') && !OTHER_TEMPERATURE.test(names.join(' '));
  return key.startsWith('temperature') && couldBeAir ? patterns.length : Infinity;
}

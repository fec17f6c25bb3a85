import type { GridMap } from '../../geo/grid.js';
import type { Lack } from '../../maps/definition.js';
import { nightFieldsOf } from '../../maps/night-fields.js';
import { ZONE, zonesAt, zoningOf } from '../../night/zones.js';
import type { Plan } from '../../planning/types.js';
import { mapDrawing } from './drawings.js';
import type { Drawing, ViewInputs } from './picture.js';
import { remembering } from './remember.js';
import { levelIndex } from './selection.js';

const zoneMaps = remembering<GridMap, Float32Array>(16);

/** The zones at the chosen level, which need not be that of the library's map. */
export function nightServiceDrawing(inputs: ViewInputs): Drawing | Lack | undefined {
  const { result, period, settings } = inputs;
  const drawing = mapDrawing(inputs, 'night-service');
  const map = result.maps['night-service'];
  const fields = nightFieldsOf(result.maps, period);
  if (!drawing || 'message' in drawing || !map || !fields) return drawing;
  const { levels } = result.summary;
  const { thresholdDbuVPerM, label } = levels[levelIndex(levels, settings.levelDbuVPerM)];
  const values = zoneMaps(map, `${period} ${thresholdDbuVPerM}`, () =>
    zonesAt(zoningOf(fields, result.scenario), thresholdDbuVPerM, Number.NaN),
  );
  const style = { ...drawing.style, ticks: drawing.style.ticks.filter(({ value }) => value !== ZONE.none) };
  return { ...drawing, values, style, when: `${label}, ${drawing.when}` };
}

export function nightLimitDrawing(inputs: ViewInputs): Drawing | Lack | undefined {
  const { maps } = inputs.result;
  if (maps['night-service'] && !maps['night-limit']) {
    return { message: 'No other station is known on this channel or the next by night. Load a list.', key: 'stations' };
  }
  return mapDrawing(inputs, 'night-limit');
}

/** The area of the zone that has a value on the map, where the plan has it. */
export function zoneAreaKm2({ night }: Plan, value: number, level: number, period: number): number | undefined {
  const service = night?.service[level];
  const zones = service && [undefined, service.groundWave, service.fading, service.interference, service.skyWave];
  return zones?.[value]?.areaKm2.byPeriod[period];
}

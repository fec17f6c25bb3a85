import type { MapOutput } from '../../maps/all.js';
import { studiesNight } from '../../maps/night-service.js';
import type { Scenario } from '../../scenario/schema.js';

/** More would slow the page and show nothing more. Exports have no such limits. */
const MAX_PIXELS_ACROSS = 1500;
const MAX_VALUES = 30e6;
/** The library's own choice lies between these. */
const DEFAULT_PIXELS_ACROSS = { least: 600, most: 1200 };

/** The scenario as the map shows it: on a grid of longitude and latitude, with only the maps that a view needs. */
export function onScreen(scenario: Scenario, periodCount: number, outputs: MapOutput[] = []): Scenario {
  const diameterM = 2000 * scenario.radiusKm;
  const mostAcross = Math.min(MAX_PIXELS_ACROSS, Math.sqrt(MAX_VALUES / periodCount));
  const defaultFits = mostAcross >= DEFAULT_PIXELS_ACROSS.most;
  const wantedM = scenario.pixelM ?? (defaultFits ? undefined : diameterM / DEFAULT_PIXELS_ACROSS.least);
  // The plan's night is measured on the night's maps, whatever the view.
  const night = studiesNight(scenario);
  return {
    ...scenario,
    outputs: night ? [...outputs, 'night-service'] : outputs,
    crs: 'EPSG:4326',
    pixelM: wantedM && Math.max(wantedM, Math.ceil(diameterM / mostAcross)),
    // A daily range asks for the night and day maps by itself, which would treble every run.
    dailyRangeC: night || outputs.includes('day-night') ? scenario.dailyRangeC : undefined,
  };
}

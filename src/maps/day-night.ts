import type { Settings } from '../settings/all.js';
import { less } from './bands.js';
import { type Conditions, defineOutput, FIELD_UNIT } from './definition.js';
import { DIFFERENCE_SCALE, FIELD_SCALE } from './scales.js';

const LACK = {
  message:
    'The day and night fields need the daily variation. Give a daily range, or minimum and maximum temperatures.',
  key: 'dailyRangeC',
};

const variesDaily = ({ dailyRangeC, temperatureMin }: Settings): boolean =>
  dailyRangeC !== undefined || temperatureMin !== undefined;

function nightAndDay({ dailyRangeC }: Settings, usual: Conditions): Conditions[] {
  if (dailyRangeC === undefined)
    return (['temperatureMin', 'temperatureMax'] as const).map((air) => ({ ...usual, air }));
  return [-0.5, 0.5].map((half) => ({ ...usual, offsetC: usual.offsetC + half * dailyRangeC }));
}

/** The conditions by night: the usual ones, where the scenario has no daily variation. */
export function nightConditions(scenario: Settings, usual: Conditions): Conditions {
  return variesDaily(scenario) ? nightAndDay(scenario, usual)[0] : usual;
}

export const dayNight = defineOutput({
  maps: {
    'field-night': {
      title: 'Ground wave by night',
      unit: FIELD_UNIT,
      about: 'The ground wave with the canopy at its night temperature. It holds no sky wave.',
      scale: FIELD_SCALE,
      view: false,
    },
    'field-day': {
      title: 'Ground wave by day',
      unit: FIELD_UNIT,
      about: 'The same at its day temperature.',
      scale: FIELD_SCALE,
      view: false,
    },
    'day-night-difference': {
      title: 'Night less day',
      unit: 'dB',
      about: 'Their difference. A scenario with a daily variation gets all three without asking.',
      scale: DIFFERENCE_SCALE,
      view: false,
    },
  },
  held: 4,
  solved: 2,
  lack: (scenario) => (variesDaily(scenario) ? undefined : LACK),
  isImplied: variesDaily,
  async make({ scenario, usual, fieldUnder }) {
    const [cold, warm] = nightAndDay(scenario, usual);
    const night = await fieldUnder(cold);
    const day = await fieldUnder(warm);
    return { 'field-night': night, 'field-day': day, 'day-night-difference': less(night, day) };
  },
});

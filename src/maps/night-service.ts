import { outOfBand } from '../night/band.js';
import type { Settings } from '../settings/all.js';
import { defineOutput, FIELD_UNIT, type Lack } from './definition.js';
import { categorical, FIELD_SCALE } from './scales.js';

/** In the order of their values. */
const ZONE_CATEGORIES = [
  { label: 'Not served', colour: '#c2c2c2' },
  { label: 'Ground wave', colour: '#0072b2' },
  { label: 'Fading zone', colour: '#e69f00' },
  { label: 'Interference', colour: '#cc79a7' },
  { label: 'Sky wave', colour: '#8fd3c0' },
];

function lack({ transmitter }: Settings): Lack | undefined {
  const message = outOfBand(transmitter.frequencyKHz);
  if (message) return { message, key: 'transmitter.frequencyKHz' };
  if (transmitter.nightPowerKw !== 0) return undefined;
  return {
    message: 'With a night power of 0 there is no night service. Give a power.',
    key: 'transmitter.nightPowerKw',
  };
}

function speaksOfNight({ stations, skyWave, transmitter }: Settings): boolean {
  return (stations ?? skyWave ?? transmitter.nightPowerKw ?? transmitter.nightAntenna) !== undefined;
}

export const nightService = defineOutput({
  maps: {
    'night-service': {
      title: 'Night service',
      unit: '',
      about: '0 not served, 1 ground wave, 2 fading zone, 3 interference, 4 sky wave.',
      scale: categorical(ZONE_CATEGORIES),
      view: { title: 'Night service', about: 'What fading and other stations leave', group: 'Night' },
    },
    'sky-wave': {
      title: 'Median sky wave',
      unit: FIELD_UNIT,
      about: "One band: the station's own median sky wave.",
      scale: FIELD_SCALE,
      view: { title: 'Sky wave', about: 'The median, by way of the ionosphere', group: 'Night', contoured: true },
    },
    'night-ground-wave': {
      title: 'Ground wave at the night power',
      unit: FIELD_UNIT,
      about: 'The ground wave with the night power, pattern and temperature.',
      scale: FIELD_SCALE,
      view: { title: 'Night ground wave', about: 'With the night power and pattern', group: 'Night', contoured: true },
    },
    'night-limit': {
      title: 'Night limit',
      unit: FIELD_UNIT,
      about: "One band: the field needed against other stations' sky waves. Absent where none interferes.",
      scale: FIELD_SCALE,
      view: { title: 'Night limit', about: 'The field needed against other stations', group: 'Night' },
    },
  },
  held: 4,
  solved: 1,
  lack,
  isImplied: (scenario) => speaksOfNight(scenario) && !lack(scenario),
  make: async (source) => (await import('./night-maps.js')).nightMaps(source),
});

/** Whether a scenario asks for its night, by name or by what it holds. */
export function studiesNight(scenario: Settings & { outputs: readonly string[] }): boolean {
  return (scenario.outputs.includes('night-service') || speaksOfNight(scenario)) && !lack(scenario);
}

/** The scenario without what would imply its night, for a run that wants only the day's field. */
export function byDay<T extends Settings>(scenario: T): T {
  const { transmitter, otherTransmitters } = scenario;
  const off = { nightPowerKw: undefined, nightAntenna: undefined };
  const others = otherTransmitters?.map((other) => ({ ...other, ...off }));
  const transmitters = { transmitter: { ...transmitter, ...off }, otherTransmitters: others };
  return { ...scenario, ...transmitters, stations: undefined, skyWave: undefined };
}

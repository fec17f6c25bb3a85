import * as z from 'zod';
import { LIMITS } from '../base/limits.js';
import { between, objectOf, type SettingGroup, type TopSettings, textSchema } from '../base/setting.js';
import { powerKwOf } from '../physics/field.js';
import { antenna } from './antenna.js';
import { NIGHT_PARTS } from './night.js';

const POSITION = { unit: '°', otherwise: "the place's", displaces: ['transmitter.place'] };

const PARTS = {
  name: { schema: z.string().optional(), title: 'Transmitter name', about: 'Its name on maps and reports.' },
  place: {
    schema: textSchema.optional(),
    title: 'Place',
    about: 'A town, such as "Christchurch, NZ", in place of the latitude and longitude. The largest of that name wins.',
    displaces: ['transmitter.lat', 'transmitter.lon'],
  },
  lat: { ...POSITION, schema: between(-90, 90), title: 'Latitude', about: 'Degrees north, WGS 84.' },
  lon: { ...POSITION, schema: between(-180, 180), title: 'Longitude', about: 'Degrees east, WGS 84.' },
  frequencyKHz: {
    schema: between(LIMITS.minFrequencyKHz, LIMITS.maxFrequencyKHz),
    title: 'Frequency',
    about: `The carrier frequency, from ${LIMITS.minFrequencyKHz} to ${LIMITS.maxFrequencyKHz} kHz.`,
    unit: 'kHz',
  },
  powerKw: {
    schema: between(LIMITS.minPowerKw, LIMITS.maxPowerKw).optional(),
    title: 'Power',
    about: 'Effective monopole radiated power.',
    unit: 'kW',
    displaces: ['transmitter.cmfV'],
  },
  cmfV: {
    schema: between(0.3, 30_000).optional(),
    title: 'Cymomotive force',
    about: 'In place of the power.',
    unit: 'V',
    displaces: ['transmitter.powerKw'],
  },
  antenna,
  ...NIGHT_PARTS,
} satisfies SettingGroup;

const OTHER_PARTS = {
  ...PARTS,
  role: {
    schema: z.enum(['network', 'interferer']).optional(),
    title: 'Role',
    about: 'network (the default) serves and interferes; an interferer only interferes.',
  },
} satisfies SettingGroup;

export const TRANSMITTER_SETTINGS = {
  transmitter: {
    schema: objectOf(PARTS),
    title: 'Transmitter',
    about: 'Its position, frequency and power.',
    parts: PARTS,
    section: 'Transmitter',
    // Its position and frequency bear on every stage, and `stageKey` adds them.
    stage: 'counting',
  },
  otherTransmitters: {
    schema: z
      .array(objectOf(OTHER_PARTS))
      .max(LIMITS.maxTransmitters - 1)
      .optional(),
    title: 'Other transmitters',
    about: 'The rest of a network, or interferers. Each is like the transmitter, with a role.',
    parts: OTHER_PARTS,
    flag: false,
    section: 'Transmitter',
    stage: 'counting',
  },
  radiusKm: {
    schema: between(LIMITS.minRadiusKm, LIMITS.maxRadiusKm),
    title: 'Radius',
    about: `How far from the transmitter to predict, up to ${LIMITS.maxRadiusKm} km.`,
    unit: 'km',
    otherwise: 'enough to hold the service',
    section: 'Transmitter',
    stage: 'sampling',
  },
} satisfies TopSettings;

export type Transmitter = z.output<typeof TRANSMITTER_SETTINGS.transmitter.schema>;

/** The effective monopole radiated power, whichever way a checked scenario states it. */
export function powerKwOfTransmitter({ powerKw, cmfV }: Transmitter): number {
  return powerKw ?? powerKwOf(cmfV as number);
}

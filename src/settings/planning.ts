import * as z from 'zod';
import { always, between, oneOf, type TopSettings, textSchema } from '../base/setting.js';

const RECEIVERS = { open: 'In the open', whip: 'A whip under the canopy', loop: 'A loop or ferrite rod' };

const ratios = z.strictObject({
  coChannelDb: between(-100, 100).describe('The ratio needed over a station on the same channel.'),
  adjacentDb: between(-100, 100).describe('The ratio needed over a station 9 or 10 kHz away.').optional(),
});

const PLANNING = { section: 'Planning', stage: 'counting' } as const;

export const PLANNING_SETTINGS = {
  levels: {
    ...PLANNING,
    schema: z
      .array(z.union([z.number(), textSchema]))
      .min(1)
      .max(24)
      .default(['itu', 'fcc']),
    title: 'Service levels',
    about: 'Each is dBµV/m, a value with its unit such as 0.5mV/m, itu or fcc.',
  },
  receiver: {
    ...PLANNING,
    schema: oneOf(RECEIVERS).default('open'),
    title: 'Receiver',
    about: "The listener's antenna. Only a whip under the canopy loses anything.",
    choices: RECEIVERS,
  },
  sites: {
    ...PLANNING,
    schema: textSchema.optional(),
    title: 'Receiving sites',
    about: 'A CSV of name, lat and lon.',
    isFile: always,
  },
  protection: {
    ...PLANNING,
    schema: z.union([z.enum(['fcc', 'ge75']), ratios]).default('fcc'),
    title: 'Protection',
    about: 'The ratios needed against other transmitters: fcc, ge75, or coChannelDb and adjacentDb.',
  },
} satisfies TopSettings;

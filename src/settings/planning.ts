import * as z from 'zod';
import { always, between, objectOf, oneOf, type SettingGroup, type TopSettings, textSchema } from '../base/setting.js';

const RECEIVERS = { open: 'In the open', whip: 'A whip under the canopy', loop: 'A loop or ferrite rod' };

const ratios = z.strictObject({
  coChannelDb: between(-100, 100).describe('The ratio needed over a station on the same channel.'),
  adjacentDb: between(-100, 100).describe('The ratio needed over a station 9 or 10 kHz away.').optional(),
});

const MOST_LISTED_SITES = 1000;

const SITE_PARTS = {
  name: { schema: z.string().optional(), title: 'Site name', about: 'Its name on maps and in tables.' },
  lat: { schema: between(-90, 90), title: 'Latitude', about: 'Degrees north, WGS 84.', unit: '°' },
  lon: { schema: between(-180, 180), title: 'Longitude', about: 'Degrees east, WGS 84.', unit: '°' },
} satisfies SettingGroup;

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
  level: {
    ...PLANNING,
    schema: z.union([z.number(), textSchema]).optional(),
    title: 'Chosen level',
    about: 'The service level of the headline, the towns and the report, such as 60 or 2mV/m.',
    otherwise: 'the level nearest 60 dBµV/m that does not fill the circle',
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
  siteList: {
    ...PLANNING,
    schema: z.array(objectOf(SITE_PARTS)).max(MOST_LISTED_SITES).optional(),
    title: 'Listed sites',
    about: 'Receiving sites written in the scenario itself. They follow those of the file.',
    parts: SITE_PARTS,
    flag: false,
  },
  protection: {
    ...PLANNING,
    schema: z.union([z.enum(['fcc', 'ge75']), ratios]).default('fcc'),
    title: 'Protection',
    about: 'The ratios needed against other transmitters: fcc, ge75, or coChannelDb and adjacentDb.',
  },
} satisfies TopSettings;

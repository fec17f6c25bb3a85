import * as z from 'zod';
import { LIMITS } from '../base/limits.js';
import { always, between, oneOf, type SettingGroup, type TopSettings, textSchema } from '../base/setting.js';
import { antenna, loadingSchema, towerHeightSchema } from './antenna.js';

/** As a night antenna, in place of a directional one by day. */
export const OMNIDIRECTIONAL_WORD = 'omnidirectional';

/** What a transmitter says about its sky wave and its night. */
export const NIGHT_PARTS = {
  towerHeightDeg: {
    schema: towerHeightSchema,
    title: 'Tower height',
    about: "The tower's electrical height, which shapes the sky wave.",
    unit: '°',
    otherwise: '90',
  },
  topLoadingDeg: {
    schema: loadingSchema,
    title: 'Top loading',
    about: 'The electrical height that top loading adds.',
    unit: '°',
    otherwise: '0',
  },
  nightPowerKw: {
    schema: between(0, LIMITS.maxPowerKw).optional(),
    title: 'Night power',
    about: 'The radiated power by night, or 0 for a station that closes down.',
    unit: 'kW',
    otherwise: 'as by day',
  },
  nightAntenna: {
    ...antenna,
    title: 'Night pattern',
    about: `The antenna by night: a pattern file, or ${OMNIDIRECTIONAL_WORD}.`,
    otherwise: 'as by day',
    isFile: (text) => text !== OMNIDIRECTIONAL_WORD,
  },
} satisfies SettingGroup;

export const SKY_WAVE_METHODS = { fcc: 'FCC (47 CFR 73.190)', itu: 'ITU-R P.1147' };
export type SkyWaveMethod = keyof typeof SKY_WAVE_METHODS;

export const NIGHT_DEFAULTS = { fadingRatioDb: 6, skyWaveLevelMvPerM: 0.5, exclusionPercent: 50 };

const NIGHT = { section: 'Night', stage: 'counting' } as const;
const CRITERIA = { ...NIGHT, fold: 'What counts as service' } as const;
const ITU_ONLY = { ...NIGHT, fold: 'Sun and hour (ITU method)' } as const;

export const NIGHT_SETTINGS = {
  stations: {
    ...NIGHT,
    schema: textSchema.optional(),
    title: 'Station list',
    about: "Other people's stations, as a CSV or the FCC's AM Query text.",
    isFile: always,
  },
  skyWave: {
    ...NIGHT,
    schema: oneOf(SKY_WAVE_METHODS).optional(),
    title: 'Sky-wave method',
    about: 'How the night sky wave is predicted.',
    otherwise: 'fcc for medium wave in the Americas, else itu',
    choices: SKY_WAVE_METHODS,
  },
  nightLevel: {
    ...CRITERIA,
    schema: z.union([z.number(), textSchema]).optional(),
    title: 'Level of the night map',
    about: 'The service level that night-service.tif is drawn for, such as 60 or 2mV/m.',
    otherwise: 'the chosen level, or the nearest to 0.5 mV/m (fcc) or 60 dBµV/m (itu)',
  },
  fadingRatioDb: {
    ...CRITERIA,
    schema: between(0, 40).optional(),
    title: 'Fading ratio',
    about: "The signal fades where the station's ground and sky waves are within this of each other.",
    unit: 'dB',
    otherwise: String(NIGHT_DEFAULTS.fadingRatioDb),
  },
  skyWaveLevelMvPerM: {
    ...CRITERIA,
    schema: between(0.001, 1000).optional(),
    title: 'Sky-wave service level',
    about: 'The median sky wave that gives service beyond the fading zone.',
    unit: 'mV/m',
    otherwise: String(NIGHT_DEFAULTS.skyWaveLevelMvPerM),
  },
  exclusionPercent: {
    ...CRITERIA,
    schema: between(0, 100).optional(),
    title: 'Exclusion',
    about: 'The night limit leaves out interferers under this share of the sum of the stronger ones.',
    unit: '%',
    otherwise: String(NIGHT_DEFAULTS.exclusionPercent),
  },
  sunspotNumber: {
    ...ITU_ONLY,
    schema: between(0, 400).optional(),
    title: 'Sunspot number',
    about: "The smoothed sunspot number, for the ITU's sky wave.",
    otherwise: '0',
  },
  hoursAfterSunset: {
    ...ITU_ONLY,
    schema: between(-1, 12).optional(),
    title: 'Hours after sunset',
    about: "The hour of the ITU's sky wave, from −1.",
    otherwise: '6',
    displaces: ['hoursAfterSunrise', 'timeUtc'],
  },
  hoursAfterSunrise: {
    ...ITU_ONLY,
    schema: between(-12, 1).optional(),
    title: 'Hours after sunrise',
    about: 'In place of the hours after sunset: negative before sunrise, and up to 1.',
    displaces: ['hoursAfterSunset', 'timeUtc'],
  },
  timeUtc: {
    ...ITU_ONLY,
    schema: textSchema.optional(),
    title: 'Date and time, UTC',
    about: 'In place of the hours, as 2025-01-15T18:30. Each path then has its own sunset and sunrise.',
    displaces: ['hoursAfterSunset', 'hoursAfterSunrise'],
  },
} satisfies TopSettings;

import * as z from 'zod';
import type { AirDefinition } from '../definition.js';
import { PERIOD_FILES, PERIOD_PARTS } from '../forms.js';
import { findUnit, TEMPERATURE_UNITS } from '../reading/units.js';

const AIR_NAME = /^(?:t2m|2t|tas|tmp_?2m|t_?2m?|2m_temperature|temperature_2m|tavg|tmean|tg|tmp|air)$/;
const AIR_TITLE = /^(?:2 ?m(?:etre|eter)? (?:air )?temperature|near-surface air temperature)$/;
const OTHER_TEMPERATURE = /soil|sea.surface|skin|dew|cloud|snow|lake|ice\b/i;

const AIR = {
  schema: z.union([z.number(), z.array(z.number()).min(1), ...PERIOD_FILES]).optional(),
  unit: '°C',
  section: 'Temperature',
  stage: 'solving',
  parts: PERIOD_PARTS,
  units: TEMPERATURE_UNITS.map(({ name }) => name),
  mayBe: ({ name, unit = '', standardName, longName }) =>
    Boolean(findUnit(TEMPERATURE_UNITS, unit)) && !OTHER_TEMPERATURE.test([name, standardName, longName].join(' ')),
  role: 'air',
  open: async (request) => (await import('./read.js')).openTemperature(request),
} satisfies Partial<AirDefinition>;

export const temperature = {
  ...AIR,
  title: 'Temperature',
  about: 'builtin for a first look, a value for each period, such as -5,15, or files whose bands are the periods.',
  names: ['builtin'],
  // No default of the schema's, since night and day temperatures may stand in its place.
  otherwise: 'builtin',
  parts: {
    ...PERIOD_PARTS,
    periods: { ...PERIOD_PARTS.periods, flag: '--periods' },
    monthlyMeans: { ...PERIOD_PARTS.monthlyMeans, flag: '--monthly-means' },
  },
  fileNames: /temp(?!erate)|normals|(?<![a-z])(tas|tavg|tmean|t2m|tmp)(?![a-z])|era5|chelsa|p\.?1510/,
  variables: [new RegExp(`${AIR_NAME.source}|${AIR_TITLE.source}`), /^air.temperature$/],
  inspectedAs: 'temperatureC' as const,
} satisfies AirDefinition;

export const temperatureMin = {
  ...AIR,
  title: 'Night temperature',
  about: 'The minimum of each period. With the day temperature, it replaces the daily range.',
  fold: 'Night and day grids',
  displaces: ['dailyRangeC'],
  fileNames: /t(as)?min/,
  variables: [/^(?:tasmin|tmin|tmn|tn$|mn2t)|^(?:daily )?min(?:imum)?\b.*temperature/],
  inspectedAs: 'temperatureMinC' as const,
} satisfies AirDefinition;

export const temperatureMax = {
  ...AIR,
  title: 'Day temperature',
  about: 'The maximum of each period.',
  fold: 'Night and day grids',
  displaces: ['dailyRangeC'],
  fileNames: /t(as)?max/,
  variables: [/^(?:tasmax|tmax|tmx|tx$|mx2t)|^(?:daily )?max(?:imum)?\b.*temperature/],
  inspectedAs: 'temperatureMaxC' as const,
} satisfies AirDefinition;

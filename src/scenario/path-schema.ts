import * as z from 'zod';
import { LIMITS } from '../base/limits.js';
import { objectOf } from '../base/setting.js';
import { ELEVATION_RANGE_M } from '../layers/elevation/range.js';
import { DEFAULT_CANOPY_HEIGHT_M, REFERENCE_BASAL_AREA_M2_PER_HA } from '../physics/canopy.js';
import { FROST_CONSTANT_SETTINGS, MAX_FROST_DEPTH_M } from '../settings/frost.js';
import { scenarioSchema } from './schema.js';

const { transmitter, canopyCurve, canopyPermittivity, permittivity, receiver, method, noForest, refractivity } =
  scenarioSchema.shape;
const { frequencyKHz, powerKw, cmfV } = transmitter.shape;

const temperatureC = z.number().min(LIMITS.minTemperatureC).max(LIMITS.maxTemperatureC);
const canopyHeightM = z.number().min(0).max(LIMITS.maxCanopyHeightM).default(DEFAULT_CANOPY_HEIGHT_M);
const canopyKeys = {
  frequencyKHz,
  canopyCurve,
  canopyPermittivity,
  basalAreaM2PerHa: z.number().min(0.01).max(LIMITS.maxBasalAreaM2PerHa).default(REFERENCE_BASAL_AREA_M2_PER_HA),
};

export const impedanceSchema = z.strictObject({
  ...canopyKeys,
  temperatureC,
  canopyHeightM,
  conductivity: z.union([z.number(), z.string()]).default('land'),
  permittivity,
});

const section = z.strictObject({
  lengthKm: z.number().min(0).max(LIMITS.maxRadiusKm),
  conductivitySPerM: z.number().min(LIMITS.minConductivitySPerM).max(LIMITS.maxConductivitySPerM),
  permittivity: permittivity.unwrap(),
  forestPercent: z.number().min(0).max(100).default(0),
  canopyHeightM,
  temperatureC: temperatureC.default(15),
  frostDepthM: z.number().min(0).max(MAX_FROST_DEPTH_M).optional(),
});

const profileRow = z.strictObject({
  distanceKm: z.number().min(0).max(LIMITS.maxRadiusKm),
  elevationM: z.number().min(ELEVATION_RANGE_M.min).max(ELEVATION_RANGE_M.max),
});

export const pathSchema = z.strictObject({
  ...canopyKeys,
  sections: z.array(section).min(1),
  /** The ground's height, with straight lines between the rows. */
  elevation: z.array(profileRow).min(2).optional(),
  atKm: z.array(z.number()).optional(),
  powerKw,
  cmfV,
  receiver,
  method,
  noForest,
  refractivity,
  frost: scenarioSchema.shape.frost,
  ...objectOf(FROST_CONSTANT_SETTINGS).shape,
});

export type ImpedanceInput = z.input<typeof impedanceSchema>;
export type PathInput = z.input<typeof pathSchema>;

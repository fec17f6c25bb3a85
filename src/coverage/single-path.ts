import { blaming, InputError } from '../base/errors.js';
import type { FileStore } from '../base/files.js';
import { RADIANS_PER_DEGREE } from '../geo/geodesic.js';
import { loadCanopyCurve } from '../layers/canopy/curve.js';
import { parseGround } from '../layers/ground/value.js';
import { canopyConductivitySPerM, REFERENCE_BASAL_AREA_M2_PER_HA } from '../physics/canopy.js';
import { effectiveEarthRadiusM } from '../physics/constants.js';
import { inverseDistanceFieldDbuVPerM, powerKwOf } from '../physics/field.js';
import { frostedImpedance } from '../physics/frost.js';
import { type Canopy, forestImpedance, underCanopyLossDb, woodedImpedance } from '../physics/impedance.js';
import { millingtonPath } from '../propagation/millington.js';
import type { Path } from '../propagation/path.js';
import { solveTerrainPath } from '../propagation/terrain/path.js';
import { parseWith } from '../scenario/explain.js';
import { type ImpedanceInput, impedanceSchema, type PathInput, pathSchema } from '../scenario/path-schema.js';
import { groundProfile } from './terrain/path-profile.js';

export interface ForestImpedance {
  modulus: number;
  argumentDeg: number;
  /** S/m. */
  canopyConductivity: number;
}

export interface PathField {
  distanceKm: number;
  /** |W|. */
  attenuation: number;
  /** The unwrapped phase lag of W; null by Millington's method, which has none. */
  phaseRad: number | null;
  fieldDbuVPerM: number;
}

type CanopyAt = (place: { canopyHeightM: number; temperatureC: number }) => Canopy;

async function loadCanopy(
  model: { canopyCurve: string; canopyPermittivity: number; basalAreaM2PerHa: number },
  files: FileStore,
  warnings?: string[],
): Promise<CanopyAt> {
  const curve = await loadCanopyCurve(model.canopyCurve, files, warnings);
  const scale = model.basalAreaM2PerHa / REFERENCE_BASAL_AREA_M2_PER_HA;
  return ({ canopyHeightM, temperatureC }) => ({
    heightM: canopyHeightM,
    permittivity: model.canopyPermittivity,
    conductivitySPerM: scale * canopyConductivitySPerM(curve, temperatureC),
  });
}

export async function impedanceOfForest(
  input: ImpedanceInput,
  files: FileStore,
  warnings?: string[],
): Promise<ForestImpedance> {
  const given = parseWith(impedanceSchema, input);
  const { conductivitySPerM, permittivity } = parseGround(given.conductivity);
  const canopy = (await loadCanopy(given, files, warnings))(given);
  const ground = { conductivitySPerM, permittivity: given.permittivity ?? permittivity };
  const impedance = forestImpedance(given.frequencyKHz * 1e3, canopy, ground);
  const argumentDeg = impedance.arg() / RADIANS_PER_DEGREE;
  return { modulus: impedance.abs(), argumentDeg, canopyConductivity: canopy.conductivitySPerM };
}

/** 1, 2, 5, 10 … km, and the end of each section. */
function defaultDistancesKm(endsKm: number[]): number[] {
  const round = [1, 10, 100, 1000].flatMap((decade) => [decade, 2 * decade, 5 * decade]);
  const onPath = round.filter((km) => km < endsKm[endsKm.length - 1]);
  return [...new Set([...onPath, ...endsKm])].sort((a, b) => a - b);
}

export async function fieldAlongPath(input: PathInput, files: FileStore, warnings?: string[]): Promise<PathField[]> {
  const given = parseWith(pathSchema, input);
  if (given.powerKw && given.cmfV) {
    throw new InputError('Both a power and a cymomotive force are given. Keep one.', 'cmfV');
  }
  const isCold = given.sections.some((section) => section.temperatureC < 0);
  if (given.frost && isCold && given.sections.every((section) => section.frostDepthM === undefined)) {
    throw new InputError('A path has no calendar to find the frost from. Give the column frost_depth_m.', 'frost');
  }
  const powerKw = given.cmfV ? powerKwOf(given.cmfV) : (given.powerKw ?? 1);
  const frequencyHz = given.frequencyKHz * 1e3;
  const canopyAt = await loadCanopy(given, files, warnings);
  let endKm = 0;
  const sections = given.sections.map((section) => {
    const share = given.noForest || section.canopyHeightM === 0 ? 0 : section.forestPercent / 100;
    const open = frostedImpedance(frequencyHz, section, section.frostDepthM ?? 0, given);
    endKm += section.lengthKm;
    return {
      endKm: Number(endKm.toFixed(7)),
      lengthM: section.lengthKm * 1e3,
      impedance: woodedImpedance(frequencyHz, open, canopyAt(section), share),
      whipLossDb: share * underCanopyLossDb(frequencyHz, canopyAt(section)),
    };
  });

  const distancesKm = given.atKm ?? defaultDistancesKm(sections.map((section) => section.endKm));
  const distancesM = distancesKm.map((km) => km * 1e3);
  const path: Path = { frequencyHz, sections, distancesM, earthRadiusM: effectiveEarthRadiusM(given.refractivity) };
  const farthestKm = distancesKm.reduce((most, km) => Math.max(most, Math.min(km, endKm)), 0);
  const ground = given.elevation && groundProfile(given.elevation, farthestKm);
  const solved = await blaming('atKm', () =>
    given.method === 'millington'
      ? millingtonPath(path).map((attenuation) => ({ attenuation, phaseRad: null }))
      : solveTerrainPath(path, ground),
  );
  return solved.map(({ attenuation, phaseRad }, i) => {
    const distanceKm = distancesKm[i];
    const around = given.receiver === 'whip' && (sections.find(({ endKm }) => endKm >= distanceKm) ?? sections.at(-1));
    const lossDb = around ? around.whipLossDb : 0;
    const fieldDbuVPerM = inverseDistanceFieldDbuVPerM(powerKw, distanceKm) + 20 * Math.log10(attenuation) - lossDb;
    return { distanceKm, attenuation, phaseRad, fieldDbuVPerM };
  });
}

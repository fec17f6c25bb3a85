import { baseName } from '../../base/files.js';
import { flagOf, type LayerInput, optionError, refuseImplausible } from '../reading/input.js';
import { CONDUCTIVITY } from '../reading/measure.js';
import { type Probe, rangeText, shareOf } from '../reading/probe.js';
import { CONDUCTIVITY_UNITS, type Unit } from '../reading/units.js';

const [SIEMENS, MILLISIEMENS, MICROSIEMENS, DECISIEMENS] = CONDUCTIVITY_UNITS;
/** Land conducts less than this in S/m, and hardly any land less than this in mS/m. */
export const WETTEST_LAND_S_PER_M = 0.1;
/** Not even polar ice conducts less than this in mS/m. */
const COLDEST_ICE_MS_PER_M = 0.01;
export const OCEAN_S_PER_M = { least: 3.2, most: 5.6 };
/** Single precision puts a round value a hair under itself. */
const JUST_UNDER = 0.999;

const UNITS_IN_NAMES: [RegExp, Unit][] = [
  [/(?<![a-z])ms[ _-]?(?:per)?[ _/-]?m(?![a-z])|milli(?:s|mho)|mmho|_ms(?![a-z])/, MILLISIEMENS],
  [/(?<![a-z])[uµμ]s[ _-]?(?:per[ _-]?)?[_/]m(?![a-z])|microsiemens/, MICROSIEMENS],
  [/(?<![a-z])ds[ _-]?(?:per[ _-]?)?[_/]m(?![a-z])|decisiemens/, DECISIEMENS],
  [/(?<![a-z])s[ _-]?(?:per)?[ _/-]?m(?![a-z])/, SIEMENS],
];

const unitIn = (names: string): Unit | undefined => UNITS_IN_NAMES.find(([pattern]) => pattern.test(names))?.[1];

/** Shares of the values that are not 0, which is no data. */
interface Bulk {
  /** What they would be in S/m: land, or else neither land nor ocean. */
  land: number;
  neither: number;
  /** Too low for anything in mS/m. */
  belowIce: number;
}

function bulkOf(probe: Probe): Bulk {
  const valid = shareOf(probe, (value) => value > 0);
  const share = (least: number, most: number): number =>
    shareOf(probe, (value) => value > least && value < most * JUST_UNDER) / valid;
  const land = share(0, WETTEST_LAND_S_PER_M);
  const ocean = share(OCEAN_S_PER_M.least, OCEAN_S_PER_M.most);
  return { land, neither: 1 - land - ocean, belowIce: share(0, COLDEST_ICE_MS_PER_M) };
}

/** Mostly land in S/m, or with more than a stray value that mS/m cannot explain. */
const isSurelySiemens = ({ land, neither, belowIce }: Bulk): boolean =>
  land >= 0.75 || (belowIce >= 0.05 && neither < 0.5);

/** A coast or an island, in a brackish sea or the ocean. */
const isLikelySiemens = ({ land, neither, belowIce }: Bulk): boolean =>
  belowIce >= 0.05 || (neither <= 0.1 && (land >= 0.05 || belowIce > 0));

/**
 * The unit of conductivities that declare none: what their name says, or S/m where the bulk of them is land and sea in
 * that unit. Otherwise the user is asked.
 */
export function inferConductivityUnit(file: string, names: string, probe: Probe, input: LayerInput): Unit {
  const named = unitIn(names);
  if (!(probe.max > 0)) return named ?? SIEMENS;
  const bulk = bulkOf(probe);
  const flag = flagOf(input.key, 'unit');
  const ask = (doubt: string): void => {
    const message = `${file} ${doubt}. If they are in mS/m, give ${flag} mS/m; if not, ${flag} S/m.`;
    refuseImplausible(input, optionError(input.key, 'unit', message));
  };
  if (named === MILLISIEMENS && bulk.belowIce > 0.5) {
    ask(`is named as mS/m, but most of its values (${rangeText(probe)}) are too low for any ground in that unit`);
  }
  if (named) return named;
  const fitsSiemens = probe.max <= CONDUCTIVITY.max;
  if (fitsSiemens && isSurelySiemens(bulk)) return SIEMENS;
  // A file of polygons has many attributes, so its own name counts only where the values leave a doubt.
  const ofFile = unitIn(baseName(file).toLowerCase());
  if (ofFile) return ofFile;
  if (fitsSiemens && isLikelySiemens(bulk)) {
    const sea = `${Math.round(100 * (1 - bulk.land))}% of its values are like sea water`;
    input.warnings.push(
      `${file} has no unit, and is read as S/m, in which ${sea}. If it is in mS/m, give ${flag} mS/m.`,
    );
  } else ask(`has no unit, and too many of its values (${rangeText(probe)}) are too high for land in S/m`);
  return SIEMENS;
}

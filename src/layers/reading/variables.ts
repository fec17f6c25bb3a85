import { InputError } from '../../base/errors.js';
import { baseName } from '../../base/files.js';
import { VariableError } from '../../formats/raster/netcdf/choose.js';
import { openRaster } from '../../formats/raster/open.js';
import type { Raster } from '../../formats/raster/raster.js';
import { coverSameArea } from './footprint.js';
import { flagOf, type LayerInput, listed, optionError, type Variable } from './input.js';

/** Figures about a quantity, which share its unit and often its name. */
const STATISTIC =
  /anomal|uncertain|standard.?dev|(?<![a-z])(?:anom|err(?:ors?)?|std(?:dev|err)?|stdev|rmse|spread|variance|trend|departures?|differences?|tendency|(?:diurnal|daily|temperature).range|bias(?!.?(?:corr|adj)))(?![a-z])/;
const NOT_AIR = /(?<![a-z])(?:soil|sea.surface|sst|skin|dew|cloud|snow|lake|water|ice|wet.?bulb)(?:point)?(?![a-z])/;

/** One of a layer's files, and how well its variable suits the layer. */
export type Candidate =
  { rank: number; raster: Raster; refusal?: InputError } | { rank: number; raster?: undefined; refusal: InputError };

const isAir = ({ key }: LayerInput): boolean => key.startsWith('temperature');

/** Whether a variable calls itself something other than the layer's quantity. */
function isOther({ name, standardName = '', longName = '' }: Variable, input: LayerInput): boolean {
  const text = [name, standardName, longName].join(' ').toLowerCase();
  return STATISTIC.test(text) || (isAir(input) && NOT_AIR.test(text) && !/(?<![a-z])air(?![a-z])/.test(text));
}

function wrongVariable(raster: Raster, variable: Variable | undefined, input: LayerInput): InputError | undefined {
  const { key, spec } = input;
  if (spec.variable !== undefined) return undefined;
  if (variable && isOther(variable, input)) {
    const about = variable.longName ?? variable.standardName;
    return optionError(
      key,
      'variable',
      `${raster.name} holds ${raster.variable}${about ? ` (${about.slice(0, 80)})` : ''}, which is not the quantity that ${flagOf(key)} takes. Give another file, or ${flagOf(key, 'variable')} ${raster.variable} to read it all the same.`,
    );
  }
  const names = `${baseName(raster.name)} ${raster.bands[0].name} ${raster.metadata.long_name}`;
  if (raster.variable || !isAir(input) || spec.unit !== undefined || !/anomal|_anom[._]/i.test(names)) return undefined;
  const cure = `Give the temperatures themselves, or ${flagOf(key, 'unit')} to read it all the same.`;
  return optionError(
    key,
    'unit',
    `${raster.name} calls itself an anomaly, which is no temperature of the air. ${cure}`,
  );
}

/** Opens a file; in a NetCDF or GRIB file, the variable that best suits the layer. */
export async function openCandidate(path: string, input: LayerInput): Promise<Candidate> {
  const { key, spec, files, variableRank = () => Infinity } = input;
  const rankOf = (variable: Variable): number => (isOther(variable, input) ? Infinity : variableRank(variable));
  const offered: Variable[] = [];
  const bestRank = (): number => Math.min(...offered.map(rankOf));
  const open = (rank: number): Promise<Raster> => {
    const prefer = (variable: Variable): boolean => {
      offered.push(variable);
      return rankOf(variable) === rank;
    };
    return openRaster(path, files, {
      variable: spec.variable,
      crs: spec.crs,
      nodata: spec.nodata,
      flag: flagOf(key),
      prefer,
    });
  };
  try {
    const raster = await open(0).catch((error) => {
      if (!(error instanceof InputError) || bestRank() === 0 || bestRank() === Infinity) throw error;
      return open(bestRank());
    });
    // With none preferred, the file has opened only because it has one variable.
    const sole = bestRank() === Infinity ? offered[0] : undefined;
    return { raster, rank: offered.length ? bestRank() : 0, refusal: wrongVariable(raster, sole, input) };
  } catch (error) {
    if (!(error instanceof VariableError) || bestRank() < Infinity) throw error;
    return { rank: Infinity, refusal: error };
  }
}

/** Whether a file holds another quantity than a better one does, and is not one more of its tiles or periods. */
function isBeside({ raster, rank, refusal }: Candidate, best: Raster): boolean {
  if (!raster) return true;
  if (raster.variable === best.variable || !coverSameArea(raster, best)) return false;
  const [{ time, unit }] = raster.bands;
  return (
    Boolean(refusal) ||
    time === best.bands[0].time ||
    (rank === Infinity && unit !== undefined && unit !== best.bands[0].unit)
  );
}

/** A download may bring a file for each kind of variable, as ERA5's does. Those with none for the layer are left out. */
export function suitableRasters(
  paths: readonly string[],
  candidates: readonly Candidate[],
  input: LayerInput,
): Raster[] {
  const bestRank = candidates.reduce((least, { rank }) => Math.min(least, rank), Infinity);
  const best = candidates.find(({ rank }) => rank === bestRank)?.raster;
  const isLeftOut = (candidate: Candidate): boolean =>
    Boolean(best?.variable) && candidate.rank > bestRank && isBeside(candidate, best as Raster);
  const leftOut = paths.filter((_, i) => isLeftOut(candidates[i])).map(baseName);
  if (leftOut.length)
    input.warnings.push(
      `${flagOf(input.key)} reads ${best?.variable}, and leaves out the files without it: ${listed(leftOut)}.`,
    );
  return candidates
    .filter((candidate) => !isLeftOut(candidate))
    .map(({ raster, refusal }) => {
      if (refusal) throw refusal;
      return raster as Raster;
    });
}

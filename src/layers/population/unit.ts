import { quoted } from '../../formats/text/number.js';
import { type LayerInput, optionError } from '../reading/input.js';
import { unitInNames, unitWord } from '../reading/name-units.js';
import { declaredUnit, namesOf, type Slice } from '../reading/rasters.js';

export interface PopulationUnit {
  name: string;
  /** The area that a density is given for; absent for a count. */
  perKm2?: number;
}

const COUNT: PopulationUnit = { name: 'people per pixel' };
const PER_KM2: PopulationUnit = { name: 'people per km²', perKm2: 1 };
const PER_HECTARE: PopulationUnit = { name: 'people per hectare', perKm2: 0.01 };
const PER_MI2: PopulationUnit = { name: 'people per square mile', perKm2: 2.589988110336 };

const IN_NAMES: [RegExp, PopulationUnit][] = [
  [unitWord('(?:p|pp|per)?(?:km.?[2²](?!\\d)|sq(?:uare)?.?(?:km|kilomet(?:re|er)s?))|qkm'), PER_KM2],
  [unitWord('(?:per|pro|par|por).?h(?:a|ectare)|(?<=/)ha'), PER_HECTARE],
  [unitWord('(?:p|pp|per)?(?:mi[2²](?!\\d)|sq(?:uare)?.?mi(?:les?)?)'), PER_MI2],
];

const UNITS: [RegExp, PopulationUnit][] = [
  [/km-?2|(?:sq|square)(?:km|kilomet)|^density$/, PER_KM2],
  [/(?:\/|per)h(?:a|ectare)$|ha-1$|^pph$/, PER_HECTARE],
  [/mi-?2|(?:sq|square)mi/, PER_MI2],
  [
    /^(?:numberof)?(?:people|persons?|inhabitants|population|counts?|ppp)(?:count)?(?:(?:\/|per)(?:pixel|(?:grid)?cell))?$/,
    COUNT,
  ],
];
const CURE = 'Give --population-unit people, people/km2, people/ha or people/mi2.';

/** A count, unless the name says otherwise. A file that only calls itself a density must be explained. */
function unitOfName(slice: Slice, { warnings }: LayerInput): PopulationUnit {
  const { name } = slice.raster;
  const names = namesOf(slice);
  const named = unitInNames(names, IN_NAMES);
  if (named && !/(?<![a-z])(?:counts?|ppp)(?![a-z])/.test(names)) {
    const warning = `The population has no unit, and is read as ${named.name} by its name. Give --population-unit to confirm or change that.`;
    if (!warnings.includes(warning)) warnings.push(warning);
    return named;
  }
  if (!named && !/densi[td]|dichte|(?<![a-z])(?:pd|pph|dens|popdens?)(?![a-z])/.test(names)) return COUNT;
  throw optionError('population', 'unit', `${name} seems to hold a density, and gives no unit. ${CURE}`);
}

export function populationUnit(slice: Slice, input: LayerInput): PopulationUnit {
  const { spec } = input;
  const stated = spec.unit ?? declaredUnit(slice);
  if (stated === undefined) return unitOfName(slice, input);
  const plain = stated
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_^*.]/g, '')
    .replace('−', '-');
  const unit = UNITS.find(([spelling]) => spelling.test(plain))?.[1];
  if (unit) return unit;
  const whose = spec.unit ? '' : `, the unit of ${slice.raster.name},`;
  throw optionError('population', 'unit', `${quoted(stated)}${whose} is not a unit of population. ${CURE}`);
}

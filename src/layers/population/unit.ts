import { quoted } from '../../formats/text/number.js';
import { type LayerInput, optionError } from '../reading/input.js';
import { declaredUnit, namesOf, type Slice } from '../reading/rasters.js';

export interface PopulationUnit {
  name: string;
  /** The area that a density is given for; absent for a count. */
  perKm2?: number;
}

const COUNT: PopulationUnit = { name: 'people per pixel' };
const UNITS: [RegExp, PopulationUnit][] = [
  [/km-?2|(?:sq|square)(?:km|kilomet)|^density$/, { name: 'people per km²', perKm2: 1 }],
  [/(?:\/|per)h(?:a|ectare)$|ha-1$|^pph$/, { name: 'people per hectare', perKm2: 0.01 }],
  [/mi-?2|(?:sq|square)mi/, { name: 'people per square mile', perKm2: 2.589988110336 }],
  [
    /^(?:numberof)?(?:people|persons?|inhabitants|population|counts?|ppp)(?:count)?(?:(?:\/|per)(?:pixel|(?:grid)?cell))?$/,
    COUNT,
  ],
];
const CURE = 'Give --population-unit people, people/km2, people/ha or people/mi2.';

/** A count, unless the user or the file says otherwise. A file that only calls itself a density must be explained. */
export function populationUnit(slice: Slice, { spec }: LayerInput): PopulationUnit {
  const stated = spec.unit ?? declaredUnit(slice);
  if (stated === undefined) {
    if (!/densit|(?<![a-z])(?:pd|pph|dens)(?![a-z])/.test(namesOf(slice))) return COUNT;
    throw optionError('population', 'unit', `${slice.raster.name} seems to hold a density, and gives no unit. ${CURE}`);
  }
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

import type { InputError } from '../../base/errors.js';
import { shortNumber } from '../../formats/text/number.js';
import { flagOf, type LayerInput, optionError, refuseImplausible } from '../reading/input.js';
import { CANOPY_HEIGHT, type Measure } from '../reading/measure.js';
import { unitInNames, unitWord } from '../reading/name-units.js';
import { probeSlices, quantileOf } from '../reading/probe.js';
import { distinct, namesOf, type Slice } from '../reading/rasters.js';
import { BASAL_AREA_UNITS, convert, HEIGHT_UNITS, type Unit } from '../reading/units.js';

const [METRES, DECIMETRES, CENTIMETRES, FEET] = HEIGHT_UNITS;
const [PER_HECTARE, PER_ACRE] = BASAL_AREA_UNITS;

/** What tells the unit of one measure of a stand. */
interface Clues {
  words: (readonly [RegExp, Unit])[];
  /** In the layer's own unit, few forests have more, and no forest's largest stands have less than `least`. */
  most: number;
  least: number;
}

const HEIGHT: Clues = {
  words: [
    [unitWord('met(?:re|er)s'), METRES],
    [unitWord('dm|decimet(?:re|er)s?'), DECIMETRES],
    [unitWord('cm|centimet(?:re|er)s?'), CENTIMETRES],
    [unitWord('ft|feet'), FEET],
  ],
  most: 60,
  least: 3.5,
};

const BASAL: Clues = {
  words: [
    [unitWord('(?:m[2²]|sq.?m).?(?:per.?)?h(?:a|ectare)'), PER_HECTARE],
    [unitWord('(?:ft[2²]|sq(?:uare)?.?f(?:ee|oo)?t)(?:.?(?:per.?)?ac(?:res?)?)?|per.?ac(?:re)?'), PER_ACRE],
  ],
  most: 80,
  least: 0,
};

/** Finland's forest inventory gives its mean height in decimetres. */
const IN_DECIMETRES = /keskipituus/;

/** The unit of heights or basal areas that declare none, from their names and the bulk of their values. */
export async function inferStandUnit(slices: Slice[], measure: Measure, input: LayerInput): Promise<Unit> {
  const { words, most, least } = measure === CANOPY_HEIGHT ? HEIGHT : BASAL;
  const [own] = measure.units;
  const { name } = slices[0].raster;
  const flag = flagOf(input.key, 'unit');
  const ask = (cause: string): InputError =>
    optionError(input.key, 'unit', `${name} ${cause}. Give ${flag} (${own.name}, ${measure.otherUnits}).`);
  const probe = await probeSlices(slices, input.signal);
  const isTrees = (value: number): boolean => value > 0 && !measure.codes.includes(value);
  const middle = quantileOf(probe, 0.5, isTrees);
  const high = quantileOf(probe, 0.95, isTrees);

  const named = distinct(slices.map((slice) => unitInNames(namesOf(slice), words) ?? own));
  if (named.length > 1) throw ask('has no unit, and the names of the tiles suggest different ones');
  const byProduct = measure === CANOPY_HEIGHT && high > most && IN_DECIMETRES.test(namesOf(slices[0]));
  const unit = byProduct && named[0] === own ? DECIMETRES : named[0];
  if (unit !== own) {
    if (convert(high, unit) < least && high < most)
      throw ask(`is named as ${unit.name}, but its values suit ${own.name}`);
    input.warnings.push(
      `${name} has no unit, and is read in ${unit.name} by its name. Give ${flag} to confirm or change that.`,
    );
    return unit;
  }
  const saysOwn = words[0][0].test(namesOf(slices[0]));
  // Values out of range stop the run with a message of their own.
  if (middle > most && high <= measure.max && !saysOwn) {
    refuseImplausible(
      input,
      ask(`has no unit, and half of its stands are over ${shortNumber(middle)}, which is unlikely in ${own.name}`),
    );
  } else if (high > most) {
    const others = measure === CANOPY_HEIGHT ? 'feet or decimetres' : PER_ACRE.name;
    const ownName = own === METRES ? 'metres' : own.name;
    input.warnings.push(
      `${name} has no unit and is read in ${ownName}, yet much of it is over ${most}. If it is in ${others}, give ${flag}.`,
    );
  }
  return own;
}

import { describe, expect, it } from 'vitest';
import { openLayer } from '../../src/layers/all.js';
import { inspect } from '../../src/layers/inspect.js';
import { monthsOfNames } from '../../src/layers/temperature/months.js';
import type { Scenario } from '../../src/scenario/schema.js';
import { context, pixel, refusal } from '../support/layer-files.js';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const NUMBERS = MONTHS.map((_, i) => i + 1);

async function periodsOf(temperature: Scenario['temperature'], index = 0) {
  const found = await inspect({ temperature }, pixel(index), context);
  const values = found.temperatureC?.map((value) => value && Number(value.toFixed(2)));
  return { labels: found.layers.temperature?.periods, values, warnings: found.warnings };
}

describe('temperatures as values', () => {
  it.each([['-5,15'], ['−5; 15'], [[-5, 15]], ['23,59F'], ['268.15K,15']])('%j is two periods', async (spec) => {
    expect(await periodsOf(spec)).toMatchObject({ labels: ['-5 °C', '15 °C'], values: [-5, 15] });
  });

  it('labels equal values apart', async () => {
    expect((await periodsOf([5, 5])).labels).toEqual(['5 °C', '5 °C (2)']);
  });

  it('refuses kelvin with no unit, and says how to write it', async () => {
    expect((await refusal(openLayer('temperature', 288, context))).message).toMatch(/write 288K/);
  });
});

describe('months in names', () => {
  it.each([
    'january february march april may june july august september october november december',
    'tJan tFeb tMar tApr tMay tJun tJul tAug tSept tOct tNov tDec',
    'tjan tfeb tmar tapr tmay tjun tjul taug tsep toct tnov tdec',
    'Januar Februar Maerz April Mai Juni Juli August September Oktober November Dezember',
    'janvier fevrier mars avril mai juin juillet août septembre octobre novembre décembre',
    'mar_ene mar_feb mar_marzo mar_abr mar_may mar_jun mar_jul mar_ago mar_sep mar_oct mar_nov mar_dic',
    'tammi helmi maalis huhti touko kesä heinä elo syys loka marras joulu',
    'leden únor březen duben květen červen červenec srpen září říjen listopad prosinec',
    'январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь',
    't_I t_II t_III t_IV t_V t_VI t_VII t_VIII t_IX t_X t_XI t_XII',
    't2m_0 t2m_1 t2m_2 t2m_3 t2m_4 t2m_5 t2m_6 t2m_7 t2m_8 t2m_9 t2m_10 t2m_11',
  ])('%s', (names) => {
    expect(monthsOfNames(names.split(' ').reverse())).toEqual(NUMBERS.map((month) => 12 - month));
  });

  it('are not found in a short count', () => {
    expect(monthsOfNames(['run_1', 'run_2'])).toBeUndefined();
  });
});

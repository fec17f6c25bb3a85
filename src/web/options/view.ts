import { type MapStyle, mapStyle } from '../../export/map-style.js';
import type { GridMap } from '../../geo/grid.js';
import type { Lack } from '../../maps/definition.js';
import type { State } from '../state/state.js';
import { signed } from '../ui/format.js';
import type { Drawing } from '../views/picture.js';
import { remembering } from '../views/remember.js';
import { isCompared } from './keep-comparison.js';
import { chosenOption, comparedPeriod, isSamePlan } from './pinned.js';

const styles = remembering<GridMap, MapStyle>(1);

export function comparisonDrawing(state: State): Drawing | Lack {
  const lack = (message: string): Lack => ({ message, key: 'options' });
  const option = chosenOption(state);
  if (!option) return lack('Pin a plan under Options, then change it.');
  if (isSamePlan(option, state)) return lack(`This plan is “${option.name}”. Change anything to see the difference.`);
  const { comparison, failure } = state.compared ?? {};
  if (!comparison) return lack(failure ?? (state.problem ? 'The current plan does not run.' : 'Comparing…'));
  const period = comparedPeriod(comparison, state);
  if (period < 0) return lack(`“${option.name}” does not have this period.`);
  const { difference, circles, b } = comparison;
  const { name, values } = difference.bands[period];
  return {
    grid: difference.grid,
    values,
    style: styles(difference, '', () => mapStyle('difference', difference.bands)),
    unit: 'dB',
    when: isCompared(state) ? `${name}, against ${option.name}` : 'before the last change',
    field: b.field.bands[period].values,
    circles,
    describe: (value) => `${signed(value, 1)} dB`,
  };
}

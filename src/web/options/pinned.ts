import { InputError } from '../../base/errors.js';
import type { Comparison, LevelChange } from '../../planning/compare/types.js';
import { localPaths } from '../files/catalogue.js';
import type { PinnedOption, Work } from '../state/computed.js';
import type { State } from '../state/state.js';
import { levelIndex, periodIndex } from '../views/selection.js';
import { belongingTo } from '../work/belongings.js';

type Pinned = Pick<State, 'options' | 'view'>;

export function chosenOption({ options, view }: Pinned): PinnedOption | undefined {
  return options[view.option ?? options.length - 1] ?? options.at(-1);
}

/** The paths that both name, and that do not lead to the same files. */
export function replacedPaths(a: Work, b: Work): string[] {
  const ofB = localPaths(b.scenario);
  const differs = (name: string): boolean => a.files.get(name) !== b.files.get(name);
  return localPaths(a.scenario).filter(
    (path) => ofB.includes(path) && belongingTo(path, [...a.files.keys(), ...b.files.keys()]).some(differs),
  );
}

/** The chosen level and the outputs are ways of looking at a plan, and no part of it. */
export function isSamePlan(a: Work, b: Work): boolean {
  const written = ({ scenario }: Work): string => JSON.stringify({ ...scenario, level: undefined, outputs: [] });
  return written(a) === written(b) && !replacedPaths(a, b).length;
}

/** The option that the work is, if it has been pinned. */
export function pinnedAs(state: Work & Pick<State, 'options'>): PinnedOption | undefined {
  return state.options.find((option) => isSamePlan(option, state));
}

export function withPinned(state: Work & Pinned): Pinned {
  const { options, view, scenario, files } = state;
  let number = options.length + 1;
  while (options.some(({ name }) => name === `Option ${number}`)) number++;
  return {
    options: [...options, { name: `Option ${number}`, scenario, files }],
    view: { ...view, option: undefined },
  };
}

export function withRenamed({ options }: Pinned, index: number, typed: string): Pick<State, 'options'> {
  const name = typed.trim();
  if (!name) throw new InputError('Give the option a name.');
  if (options.some((other, i) => i !== index && other.name === name)) {
    throw new InputError(`Another option is called “${name}”. Give this one another name.`);
  }
  return { options: options.with(index, { ...options[index], name }) };
}

/** The chosen option stays chosen, unless it is the one that goes. */
export function without(state: Pinned, index: number): Pinned {
  const options = state.options.toSpliced(index, 1);
  const chosen = options.indexOf(chosenOption(state) as PinnedOption);
  const leavesView = !options.length && state.view.name === 'comparison';
  const name = leavesView ? 'field' : state.view.name;
  return { options, view: { ...state.view, name, option: chosen < 0 ? undefined : chosen } };
}

export function chosenLevel({ service }: Comparison, { view }: Pick<State, 'view'>): LevelChange {
  return service[levelIndex(service, view.levelDbuVPerM)];
}

/** Which of the compared periods the timeline is on; −1 where the pinned option lacks that period. */
export function comparedPeriod({ b }: Comparison, { result, view }: Pick<State, 'result' | 'view'>): number {
  return b.periodIndexes.indexOf(periodIndex(result?.field.bands.length ?? 1, view.period));
}

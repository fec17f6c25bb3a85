import { describe, expect, it } from 'vitest';
import { parseScenario } from '../../../src/scenario/parse.js';
import { chosenOption, isSamePlan, without, withPinned, withRenamed } from '../../../src/web/options/pinned.js';
import { uniformScenario } from '../../support/scenes.js';

const scenario = parseScenario(uniformScenario({ forest: 'forest.tif' }));
const files = new Map([['forest.tif', new Blob()]]);
const pin = (state) => ({ ...state, ...withPinned(state) });
const three = pin(pin(pin({ scenario, files, options: [], view: { name: 'comparison' } })));

describe('pinned options', () => {
  it('differ by a replaced file or a new sidecar, and not by a file that neither reads', () => {
    const withFile = (name) => ({ scenario, files: new Map(files).set(name, new Blob()) });
    const same = ['forest.tif', 'forest.prj', 'other.tif'].map((name) => isSamePlan(three, withFile(name)));
    expect(same).toEqual([false, false, true]);
  });

  it('keep the chosen one chosen when another goes, and never share a name', () => {
    const two = { ...three, ...without({ ...three, view: { option: 1 } }, 0) };
    expect(chosenOption(two).name).toBe('Option 2');
    expect(pin(two).options.map(({ name }) => name)).toEqual(['Option 2', 'Option 3', 'Option 4']);
    expect(() => withRenamed(two, 0, ' Option 3 ')).toThrow(/Another option is called/);
    expect(() => withRenamed(two, 0, ' ')).toThrow(/Give the option a name/);
  });
});

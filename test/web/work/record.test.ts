import { describe, expect, it } from 'vitest';
import { parseScenario } from '../../../src/scenario/parse.js';
import { missingPaths } from '../../../src/web/files/catalogue.js';
import { chooseSlot, holdsScenario } from '../../../src/web/work/choose-slot.js';
import { blobKeysOf, parseRecord, recordOf, stateOf } from '../../../src/web/work/record.js';
import stored from '../../fixtures/saved-work/version-1.json';

const blobs = new Map(['1', '2', '3', '4'].map((key) => [key, new Blob([key])]));
const hosted = new Map([['normals.nc', 'http://127.0.0.1:8252/scenario/files/one']]);
const restored = (kept = blobs, offered = hosted) => stateOf(parseRecord(stored), kept, offered);
const missing = ({ scenario, files }) => missingPaths(scenario, files);

describe('saved work', () => {
  it('opens at version 1 for good, and comes round again unchanged', () => {
    const state = restored();
    expect(state).toMatchObject({ view: { name: 'service', period: 3 }, readingsPath: 'readings.csv' });
    expect([missing(state), state.scenario.transmitter.name]).toEqual([[], 'Hill']);
    expect(state.options[0].files.get('old.tif')).toBe(blobs.get('4'));
    const again = recordOf(state, '', 0);
    expect(again.blobs).toEqual(blobs);
    expect(stateOf(parseRecord(structuredClone(again.record)), blobs, hosted)).toEqual(state);
  });

  it('keeps the layers that gave way to a moved mast, and the way back to them', () => {
    const state = restored();
    const setAside = { keys: ['forest'], scenario: state.scenario };
    const { record } = recordOf({ ...state, scenario: { ...state.scenario, forest: 'builtin' }, setAside }, '', 0);
    expect(blobKeysOf(record).sort()).toEqual(['1', '2', '3', '4']);
    const again = stateOf(parseRecord(structuredClone(record)), blobs, hosted);
    expect([again.scenario.forest, again.setAside]).toEqual(['builtin', setAside]);
    expect(missing({ scenario: setAside.scenario, files: again.files })).toEqual([]);
  });

  it('is known for a scenario that still has its secrets', () => {
    const state = restored();
    const scenario = { ...state.scenario, water: 'https://data.example/w.tif?token=s3cret' };
    const slot = { id: 'one', record: recordOf({ ...state, scenario }, '', 0).record };
    expect([holdsScenario(slot, scenario), holdsScenario(slot, state.scenario)]).toEqual([true, false]);
  });

  it('refuses a newer or a damaged record', () => {
    expect(() => parseRecord({ ...stored, version: 2 })).toThrow('newer release');
    expect(() => parseRecord({ ...stored, files: 3 })).toThrow('damaged');
  });

  it('asks again for a mosaic that has lost a tile', () => {
    expect(missing(restored(new Map([...blobs].filter(([key]) => key !== '2'))))).toEqual(['tiles']);
  });

  it("does not take another served scenario's file for its own", () => {
    const other = new Map([['normals.nc', 'http://127.0.0.1:8252/scenario/files/two']]);
    expect(missing(restored(blobs, other))).toEqual(['normals.nc']);
  });

  it('leaves out a layer of gigabytes, files that nothing names, and secrets', () => {
    const state = restored();
    const huge = Object.defineProperty(new Blob(), 'size', { value: 4e9 });
    const files = new Map([...state.files, ['tiles/b.tif', huge], ['unused.tif', new Blob()]]);
    const scenario = { ...state.scenario, water: 'https://me:hunter2@data.example/w.tif?token=s3cret' };
    const { record, blobs: kept, tooLarge } = recordOf({ ...state, scenario, files }, '', 0);
    expect([tooLarge, [...kept.keys()]]).toEqual([['tiles'], ['3', '4']]);
    expect(JSON.stringify(record)).not.toMatch(/hunter2|s3cret/);
    expect(missing(stateOf(record, kept, hosted))).toEqual(['tiles']);
  });
});

describe('the work that a page goes on with', () => {
  const withRadius = (radiusKm) => parseScenario({ ...stored.scenario, radiusKm });
  const slots = [
    { id: 'newer', record: { scenario: withRadius(10), address: '#ten' } },
    { id: 'older', record: { scenario: { radiusKm: 20, ...withRadius(20) }, address: '#stale' } },
  ];
  it.each([
    ['a new tab', {}, 'newer'],
    ['a reload', { ownId: 'older', reloaded: true }, 'older'],
    ['a fresh start', { ownId: 'empty', chosen: true, reloaded: true }, undefined],
    ["somebody's link", { ownId: 'older', address: '#other', given: withRadius(30) }, undefined],
    ['a bookmark of saved work', { address: '#twenty', given: withRadius(20) }, 'older'],
    [
      'a reload ahead of the address',
      { ownId: 'older', reloaded: true, address: '#stale', given: withRadius(30) },
      'older',
    ],
    ['the first link again', { ownId: 'older', address: '#stale', given: withRadius(30) }, undefined],
    ['a served file that was edited', { ownId: 'older', reloaded: true, given: withRadius(30) }, undefined],
    ['a choice over a served file', { ownId: 'older', chosen: true, given: withRadius(30) }, 'older'],
  ])('after %s', (_, arrival, id) => expect(chooseSlot(slots, { address: '', ...arrival })?.id).toBe(id));
});

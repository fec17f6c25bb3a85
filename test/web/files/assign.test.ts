import { describe, expect, it } from 'vitest';
import { parseScenario } from '../../../src/scenario/parse.js';
import { assignFiles } from '../../../src/web/files/assign.js';
import { createStore } from '../../../src/web/state/store.js';

const chosen = (...paths) => paths.map((path) => ({ path, file: new Blob([path]) }));

describe('giving files to a layer', () => {
  function appWith(...drops) {
    const transmitter = { lat: 60, lon: 25, frequencyKHz: 252, powerKw: 1 };
    const scenario = parseScenario({ transmitter, radiusKm: 50, forest: 50, temperature: 10 });
    const app = { store: createStore({ scenario, files: new Map() }) };
    for (const [key, items] of drops) assignFiles(app, [{ key, items: items.slice(0, 1) }], items);
    return app.store.get();
  }

  it("never replaces another layer's file of the same name", async () => {
    const temperature = [{ path: 'data.tif', file: new Blob(['warm']) }];
    const { scenario, files } = appWith(['forest', chosen('data.tif')], ['temperature', temperature]);
    expect(await files.get(scenario.forest.files[0]).text()).toBe('data.tif');
    expect(await files.get(scenario.temperature.files[0]).text()).toBe('warm');
  });

  it('forgets the sidecars of a file that it replaces', () => {
    const { files } = appWith(['forest', chosen('forest.asc', 'forest.prj')], ['forest', chosen('forest.asc')]);
    expect([...files.keys()]).toEqual(['forest.asc']);
  });

  it('never replaces the field readings with another table of the same name', async () => {
    const sites = [{ path: 'data.csv', file: new Blob(['sites']) }];
    const { scenario, files, readingsPath } = appWith(['readings', chosen('data.csv')], ['sites', sites]);
    expect(await files.get(readingsPath).text()).toBe('data.csv');
    expect(await files.get(scenario.sites).text()).toBe('sites');
  });

  it('keeps the name of a pattern file that is loaded again', () => {
    const key = 'transmitter.antenna';
    const { scenario } = appWith([key, chosen('mast.az')], [key, chosen('mast.az')]);
    expect(scenario.transmitter.antenna.file).toBe('mast.az');
  });
});

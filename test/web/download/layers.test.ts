import { expect, it } from 'vitest';
import { parseScenario } from '../../../src/scenario/parse.js';
import { areaOf, outgrownLayers, roughLayers } from '../../../src/web/download/layers.js';
import { siteFolderName } from '../../../src/web/download/protocol.js';
import { SAMPLE_SCENARIO } from '../../../src/web/state/sample.js';

const transmitter = { lat: 0, lon: -60, frequencyKHz: 252, powerKw: 1 };
const DOWNLOADED = `${siteFolderName({ ...transmitter, radiusKm: 100 }, '0123456789abcdef')}/land-cover.tif`;
const scenarioWith = (more) =>
  parseScenario({ transmitter, radiusKm: 100, forest: DOWNLOADED, temperature: 5, ...more });

it("replaces the sample, the built-in layers and a lost download, but nothing of the user's", () => {
  const files = new Map([[DOWNLOADED, 'address']]);
  expect(roughLayers(SAMPLE_SCENARIO, files)).toEqual(['forest', 'temperature', 'elevation']);
  expect(roughLayers(scenarioWith({ temperature: 'builtin', elevation: 'dem.tif' }), files)).toEqual(['temperature']);
  expect(roughLayers(scenarioWith({ elevation: 'dem.tif' }), new Map())).toEqual(['forest']);
});

it('keeps a download through a nudge of the mast, but not a move or a wider radius', () => {
  const at = (lat) => scenarioWith({ transmitter: { ...transmitter, lat } });
  expect(
    [at(0.03), at(0.1), scenarioWith({ radiusKm: 120 })].map((each) => outgrownLayers(each).map(({ key }) => key)),
  ).toEqual([[], ['forest'], ['forest']]);
});

it('asks for the circles of a whole network', () => {
  // A degree of the equator is 111.3 km.
  const network = scenarioWith({ otherTransmitters: [{ ...transmitter, lon: -59 }] });
  expect(areaOf(network)).toEqual({ lat: 0, lon: -60, radiusKm: 212 });
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import type { FileStore } from '../../src/base/files.js';
import { loadCanopyCurve } from '../../src/layers/canopy/curve.js';
import { readLegend } from '../../src/layers/cover/legend-file.js';
import { inspect } from '../../src/layers/inspect.js';
import { readSections } from '../../src/scenario/path-sections.js';
import { bytesOf, context, memoryFiles } from '../support/layer-files.js';
import { lacksGdal, run, scratchFolder } from '../support/tools.js';

const folder = scratchFolder();
const byte = fc.oneof(fc.nat(255), fc.constantFrom(...bytesOf('\0\n",;.-e9[]{}'), 0x7f, 0xff));
const edits = fc.array(fc.tuple(fc.constantFrom('set', 'set', 'set', 'insert', 'drop', 'cut'), fc.nat(9999), byte), {
  minLength: 1,
  maxLength: 3,
});

/** Damages one file in many ways. Each must be read or refused, and both must happen for the test to mean anything. */
async function survives(
  contents: Record<string, string | Uint8Array>,
  name: string,
  read: (files: FileStore) => Promise<unknown>,
) {
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(edits, async (list) => {
    const bytes = [...bytesOf(contents[name])];
    for (const [edit, place, value] of list) {
      const removed = { set: 1, insert: 0, drop: 1, cut: Infinity }[edit];
      bytes.splice(place % bytes.length, removed, ...(edit === 'set' || edit === 'insert' ? [value] : []));
    }
    try {
      await read(memoryFiles({ ...contents, [name]: new Uint8Array(bytes) }));
      outcomes.add('read');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.add('refused');
    }
  });
  await fc.assert(property, { seed: 252, numRuns: 500 });
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
}

const ZONES = JSON.stringify({
  type: 'FeatureCollection',
  features: [0.002, 0.01].map((sigma, i) => ({
    type: 'Feature',
    properties: { name: 'Häme', sigma },
    geometry: {
      type: 'MultiPolygon',
      coordinates: [
        [
          [
            [24 + i, 60],
            [25 + i, 60],
            [25 + i, 61],
            [24 + i, 60],
          ],
        ],
      ],
    },
  })),
});
const ground = (path: string) => (files: FileStore) =>
  inspect({ conductivity: path }, { lat: 60.2, lon: 24.8 }, { ...context, files });

describe('a damaged file ends in a result or an input error', () => {
  const sections = 'Path\nlength_km;conductivity_s_per_m;permittivity;forest_percent\n"10,5";0,003;22;60\n20;5;70;0\n';
  it.each([sections, Buffer.from(`\ufeff${sections}`, 'utf16le')])('sections %#', (a) =>
    survives({ a }, 'a', async (files) => readSections(await files.open('a'))),
  );

  it('a canopy curve', () =>
    survives({ a: 'temperature_c,conductivity_s_per_m\n-5,1e-5\n15,2.5e-5' }, 'a', (files) =>
      loadCanopyCurve('a', files),
    ));

  it.each([
    'code,forest_percent,water\n1,100,\n2,0,sea',
    '{"classes":[{"code":[1,2],"forestPercent":80},{"code":3,"water":"sea"}]}',
  ])('a legend %#', (a) => survives({ a }, 'a', async (files) => readLegend(await files.open('a'), [])));

  it('GeoJSON', () => survives({ 'a.geojson': ZONES }, 'a.geojson', ground('a.geojson')));

  it.skipIf(lacksGdal()).each(['a.shp', 'a.dbf', 'a.prj', 'a.zip'])('%s', (name) => {
    writeFileSync(join(folder, 'a.geojson'), ZONES);
    run('ogr2ogr', ['-overwrite', '-t_srs', 'EPSG:3067', join(folder, 'a.shp'), join(folder, 'a.geojson')]);
    const parts = Object.fromEntries(
      ['a.shp', 'a.dbf', 'a.prj'].map((part) => [part, readFileSync(join(folder, part))]),
    );
    const archive = zipSync(parts, { mtime: new Date(2020, 0) });
    return survives({ ...parts, 'a.zip': archive }, name, ground(name === 'a.zip' ? name : 'a.shp'));
  });
});

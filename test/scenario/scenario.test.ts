import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { REFERENCE_FILES } from '../../scripts/reference.js';
import { memorySource } from '../../src/base/files.js';
import { loadScenario, parseScenario } from '../../src/node.js';
import { readScenario } from '../../src/scenario/file.js';
import { scenarioPaths } from '../../src/scenario/paths.js';
import { refusal } from '../support/layer-files.js';
import { uniformScenario } from '../support/scenes.js';
import { ROOT } from '../support/tools.js';

const STORED = join(ROOT, 'test/fixtures/scenarios/version-1.json');
const read = (content) => readScenario(memorySource('plan.json', new Uint8Array(Buffer.from(content))));

describe('a scenario', () => {
  it('of version 1 opens whole', async () => {
    expect(await read(readFileSync(STORED))).toMatchObject(JSON.parse(readFileSync(STORED, 'utf8')));
  });

  it('names its files from its own folder', async () => {
    const names =
      'a.tif b.tif legend.csv era5.nc max-1.tif max-7.tif height.tif people.tif pattern.csv pattern.az sites.csv';
    const expected = names.split(' ').map((name) => join(STORED, '..', name));
    expect(scenarioPaths(await loadScenario(STORED)).sort()).toEqual(expected.sort());
  });

  it.each(Object.entries(REFERENCE_FILES))('is described by a current %s', (path, content) => {
    expect(readFileSync(join(ROOT, path), 'utf8')).toBe(content);
  });

  it.each([
    [{ radiusKM: 5 }, /"radiusKM" is not a known key. Did you mean "radiusKm"\?/],
    [{ canopy_height: 5 }, /Did you mean "canopyHeight"/],
    [{ powerKw: 5 }, /Did you mean "powerKw", inside "transmitter"/],
    [{ forestLegend: 'corine' }, /Write "forest": \{ "files": \[…\], "legend"/],
    [{ forest: { files: ['a.tif'], legnd: 'corine' } }, /"forest.legnd" .* Did you mean "legend"/],
    [{ transmitter: { latitude: 1, lon: 2, frequencyKHz: 200, powerKw: 1 } }, /Did you mean "lat"/],
    [{ radiusKm: '300' }, /radius cannot be "300". It must be a number/],
    [{ seaType: 'brackish' }, /Did you mean "brackish-sea"/],
    [{ outputs: ['forestloss'] }, /Did you mean "forest-loss"/],
    [{ outputs: ['kmz', 'reprot'] }, /^The output cannot be "reprot"/],
    [{ protection: 'gee75' }, /Did you mean "ge75"/],
    [{ levels: ['loud'] }, /"loud" is not a service level/],
    [{ version: 2 }, /version 2.* Update Forestwave/],
    [{ version: '1' }, /with no quotes/],
    [{ temperatureMin: 0 }, /Give both/],
    [{ outputs: ['phase'], method: 'millington' }, /gives no phase/],
  ])('with %j is refused with the cure', (changes, message) => {
    expect(() => parseScenario(uniformScenario(changes))).toThrow(message);
  });
});

describe('a scenario file', () => {
  const scenario = uniformScenario({ name: 'Mäntsälä – “east”, // not a comment,}', temperature: [-5, 15] });
  const clean = JSON.stringify(scenario, null, 2);
  const windows = [...clean].map((letter) => ({ '–': 0x96, '“': 0x93, '”': 0x94 })[letter] ?? letter.charCodeAt(0));

  it.each([
    ['a byte-order mark and CRLF', `\ufeff${clean.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['Windows-1252', Buffer.from(windows)],
    ['comments and a last comma', `// plan\n${clean.replace(/\n}$/, ', /* end */\n}')}`],
    ['the Unicode minus', clean.replace('-5', '−5')],
    ['a summary around it', JSON.stringify({ software: {}, scenario })],
  ])('reads the same with %s', async (_, content) => {
    expect(parseScenario(await read(content))).toEqual(parseScenario(scenario));
  });

  it.each([
    ['a decimal comma', clean.replace('60.5', '60,5'), /plan.json, line 3: .* decimals with a point/],
    ['a repeated key', clean.replace('"forest"', '"forest": 0,\n"forest"'), /line 10: "forest" is given twice/],
    ['a single backslash', clean.replace('"none"', '"data\\lakes.tif"'), /single backslash/],
    ['a backslash that spells a newline', clean.replace('"none"', '"data\\north.tif"'), /single backslash/],
    ['nothing in it', '', /empty/],
  ])('is refused with %s', async (_, content, message) => {
    expect((await refusal(read(content))).message).toMatch(message);
  });
});

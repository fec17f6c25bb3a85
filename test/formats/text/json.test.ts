import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { memorySource } from '../../../src/base/files.js';
import { readScenarioJson } from '../../../src/scenario/file.js';
import { refusal } from '../../support/layer-files.js';
import { ROOT } from '../../support/tools.js';

const named = (name, encoding = 'latin1') => Buffer.from(`{"name":"${name}"}`, encoding);
const message = async (bytes) => (await refusal(readScenarioJson(memorySource('s.json', bytes)))).message;

it.each([
  ['表町 in Shift-JIS', readFileSync(join(ROOT, 'test/fixtures/faults/scenario-backslash-message/shift-jis.json'))],
  ['NHK能 in Shift-JIS', named('NHK\x94\x5c')],
  ['ソ1 in Shift-JIS', named('\x83\x5c1')],
  ['成功 in Big5', named('\xa6\xa8\xa5\x5c')],
])('blames the encoding for %s', async (_, bytes) => {
  expect(await message(bytes)).toMatch(/encoding.*Shift-JIS.*UTF-8/);
});

it.each(['latin1', 'utf8'])('blames the backslash after a Latin word in %s', async (encoding) => {
  expect(await message(named('kylä\\lakes.tif', encoding))).toMatch(/single backslash/);
});

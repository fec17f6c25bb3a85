import { expect, it } from 'vitest';
import { memorySource } from '../../src/base/files.js';
import { recordFile } from '../../src/export/record.js';
import { readScenario } from '../../src/scenario/file.js';
import { parseScenario } from '../../src/scenario/parse.js';

it.each(['\n', '\r\n'])('reopens a summary.json past the limit on text files, with lines ending %j', async (ending) => {
  const transmitter = { lat: 61, lon: 25, frequencyKHz: 252, powerKw: 1 };
  const scenario = parseScenario({ name: 'a\n  }', transmitter, radiusKm: 50, forest: 60, temperature: [-5, 15] });
  const summary = { software: { name: 'forestwave', version: '1' }, scenario, plan: { sites: 'x'.repeat(34e6) } };
  const { content } = await recordFile('summary.json', summary, []);
  expect(await readScenario(memorySource('summary.json', Buffer.from(content.replaceAll('\n', ending))))).toEqual(
    scenario,
  );
});

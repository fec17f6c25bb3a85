import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { schemaFacts } from '../../scripts/release/facts.js';
import { copyInputs } from '../../scripts/release/inputs.js';
import { parseScenario } from '../../src/node.js';
import { expectStillHolds, recorded } from '../support/release.js';
import { ROOT, scratchFolder } from '../support/tools.js';

const folder = copyInputs(scratchFolder());
const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), 'utf8'));
const { schema, parsed } = recorded('scenario');

describe('the scenarios of 0.1.0', () => {
  it('keep every key, type, named value and default in the schema', () => {
    expectStillHolds(schemaFacts(readJson(ROOT, 'scenario.schema.json')), schema);
  });

  it.each(Object.keys(parsed))('are read as they were: %s', (name) => {
    expect(parseScenario(readJson(folder, `${name}.json`))).toMatchObject(parsed[name]);
  });
});

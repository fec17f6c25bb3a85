import { describe, it } from 'vitest';
import { commandFacts, flagFacts, serveFacts } from '../../../scripts/release/commands.js';
import { copyInputs } from '../../../scripts/release/inputs.js';
import { expectStillHolds, recorded } from '../../support/release.js';
import { ROOT, scratchFolder } from '../../support/tools.js';

const folder = copyInputs(scratchFolder());
const commands = recorded('commands');

describe('the command line of 0.1.0', () => {
  it('keeps every command, argument and flag', async () => {
    expectStillHolds(await flagFacts(ROOT), recorded('flags'));
  });

  it.each(Object.keys(commands))('keeps the keys, files and columns of: %s', async (command) => {
    expectStillHolds(await commandFacts(ROOT, folder, command), commands[command]);
  });

  it('keeps the routes of serve', async () => {
    expectStillHolds(await serveFacts(ROOT, folder), recorded('routes'));
  });
});

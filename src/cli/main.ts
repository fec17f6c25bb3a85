import { type Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError, messageOf } from '../base/errors.js';
import { ForestwaveCommand } from './flags/parser.js';
import { flagOfKey } from './flags/scenario-flags.js';

const EXIT = { failure: 1, badInput: 2, interrupted: 130 };
const HELP_ORDER = ['predict', 'serve', 'fetch', 'inspect', 'path', 'impedance', 'calibrate'];

const program = new ForestwaveCommand('forestwave')
  .description('Long- and medium-wave ground-wave coverage over forest, season by season.')
  .version(version)
  .exitOverride()
  .addHelpText('after', '\nExample:\n  forestwave predict --sample --out out');

// A command's file holds its flags only, and loads the work when run, so that start-up stays short.
const commands = import.meta.glob<{ register(program: Command): void }>('./*/command.ts', { eager: true });
const rank = (file: string): number => HELP_ORDER.findIndex((name) => file.startsWith(`./${name}/`)) >>> 0;
for (const file of Object.keys(commands).sort((a, b) => rank(a) - rank(b))) commands[file].register(program);

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (error instanceof Error && error.name === 'AbortError') {
    console.error('Stopped.');
    return EXIT.interrupted;
  }
  if (error instanceof InputError) {
    const flag =
      error.key &&
      flagOfKey(
        error.key,
        program.commands.find((command) => command.name() === program.args[0]),
      );
    console.error(`error: ${flag && !error.message.includes(flag) ? `${flag}: ` : ''}${error.message}`);
    return EXIT.badInput;
  }
  console.error(process.env.FORESTWAVE_DEBUG ? error : `error: ${messageOf(error)}`);
  return EXIT.failure;
}

// A reader that closes the pipe early, as `head` does, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error) => {
  process.exitCode = report(error);
});

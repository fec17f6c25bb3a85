import { type Command, InvalidArgumentError } from 'commander';

const MAX_PORT = 65_535;

function portArgument(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a whole number up to ${MAX_PORT}, or 0 for any free port.`);
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('open the map application, on this computer only')
    .argument('[scenario.json]', 'a scenario to open, with its files (default: the sample)')
    .option('--port <number>', 'the port; 0 for any free one (default: 8252, or the next that is free)', portArgument)
    .option('--base-url <url>', 'a mirror for "Get detailed data for here", as for fetch')
    .option('--cache-dir <folder>', "where to keep what that downloads (default: the user's cache folder)")
    .option('--no-open', 'do not open a browser')
    .option('--json', 'print the address as JSON')
    .addHelpText('after', '\nExamples:\n  forestwave serve\n  forestwave serve lahti/scenario.json --port 8080')
    .action(async (file, options) => (await import('./run.js')).runServe(file, options));
}

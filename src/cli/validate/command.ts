import { type Command, Option } from 'commander';

const HELP = `
The exit status is 1 when a result leaves its tolerance.

Example:
  forestwave validate --out validation`;

export function register(program: Command): void {
  const curve = new Option('--canopy-curve <curve>', 'hold as-printed or a CSV file against the paper instead');
  program
    .command('validate')
    .description('recompute published and reference values, and print each beside its source')
    .option('--out <folder>', 'write validation.md and its figures')
    // The page's words are about the default curve.
    .addOption(curve.conflicts('out'))
    .option('--json', 'print one JSON document')
    .addHelpText('after', HELP)
    .action(async (options) => (await import('./run.js')).runValidate(options));
}

import type { Command } from 'commander';
import { numberArgument, THREADS_HELP } from '../flags/arguments.js';

const EXAMPLE = `
Example:
  forestwave compare a/summary.json b/summary.json --out change

To make those two:
  forestwave predict --sample --power-kw 50 --out a
  forestwave predict --sample --power-kw 200 --out b`;

export function register(program: Command): void {
  program
    .command('compare')
    .description('map the difference between two options, and count who gains and loses service')
    .argument('<A.json>', 'a scenario file, or an earlier summary.json')
    .argument('<B.json>', 'the option to set against it')
    .option('--out <folder>', 'where to write', 'out')
    .option('--json', 'print the comparison as JSON')
    .option('--threads <number>', THREADS_HELP, numberArgument)
    .addHelpText('after', EXAMPLE)
    .action(async (fileA, fileB, options) => (await import('./run.js')).runCompare(fileA, fileB, options));
}

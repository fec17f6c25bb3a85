import type { Command } from 'commander';
import { numberArgument } from '../flags/arguments.js';
import { addPatchFlags } from '../flags/scenario-flags.js';

export function register(program: Command): void {
  addPatchFlags(program.command('impedance'))
    .description('give the surface impedance of full forest')
    .option('--basal-area <number>', 'm²/ha (default: 22.7)', numberArgument)
    .addHelpText(
      'after',
      '\nExample:\n  forestwave impedance --frequency-khz 350 --temperature 15 --conductivity 0.025 --permittivity 20',
    )
    .action(async (options) => (await import('./run.js')).impedanceCommand(options));
}

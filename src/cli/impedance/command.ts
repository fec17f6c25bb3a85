import type { Command } from 'commander';
import { numberArgument } from '../flags/arguments.js';

export function register(program: Command): void {
  program
    .command('impedance')
    .description('give the surface impedance of full forest')
    .requiredOption('--frequency-khz <number>', '10 to 3000', numberArgument)
    .requiredOption('--temperature <number>', 'of the air, in °C', numberArgument)
    .option('--canopy-height <number>', 'metres (default: 15)', numberArgument)
    .option('--conductivity <value>', 'S/m, a value with its unit such as 8mS/m, or a ground type', 'land')
    .option('--permittivity <number>', "of the ground (default: the ground type's, or 15)", numberArgument)
    .option('--canopy-curve <curve>', 'path-fit (default), as-printed or a CSV file')
    .option('--canopy-permittivity <number>', '(default: 1.2)', numberArgument)
    .option('--basal-area <number>', 'm²/ha (default: 22.7)', numberArgument)
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      '\nExample:\n  forestwave impedance --frequency-khz 350 --temperature 15 --conductivity 0.025 --permittivity 20',
    )
    .action(async (options) => (await import('./run.js')).impedanceCommand(options));
}

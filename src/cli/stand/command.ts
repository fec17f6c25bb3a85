import type { Command } from 'commander';
import { numberArgument } from '../flags/arguments.js';

const EXAMPLES = `
Give the basal area, or any two of it, the trunk diameter and the spacing.

Examples:
  forestwave stand --basal-area 30 --frequency-khz 252 --temperature 15
  forestwave stand --trunk-diameter-m 0.25 --spacing-m 4 --canopy-height 20 --frequency-khz 549 --temperature -5`;

export function register(program: Command): void {
  program
    .command('stand')
    .description("from a stand's measures to one tree's circuit, and the layer's permittivity and impedance")
    .requiredOption('--frequency-khz <number>', '10 to 3000', numberArgument)
    .requiredOption('--temperature <number>', 'of the air, in °C', numberArgument)
    .option('--basal-area <number>', 'm²/ha', numberArgument)
    .option('--trunk-diameter-m <number>', 'the mean diameter of a trunk', numberArgument)
    .option('--spacing-m <number>', 'the mean distance between trees', numberArgument)
    .option('--canopy-height <number>', 'metres (default: 15)', numberArgument)
    .option('--crown-diameter-m <number>', '(default: the crowns cover the ground)', numberArgument)
    .option('--crown-base-m <number>', "the crowns' underside (default: 0.8 of the height)", numberArgument)
    .option('--conductivity <ground>', 'of the ground: S/m, 8mS/m or a ground type', 'land')
    .option('--permittivity <number>', "of the ground (default: the ground type's, or 15)", numberArgument)
    .option('--canopy-curve <curve>', 'path-fit, as-printed or a CSV file', 'path-fit')
    .option('--canopy-permittivity <number>', '(default: 1.2)', numberArgument)
    .option('--json', 'print one JSON document')
    .addHelpText('after', EXAMPLES)
    .action(async (options) => (await import('./run.js')).runStand(options));
}

import type { Command } from 'commander';
import { numberArgument } from '../flags/arguments.js';
import { addPatchFlags } from '../flags/scenario-flags.js';

const EXAMPLES = `
Give the basal area, or any two of it, the trunk diameter and the spacing.

Examples:
  forestwave stand --basal-area 30 --frequency-khz 252 --temperature 15
  forestwave stand --trunk-diameter-m 0.25 --spacing-m 4 --canopy-height 20 --frequency-khz 549 --temperature -5`;

export function register(program: Command): void {
  addPatchFlags(program.command('stand'))
    .description("from a stand's measures to one tree's circuit, and the layer's permittivity and impedance")
    .option('--basal-area <number>', 'm²/ha', numberArgument)
    .option('--trunk-diameter-m <number>', 'the mean diameter of a trunk', numberArgument)
    .option('--spacing-m <number>', 'the mean distance between trees', numberArgument)
    .option('--crown-diameter-m <number>', '(default: the crowns cover the ground)', numberArgument)
    .option('--crown-base-m <number>', "the crowns' underside (default: 0.8 of the height)", numberArgument)
    .addHelpText('after', EXAMPLES)
    .action(async (options) => (await import('./run.js')).runStand(options));
}

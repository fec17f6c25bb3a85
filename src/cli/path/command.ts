import type { Command } from 'commander';
import { FROST_CONSTANT_SETTINGS } from '../../settings/frost.js';
import { numberArgument } from '../flags/arguments.js';
import { addFlags } from '../flags/scenario-flags.js';

const HELP = `
The file's columns are length_km, conductivity_s_per_m and permittivity, and optionally
forest_percent, canopy_height_m, temperature_c and frost_depth_m.
Each row is a section, from the transmitter outwards.

Example:
  forestwave path sections.csv --frequency-khz 252 --at-km 1,10,100 --power-kw 200`;

export function register(program: Command): void {
  const command = program
    .command('path')
    .description('solve one path of uniform sections')
    .argument('<sections.csv>', 'the sections of the path')
    .requiredOption('--frequency-khz <number>', '10 to 3000', numberArgument)
    .option('--at-km <list>', "distances, such as 1,10,100 (default: round distances and each section's end)", (text) =>
      text.split(',').map(numberArgument),
    )
    .option('--power-kw <number>', 'effective monopole radiated power (default: 1)', numberArgument)
    .option('--cmf-v <number>', 'cymomotive force, in place of the power', numberArgument)
    .option('--basal-area <number>', 'm²/ha (default: 22.7)', numberArgument)
    .option('--frost', 'insist on the column frost_depth_m, which acts with or without this')
    .option('--elevation <profile.csv>', 'a table of distance_km and elevation_m, with straight lines between its rows')
    .option('--json', 'print JSON');
  addFlags(command, ...Object.keys(FROST_CONSTANT_SETTINGS));
  addFlags(command, 'canopyCurve', 'canopyPermittivity', 'receiver', 'method', 'noForest', 'refractivity')
    .addHelpText('after', HELP)
    .action(async (file, options) => (await import('./run.js')).pathCommand(file, options));
}

import type { Command } from 'commander';
import { numberArgument, positionArgument } from '../flags/arguments.js';
import { addFlags } from '../flags/scenario-flags.js';

const HELP = `
Example:
  forestwave skywave --from 40,-100 --to 44.43,-93.55 --frequency-khz 1000 --power-kw 5 --tower-height-deg 120`;

const KEYS = ['skyWave', 'sunspotNumber', 'hoursAfterSunset', 'hoursAfterSunrise', 'timeUtc'];
const ANTENNA_KEYS = ['antenna', 'towerHeightDeg', 'topLoadingDeg'].map((key) => `transmitter.${key}`);

export function register(program: Command): void {
  const command = program
    .command('skywave')
    .description('predict the night sky wave along one path')
    .requiredOption('--from <lat,lon>', 'the transmitter', positionArgument)
    .requiredOption('--to <lat,lon>', 'the receiver', positionArgument)
    .requiredOption('--frequency-khz <number>', '150 to 1705', numberArgument)
    .option('--power-kw <number>', 'effective monopole radiated power (default: 1)', numberArgument)
    .option('--cmf-v <number>', 'cymomotive force, in place of the power', numberArgument)
    .option('--along-ray', 'take the power as that along the departure angle, and apply no pattern')
    .option('--json', 'print JSON');
  addFlags(command, ...ANTENNA_KEYS, ...KEYS)
    .addHelpText('after', HELP)
    .action(async (options) => (await import('./run.js')).skyWaveCommand(options));
}

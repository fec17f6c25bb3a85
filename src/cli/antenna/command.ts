import { type Command, InvalidArgumentError } from 'commander';
import { numberArgument } from '../flags/arguments.js';

const HELP = `
The file is a CSV of azimuth_deg, relative_field; a SPLAT! .az file; or a CSV of towers with
field_ratio, phase_deg, spacing_deg, orientation_deg.

Example:
  forestwave antenna towers.csv --power-kw 5 --antenna-pattern standard --out pattern.svg`;

function svgArgument(text: string): string {
  if (/\.svg$/i.test(text)) return text;
  throw new InvalidArgumentError('The plot is an SVG file. Give a name that ends in .svg.');
}

export function register(program: Command): void {
  program
    .command('antenna')
    .description("print an antenna's pattern, and draw it")
    .argument('<file>', 'an azimuth table, a SPLAT! .az file or a tower table')
    .option('--power-kw <number>', "at a relative field of 1, or an array's RMS (default: 1)", numberArgument)
    .option('--cmf-v <number>', 'the same as a cymomotive force, or mV/m at 1 km', numberArgument)
    .option('--antenna-rotation-deg <number>', 'turn the pattern clockwise', numberArgument)
    .option('--antenna-pattern <kind>', "a tower array's theoretical (default) or standard pattern")
    .option('--antenna-input-power-kw <number>', 'the power fed to an array, for the standard pattern', numberArgument)
    .option('--at-deg <list>', 'the azimuths to print (default: every 10°)', (text) =>
      text.split(',').map(numberArgument),
    )
    .option('--out <file.svg>', 'draw the polar plot', svgArgument)
    .option('--json', 'print JSON')
    .addHelpText('after', HELP)
    .action(async (file, options) => (await import('./run.js')).runAntenna(file, options));
}

import type { Command } from 'commander';
import { addLayerFlags, addSiteFlags, terrainSampleOption } from '../flags/scenario-flags.js';

export function register(program: Command): void {
  const command = program
    .command('inspect')
    .description('show what layers hold at a point, and how each file was understood')
    .argument('[scenario]', 'a scenario file: its layers, at its transmitter unless --lat and --lon are given')
    .option('--sample', 'inspect the built-in sample scenario')
    .addOption(terrainSampleOption())
    .option('--json', 'print one JSON document');
  addLayerFlags(addSiteFlags(command))
    .addHelpText(
      'after',
      '\nExample:\n  forestwave inspect --lat 60.98 --lon 25.64 --forest cover.tif --temperature normals/',
    )
    .action(async (file: string | undefined, options) => (await import('./run.js')).runInspect(file, options));
}

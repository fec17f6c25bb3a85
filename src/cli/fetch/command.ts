import { type Command, InvalidArgumentError } from 'commander';
import { numberArgument } from '../flags/arguments.js';
import { addSiteFlags } from '../flags/scenario-flags.js';

const HELP = `
Reads ESA WorldCover (land cover), CHELSA (monthly temperature) and elevation around the site, and writes
land-cover.tif, temperature.tif, elevation.tif, ATTRIBUTION.txt and a scenario.json that uses them.
It goes through the proxy in HTTPS_PROXY or HTTP_PROXY, but for the hosts in NO_PROXY.
If it is interrupted, run it again: it resumes from the cache.

Example:
  forestwave fetch --lat 60.98 --lon 25.64 --radius-km 300 --frequency-khz 252 --power-kw 200 --out lahti
  forestwave predict lahti/scenario.json --out lahti/maps`;

function within(least: number, most: number, whole = false): (text: string) => number {
  return (text) => {
    const value = numberArgument(text);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
}

export function register(program: Command): void {
  addSiteFlags(program.command('fetch').description('download open forest, temperature and elevation data for a site'))
    .requiredOption('--radius-km <number>', 'how far around the site, up to 2000', numberArgument)
    .requiredOption('--out <folder>', 'where to write the layers and the scenario')
    .option('--frequency-khz <number>', 'for the scenario', numberArgument, 252)
    .option('--power-kw <number>', 'for the scenario', numberArgument, 100)
    .option('--resolution-m <number>', 'of the land cover, from 10 (default: from the radius)', numberArgument)
    .option('--no-elevation', 'leave terrain out')
    .option('--base-url <url>', 'a mirror that has the data sets under their usual paths')
    .option('--cache-dir <folder>', "where to keep what is downloaded (default: the user's cache folder)")
    .option('--no-cache', 'neither read nor write the cache')
    .option('--timeout-s <number>', 'the longest silence from the server', within(0.1, 300), 30)
    .option('--retries <number>', 'how often to repeat a failed request', within(0, 100, true), 5)
    .option('--force', 'replace files in the folder even if you have edited them')
    .option('--json', 'print the summary as JSON')
    .addHelpText('after', HELP)
    .action(async (options, command: Command) => {
      const defaulted = (name: string): boolean => command.getOptionValueSource(name) === 'default';
      await (await import('./run.js')).runFetch(options, defaulted);
    });
}

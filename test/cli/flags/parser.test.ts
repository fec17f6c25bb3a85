import { describe, expect, it } from 'vitest';
import { register as registerFetch } from '../../../src/cli/fetch/command.js';
import { ForestwaveCommand } from '../../../src/cli/flags/parser.js';
import { scenarioFromFlags } from '../../../src/cli/flags/scenario-from-flags.js';
import { register as registerPath } from '../../../src/cli/path/command.js';
import { register as registerPredict } from '../../../src/cli/predict/command.js';
import { parseScenario } from '../../../src/scenario/parse.js';

function commandOf(name) {
  const program = new ForestwaveCommand().exitOverride();
  for (const register of [registerPredict, registerPath, registerFetch]) register(program);
  return program.commands.find((command) => command.name() === name).action(() => {});
}

/** `_` stands for a space inside a word. */
function parse(line) {
  const [name, ...words] = line.split(' ').map((word) => word.replaceAll('_', ' '));
  const command = commandOf(name).parse(words, { from: 'user' });
  return { ...command.opts(), file: command.args[0] };
}

describe('flags', () => {
  it.each([
    [`predict --lat 60°58'48"N --lon 84d23mW`, { lat: 60.98, lon: -84.3833333 }],
    ['predict --outputs report s.json', { outputs: ['report'], file: 's.json' }],
    ['predict --outputs report kmz s.json --json', { outputs: ['report', 'kmz'], file: 's.json', json: true }],
    ['predict --outputs report_kmz', { outputs: ['report', 'kmz'] }],
    ['predict --outputs=report, kmz', { outputs: ['report', 'kmz'] }],
    ['predict --outputs report LICENSE', { outputs: ['report'], file: 'LICENSE' }],
    ['predict --levels itu_0.5_mV/m_54', { levels: ['itu', '0.5 mV/m', 54] }],
    ['predict --levels -10 0.5mV/m 2 mV/m', { levels: [-10, '0.5mV/m', '2 mV/m'] }],
    ['predict --periods 1 7', { periods: '1,7' }],
    ['predict --periods Dry_season,Nov_-_Feb', { periods: 'Dry season,Nov - Feb' }],
    ['predict --periods Nov_to_Feb,_2020-07-01_12:00', { periods: 'Nov to Feb, 2020-07-01 12:00' }],
    ['predict --place São José, BR s.json', { place: 'São José, BR', file: 's.json' }],
    ['predict --frost-depth-m 0.8 0 --lake-ice-m 0.5_m_0', { frostDepthM: '0.8,0', lakeIceM: '0.5 m,0' }],
    ['predict --name --levels s.json', { name: '--levels', file: 's.json' }],
    ['path --frequency-khz 252 --at-km 1,10 s.csv', { atKm: [1, 10], file: 's.csv' }],
    ['path --frequency-khz 252 --at-km 1 10 s.csv', { atKm: [1, 10], file: 's.csv' }],
  ])('read %s', (line, expected) => {
    expect(parse(line)).toMatchObject(expected);
  });

  it.each([
    ['predict --freq 252', /Did you mean --frequency-khz\?/],
    ['predict --khz 252', /Did you mean --frequency-khz\?/],
    ['predict --power=5', /Did you mean --power-kw\?/],
    ['predict --forest-legnd x', /Did you mean --forest-legend\?/],
    ['predict --zzzzzz', /See --help/],
    ['path s.csv --freq 252', /Did you mean --frequency-khz\?/],
    ['fetch --lat 60', /--lon.* and --out are missing/],
  ])('refuse %s', (line, message) => {
    expect(() => parse(line)).toThrow(message);
  });

  it('are named at once where a scenario lacks them', async () => {
    await expect(scenarioFromFlags(undefined, { lat: 60 })).rejects.toThrow(
      /^--lon, --frequency-khz(,| and) --power-kw/,
    );
    expect(() => parseScenario({ transmitter: { lat: 60 } })).toThrow(/"transmitter.lon".*"transmitter.frequencyKHz"/);
  });

  it('are marked in the help where required', () => {
    const help = (name) => commandOf(name).configureHelp({ helpWidth: 999 }).helpInformation();
    for (const name of ['predict', 'path']) expect(help(name)).toMatch(/--frequency-khz .*\(required\)/);
    expect(help('predict')).not.toMatch(/--conductivity .*\(required\)/);
  });

  it('take temperatures with spaces', async () => {
    expect((await scenarioFromFlags(undefined, { sample: true, temperature: ['-5 15'] })).temperature).toEqual([
      -5, 15,
    ]);
  });
});

import { type Command, InvalidArgumentError, Option } from 'commander';
import { LAYER_KEYS, MAP_OUTPUTS, PLAN_OUTPUTS } from '../../scenario/keys.js';

/** A flag that sets a scenario key. */
export interface ScenarioFlag {
  /** Dotted, as in `transmitter.lat`. */
  key: string;
  flag: string;
  /** How help shows the value; `<number>` and `<list>` are parsed as such. Empty for a switch. */
  value: string;
  /** Absent for the flags that help describes as a family. */
  help?: string;
  group?: string;
}

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The number that text spells with a decimal point, if it does. */
export function plainNumber(text: string): number | undefined {
  const ascii = text.trim().replaceAll('−', '-');
  return DECIMAL.test(ascii) && Number.isFinite(Number(ascii)) ? Number(ascii) : undefined;
}

export function numberArgument(text: string): number {
  const value = plainNumber(text);
  if (value !== undefined) return value;
  throw new InvalidArgumentError(`Give a plain number${text.includes(',') ? ', with a point for decimals' : ''}.`);
}

function listArgument(text: string, earlier: (string | number)[] = []): (string | number)[] {
  return [...earlier, ...text.split(',').map((item) => plainNumber(item) ?? item.trim())];
}

const kebab = (key: string): string => key.replace(/[A-Z]+/g, (capitals) => `-${capitals.toLowerCase()}`);

type Row = [key: string, value: string, help: string, flag?: string];
const group = (name: string, rows: Row[]): ScenarioFlag[] =>
  rows.map(([key, value, help, flag]) => {
    const words = kebab(key.replace(/^(transmitter|stand)\./, '')).replace('.', '-');
    return { key, value, help, flag: flag ?? `--${words}`, group: `${name}:` };
  });

const SITE = group('Transmitter', [
  ['transmitter.lat', '<number>', 'degrees north'],
  ['transmitter.lon', '<number>', 'degrees east'],
]);

const TRANSMITTER = group('Transmitter', [
  ['transmitter.frequencyKHz', '<number>', '10 to 3000'],
  ['transmitter.powerKw', '<number>', 'effective monopole radiated power'],
  ['transmitter.cmfV', '<number>', 'cymomotive force, in place of the power'],
  ['radiusKm', '<number>', 'how far to predict, up to 2000'],
  ['transmitter.name', '<text>', 'its name on maps and reports'],
  ['transmitter.antenna', '<file>', 'an azimuth table, a SPLAT! .az file or a tower table'],
  ['transmitter.antenna.rotationDeg', '<number>', 'turn the pattern clockwise'],
  ['transmitter.antenna.pattern', '<kind>', "a tower array's theoretical (default) or standard pattern"],
  ['transmitter.antenna.inputPowerKw', '<number>', "the power fed to an array, for the standard pattern's Q"],
]);

const LAYERS = group('Layers', [
  ['forest', '<files...>', 'rasters, a folder of tiles, polygons, or a percentage'],
  ['forest.legend', '<legend>', 'percent, fraction, worldcover, corine, nlcd, modis, … or a file'],
  ['temperature', '<files...>', 'files whose bands are the periods, or °C values such as -5,15'],
  ['temperature.periods', '<periods>', 'keep only these, such as 1,7', '--periods'],
  ['temperature.monthlyMeans', '', 'average hourly or daily steps by month', '--monthly-means'],
  ['canopyHeight', '<files...>', 'a raster, or metres (default: 15)'],
  ['basalArea', '<files...>', 'a raster, or m²/ha (default: 22.7)'],
  ['conductivity', '<files...>', 'a raster, polygons, S/m, 8mS/m or a ground type (default: land)'],
  ['permittivity', '<number>', "of the ground (default: the ground type's, or 15)"],
  ['water', '<files...>', 'builtin (default), none, a raster or polygons'],
  ['seaType', '<type>', 'sea (default), or brackish-sea for the Baltic'],
  ['canopyCurve', '<curve>', 'path-fit (default), as-printed or a CSV file'],
]);

const FILE_OPTIONS: ScenarioFlag[] = LAYER_KEYS.flatMap((layer) =>
  ['band', 'variable', 'crs', layer === 'water' ? 'legend' : 'unit']
    .filter((option) => `${layer}.${option}` !== 'forest.unit')
    .map((option) => ({ key: `${layer}.${option}`, flag: `--${kebab(layer)}-${option}`, value: '<value>' })),
);

const FILE_OPTIONS_HELP = `
Where a file needs explaining, add -band, -variable, -crs or -unit to its layer's flag:
  --forest-band 9   --temperature-variable t2m   --forest-crs EPSG:3067   --conductivity-unit mS/m`;

const MODEL = group('Model', [
  ['temperatureOffsetC', '<number>', 'add this to every temperature'],
  ['dailyRangeC', '<number>', 'also map night and day, this many °C apart'],
  ['temperatureMin', '<files...>', 'night temperatures, in place of a daily range'],
  ['temperatureMax', '<files...>', 'day temperatures'],
  ['stand.trunkDiameterM', '<number>', 'with --spacing-m, in place of the basal area'],
  ['stand.spacingM', '<number>', 'the mean distance between trees'],
  ['conductivityScale', '<number>', 'multiply the conductivity of all land'],
  ['canopyPermittivity', '<number>', '(default: 1.2)'],
  ['receiver', '<kind>', 'open (default), whip under the canopy, or loop'],
  ['method', '<method>', 'full-wave (default) or millington'],
  ['noForest', '', 'predict over bare ground'],
  ['refractivity', '<number>', 'surface refractivity in N-units (default: 315)'],
]);

const OUTPUT = group('Planning and output', [
  ['levels', '<list>', 'service levels: itu, fcc, dBµV/m or 0.5mV/m (default: itu,fcc)'],
  ['population', '<files...>', 'a raster of people per pixel'],
  ['sites', '<file>', 'a CSV of receiving sites: name, lat, lon'],
  ['protection', '<rule>', 'fcc (default) or ge75, against other transmitters'],
  ['outputs', '<list>', `also write any of: ${[...MAP_OUTPUTS, ...PLAN_OUTPUTS].join(', ')}`],
  ['crs', '<code>', 'of the maps (default: EPSG:4326)'],
  ['pixelM', '<number>', 'the side of a map pixel (default: from the radius)'],
  ['radials', '<number>', '(default: from the data)'],
  ['stepM', '<number>', 'the step along a radial (default: from the frequency and data)'],
]);

/** A key comes before the keys inside it. */
export const SCENARIO_FLAGS: readonly ScenarioFlag[] = [
  ...SITE,
  ...TRANSMITTER,
  ...LAYERS,
  ...MODEL,
  ...OUTPUT,
  ...FILE_OPTIONS,
];

/** The name under which commander stores a flag's value. */
export function attributeOf(flag: string): string {
  return flag.slice(2).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** The flag that sets a key, or the key that holds it; a command's own options are keyed by their name, with or without its unit. */
export function flagOfKey(key: string, command?: Command): string | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/(c|m|m2perha)$/, '');
  const own = command?.options.find((option) => plain(option.attributeName()) === plain(key));
  if (own) return own.long;
  const outer = key.replace(/\.?[^.]*$/, '');
  return SCENARIO_FLAGS.find((flag) => flag.key === key)?.flag ?? (outer ? flagOfKey(outer) : undefined);
}

function addFlags(command: Command, flags: readonly ScenarioFlag[]): Command {
  for (const { flag, value, help, group } of flags) {
    const option = new Option(`${flag} ${value}`.trim(), help).hideHelp(!help);
    // --no-forest is a switch of its own, which leaves --forest its water.
    option.negate = false;
    if (group) option.helpGroup(group);
    if (value === '<number>') option.argParser(numberArgument);
    if (value === '<list>') option.argParser(listArgument);
    command.addOption(option);
  }
  return command;
}

export function addSiteFlags(command: Command): Command {
  return addFlags(
    command,
    SITE.map((flag) => ({ ...flag, group: undefined })),
  );
}

export function addLayerFlags(command: Command): Command {
  return addFlags(command, [...LAYERS, ...FILE_OPTIONS]).addHelpText('after', FILE_OPTIONS_HELP);
}

export function addScenarioFlags(command: Command): Command {
  command.option('--sample', 'start from the built-in sample scenario');
  return addFlags(command, SCENARIO_FLAGS).addHelpText('after', FILE_OPTIONS_HELP);
}

import { type Command, Option } from 'commander';
import { InputError } from '../../base/errors.js';
import { defaultText, flagSpelling, flattened, kindOf, SECTIONS, type Setting } from '../../base/setting.js';
import { uncapitalised } from '../../base/words.js';
import { isLayerKey } from '../../layers/all.js';
import { SCENARIO_KEYS } from '../../scenario/schema.js';
import { DEPTH_KEYS } from '../../settings/frost.js';
import { conductivityQuestion } from '../../settings/questions.js';
import { printWarnings } from '../terminal.js';
import { angleArgument, listArgument, numberArgument } from './arguments.js';
import { missingMessage } from './required.js';

/** A flag that sets a scenario key. */
interface ScenarioFlag {
  /** Dotted, as in `transmitter.lat`. */
  key: string;
  flag: string;
  setting: Setting;
  section: string;
  /** Whether it is a layer's option, which help describes as a family. */
  hidden: boolean;
}

const REQUIRED_HELP = '\nA scenario file or --sample may stand in for any flag marked (required).';
const FILE_OPTIONS_HELP = `
Where a file needs explaining, add -band, -variable, -crs, -unit or -nodata to its layer's flag:
  --forest-band 9   --temperature-variable t2m   --forest-crs EPSG:3067   --conductivity-unit mS/m`;

/** Section by section. A key comes before the keys inside it. */
export const SCENARIO_FLAGS: readonly ScenarioFlag[] = SECTIONS.flatMap((section) =>
  Object.entries(SCENARIO_KEYS)
    .filter(([, top]) => 'section' in top && top.section === section && (top as Setting).flag !== false)
    .flatMap(([name, top]) =>
      flattened({ [name]: top }).flatMap(([key, setting]) => {
        if (setting.flag === false || kindOf(setting) === 'object') return [];
        const hidden = isLayerKey(name) && key !== name && !setting.flag;
        return { key, flag: setting.flag ?? flagSpelling(key), setting, section, hidden };
      }),
    ),
);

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

function helpOf(key: string, setting: Setting): string {
  const { about, choices } = setting;
  const spellsUnit = /(KHz|Kw|Km|Deg|[VMC]|lat|lon|Scale)$/.test(key);
  const unit = spellsUnit ? undefined : setting.unit;
  const otherwise = defaultText(setting);
  const notes = [unit, choices && Object.keys(choices).join(', '), otherwise && `default: ${otherwise}`].filter(
    Boolean,
  );
  return uncapitalised(about).replace(/\.$/, '') + (notes.length ? ` (${notes.join('; ')})` : '');
}

/** Keys that a scenario must have, unless it has another in their place. */
const ALTERNATIVES: Record<string, string | undefined> = {
  'transmitter.lat': 'transmitter.place',
  'transmitter.lon': 'transmitter.place',
  'transmitter.powerKw': 'transmitter.cmfV',
};

/** Whether every scenario must have a flag's key, or its alternative. */
function isRequired({ key, setting }: ScenarioFlag): boolean {
  if (ALTERNATIVES[key]) return true;
  const isOuter = /^(?:transmitter\.)?\w+$/.test(key);
  return isOuter && !setting.otherwise && !setting.schema.safeParse(undefined, { jitless: true }).success;
}

function requiredHelp({ key, setting }: ScenarioFlag): string {
  const other = ALTERNATIVES[key];
  return helpOf(key, { ...setting, otherwise: undefined }) + (other ? `; or give ${flagSpelling(other)}` : '');
}

/** Names at once all the required flags whose keys a scenario lacks. */
export function refuseMissingKeys(draft: object): void {
  const lacks = (key: string): boolean =>
    key.split('.').reduce<unknown>((outer, step) => (outer as Record<string, unknown>)?.[step], draft) === undefined;
  const missing = SCENARIO_FLAGS.filter(
    (flag) => lacks(flag.key) && isRequired(flag) && lacks(ALTERNATIVES[flag.key] ?? flag.key),
  );
  const lines = missing.map((each) => ({ flag: each.flag, about: requiredHelp(each) }));
  // One alone is left to the scenario's own check.
  if (lines.length > 1) throw new InputError(missingMessage(lines), missing[0].key);
}

function optionOf({ key, flag, setting, hidden }: ScenarioFlag): Option {
  const kind = kindOf(setting);
  const option = (value: string): Option => new Option(flag + value, helpOf(key, setting)).hideHelp(hidden);
  if (isLayerKey(key)) return option(' <files...>');
  if (flag === '--lat') return option(' <degrees>').argParser(angleArgument('lat'));
  if (flag === '--lon') return option(' <degrees>').argParser(angleArgument('lon'));
  if (kind === 'number') return option(' <number>').argParser(numberArgument);
  if (kind === 'array') return option(' <list>').argParser(listArgument);
  if (key.endsWith('.periods') || Object.values<string>(DEPTH_KEYS).includes(key)) return option(' <list>');
  // --no-forest is a switch of its own, which leaves --forest its water.
  if (kind === 'boolean') return Object.assign(option(''), { negate: false });
  return option(setting.isFile && !setting.choices ? ' <file>' : ' <value>');
}

/** Gives a command the flags of some scenario keys. */
export function addFlags(command: Command, ...keys: string[]): Command {
  for (const flag of SCENARIO_FLAGS) if (keys.includes(flag.key)) command.addOption(optionOf(flag));
  return command;
}

/** The command's action sees only a latitude and a longitude. */
export function addSiteFlags(command: Command): Command {
  return addFlags(command, 'transmitter.place', 'transmitter.lat', 'transmitter.lon').hook('preAction', async () => {
    if (command.opts().place !== undefined) await (await import('./place.js')).placeToPosition(command);
  });
}

export function addLayerFlags(command: Command): Command {
  const keys = SCENARIO_FLAGS.map(({ key }) => key).filter((key) => isLayerKey(key.split('.')[0]));
  return addFlags(command, ...keys, 'knownGroundFile', 'permittivity', 'seaType', 'canopyCurve').addHelpText(
    'after',
    FILE_OPTIONS_HELP,
  );
}

export function terrainSampleOption(): Option {
  return new Option('--terrain-sample', 'take the sample in the Sangre de Cristo range instead').implies({
    sample: true,
  });
}

export function addScenarioFlags(command: Command): Command {
  command.option('--sample', 'start from the built-in sample scenario').addOption(terrainSampleOption());
  for (const flag of SCENARIO_FLAGS) {
    const option = optionOf(flag).helpGroup(`${flag.section}:`);
    if (isRequired(flag)) option.description = `${requiredHelp(flag)} (required)`;
    command.addOption(option);
  }
  return command.addHelpText('after', REQUIRED_HELP).addHelpText('after', FILE_OPTIONS_HELP);
}

/** For the commands that describe one patch of forest. */
export function addPatchFlags(command: Command): Command {
  return addFlags(command, 'permittivity', 'canopyPermittivity')
    .option('--canopy-curve <value>', 'a built-in curve, or a CSV file', 'path-fit')
    .requiredOption('--frequency-khz <number>', '10 to 3000', numberArgument)
    .requiredOption('--temperature <number>', 'of the air, in °C', numberArgument)
    .option('--canopy-height <number>', 'metres (default: 15)', numberArgument)
    .option('--conductivity <value>', 'of the ground: S/m, 8mS/m or a ground type', 'land')
    .option('--json', 'print JSON')
    .hook('preAction', () => {
      const question = conductivityQuestion(command.opts().conductivity);
      if (question) printWarnings([`--conductivity ${question.text} For land, write it with mS/m; for sea, with S/m.`]);
    });
}

import { Command, Help, type Option, type ParseOptionsResult } from 'commander';
import { InputError } from '../../base/errors.js';
import { closest } from '../../base/suggest.js';
import { withListsJoined } from './lists.js';
import { missingMessage } from './required.js';

const SITE_FLAGS = ['--lat', '--lon'];

/** The flags that a mistyped one may stand for: those that it begins or that hold its words, or else the nearest. */
function likelyFlags(typed: string, flags: readonly string[]): string[] {
  const word = typed.replace(/=.*/s, '').replace(/^-+/, '').toLowerCase();
  const begun = flags.filter((flag) => flag.startsWith(`--${word}`));
  const holding = flags.filter((flag) => `${flag}-`.includes(`-${word}-`));
  // --frequncy is near the start of --frequency-khz, and not near the whole.
  const starts = flags.map((flag) => flag.split('-', 2 + word.split('-').length).join('-'));
  const near = closest(word, flags) ?? flags[starts.indexOf(closest(word, starts) ?? '')];
  const likely = [begun, holding, near ? [near] : []].find((found) => found.length) ?? [];
  return word.length > 1 ? likely.slice(0, 3) : [];
}

/** Commander's command, with lists as any shell passes them, and fuller messages about flags. */
export class ForestwaveCommand extends Command {
  override createCommand(name?: string): Command {
    const command = new ForestwaveCommand(name);
    return command.hook('preAction', () => command.refuseMissing());
  }

  override createHelp(): Help {
    const help = super.createHelp();
    help.optionDescription = (option) =>
      Help.prototype.optionDescription.call(help, option) + (option.mandatory ? ' (required)' : '');
    return help;
  }

  override parseOptions(words: string[]): ParseOptionsResult {
    return super.parseOptions(withListsJoined(words, this.options));
  }

  /** Commander calls this. Its own suggestion goes by spelling alone, and takes --freq for --forest. */
  unknownOption(typed: string): never {
    const flags = this.options.filter(({ hidden }) => !hidden).map(({ long }) => long as string);
    const hidden = this.options.filter((option) => option.hidden).map(({ long }) => long as string);
    const exact = hidden.length > 0 && closest(typed, [...flags, ...hidden]);
    const isFileOption = exact && hidden.includes(exact) && typed.length >= exact.length - 2;
    const likely = isFileOption ? [exact] : likelyFlags(typed, [...flags, '--help']);
    const cure = likely.length ? `Did you mean ${likely.join(' or ')}?` : 'See --help for the flags.';
    throw new InputError(`unknown option '${typed}'. ${cure}`);
  }

  /** Commander calls this for the first that is missing, and before it looks for a mistyped one. */
  missingMandatoryOptionValue(): void {
    const mistyped = this.args.find((word) => /^--./.test(word));
    if (mistyped) this.unknownOption(mistyped);
    this.refuseMissing();
  }

  private refuseMissing(): void {
    // A command with no scenario to draw on has only its flags to say where the site is.
    const needsSite = !this.registeredArguments.length && this.getOptionValue('place') === undefined;
    const isNeeded = ({ mandatory, long = '' }: Option): boolean =>
      mandatory || (needsSite && SITE_FLAGS.includes(long));
    const missing = this.options.filter(
      (option) => isNeeded(option) && this.getOptionValue(option.attributeName()) === undefined,
    );
    const lines = missing.map(({ long = '', description }) => ({ flag: long, about: description }));
    if (lines.length) throw new InputError(missingMessage(lines));
  }
}

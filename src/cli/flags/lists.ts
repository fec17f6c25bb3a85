import { statSync } from 'node:fs';
import type { Option } from 'commander';

// PowerShell turns 1,10,100 into three words, or into one word with spaces.

/** A number with any unit, a date or a name; not a flag, nor a path. */
const ITEM =
  /^(?:[-−+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?: ?(?:db|dbu|(?:db)?[muµμ]v\/m))?|\w[\w-]*|(?:db)?[muµμ]v\/m|)$/i;
/** Spaces part two items, except before a unit, a time or the year of a month, and around the `to` of a range. */
const GAP = /(?<! to|[\s,])\s+(?![\s,]|to |db|m\b|[muµμ]v\/m|°|\d\d:|(?<=[a-z]{3} )\d{4}\b)/gi;

/** A flag says that it takes a list by the name of its value: `<list>`, or one with a comma such as `<lat,lon>`. */
const takesList = ({ flags }: Option): boolean => flags.endsWith('<list>');
const takesPair = ({ flags }: Option): boolean => /<\w+,\w+>$/.test(flags);

function isFile(word: string): boolean {
  return statSync(word, { throwIfNoEntry: false })?.isDirectory() === false;
}

const continuesList = (word: string): boolean =>
  word.length < 200 && word.split(',').every((item) => ITEM.test(item)) && !isFile(word);

/** As in `--place New York`, with no quotes. */
const continuesName = (word: string): boolean => /^\p{L}[\p{L}\p{M}'’,-]{0,60}\.?$/u.test(word) && !isFile(word);

/** Takes from `rest` the words that belong to a flag's value. */
function wholeValue(option: Option, first: string, rest: string[]): string {
  if (takesPair(option) && /^[-−]?[\d.]+,?$/.test(first) && /^[-−]?[\d.]+$/.test(rest[0] ?? '')) {
    return `${first.replace(',', '')},${rest.shift()}`;
  }
  const isPlace = option.long === '--place';
  if (!isPlace && !takesList(option)) return first;
  const continues = isPlace ? continuesName : continuesList;
  const items = [first];
  while (rest.length && continues(rest[0])) items.push(rest.shift() as string);
  if (isPlace) return items.join(' ');
  // A period's label may have spaces, and only the layer knows its labels.
  if (items.length === 1 && option.long?.endsWith('periods')) return first;
  return items.join(' ').trim().replace(GAP, ',');
}

/** The same words, with each list as one word with commas. A file's name after a list stays a word of its own. */
export function withListsJoined(words: readonly string[], options: readonly Option[]): string[] {
  const joined: string[] = [];
  const rest = [...words];
  while (rest.length && rest[0] !== '--') {
    const word = rest.shift() as string;
    const [, flag = '', attached] = /^(--[^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const option = options.find(({ long, required, variadic }) => long === flag && required && !variadic);
    const first = option && (attached ?? rest.shift());
    if (option && first !== undefined) joined.push(flag, wholeValue(option, first, rest));
    else joined.push(word);
  }
  return [...joined, ...rest];
}

import { InputError, messageOf } from '../../base/errors.js';

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;
const STRING_OR_SLIP = new RegExp(String.raw`${STRING}|\/\/[^\n]*|\/\*[^]*?\*\/|[−\u00a0]`, 'g');
const STRING_OR_LAST_COMMA = new RegExp(String.raw`${STRING}|,(?=\s*[}\]])`, 'g');
const STRUCTURE = new RegExp(String.raw`(${STRING})(\s*:)?|[{}]`, 'g');

const lineAt = (text: string, position: number): number => text.slice(0, position).split('\n').length;

/** Forgives what editors leave in JSON and has one meaning: comments, last commas, − and no-break spaces. */
function tidy(text: string): string {
  const mend = (match: string): string => (match[0] === '"' ? match : match === '−' ? '-' : match.replace(/./g, ' '));
  return text.replace(STRING_OR_SLIP, mend).replace(STRING_OR_LAST_COMMA, mend);
}

/** Catches the two slips that JSON.parse would pass in silence: a repeated key, and `data\forest.tif`. */
function checkStrings(text: string, name: string): void {
  const scopes: Set<string>[] = [];
  for (const { 0: token, 1: string, 2: colon, index } of text.matchAll(STRUCTURE)) {
    const fail = (cause: string): InputError => new InputError(`${name}, line ${lineAt(text, index)}: ${cause}`);
    if (token === '{') scopes.push(new Set());
    else if (token === '}') scopes.pop();
    else if (colon && scopes.at(-1)?.has(string)) throw fail(`${string} is given twice. Keep one.`);
    else if (colon) scopes.at(-1)?.add(string);
    else if (/\\(?![nu/"]).|\\n.*\.\w{2,7}"$/.test(string.replaceAll('\\\\', ''))) {
      throw fail(`${string} has a single backslash. Write paths with / or with \\\\.`);
    }
  }
}

export function parseJson(file: string, text: string): unknown {
  if (!text.trim()) throw new InputError(`${file} is empty. Save it again.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const place = position ? `${file}, line ${lineAt(text, Number(position))}` : file;
    const cause = messageOf(error)
      .replace(/ in JSON at position.*| is not valid JSON$/, '')
      .replace(/\s+/g, ' ');
    const cure = 'Check its brackets, commas and straight quotes, and write decimals with a point.';
    throw new InputError(`${place}: this is not valid JSON (${cause}). ${cure}`);
  }
}

/** For the small files that people type, where slips are likely. */
export function parseTypedJson(file: string, text: string): unknown {
  const tidied = tidy(text.replace(/\r\n?/g, '\n'));
  checkStrings(tidied, file);
  return parseJson(file, tidied);
}

import { InputError, messageOf } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { readDecoded } from './decode.js';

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

/** In some East Asian encodings a letter's second byte is that of a backslash. A Latin word before a path's is not one. */
const SPLIT_LETTER = /(?<![a-z]\P{ASCII}?)\P{ASCII}\\|\P{ASCII}\\(?![a-z\d])/iu;

export async function readTypedJson(source: ByteSource): Promise<unknown> {
  const { text, assumedCodePage } = await readDecoded(source);
  try {
    return parseTypedJson(source.name, text);
  } catch (error) {
    const at = assumedCodePage ? text.replaceAll('\\\\', '//').search(SPLIT_LETTER) : -1;
    if (at < 0) throw error;
    throw new InputError(
      `${source.name}, line ${lineAt(text, at)}: the file's encoding is not UTF-8, and seems to be Shift-JIS, GBK or Big5. Save it again as UTF-8.`,
    );
  }
}

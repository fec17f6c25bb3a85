import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isUrl } from '../../base/files.js';

/** Expands * and ? in a file's name, as Windows shells do not. A pattern that matches nothing stays as it is. */
export function expandWildcards(path: string): string[] {
  const folder = dirname(path);
  const name = basename(path);
  if (!/[*?]/.test(name) || isUrl(path) || existsSync(path) || !existsSync(`${folder}/.`)) return [path];
  const escaped = name.replace(/[.+^${}()|[\]\\]/g, '\\$&');
  const pattern = new RegExp(`^(?!\\.)${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'i');
  const matches = readdirSync(folder).filter((entry) => pattern.test(entry));
  return matches.length ? matches.sort().map((entry) => join(folder, entry)) : [path];
}

import { isRecord } from '../base/records.js';
import { withoutSecrets } from '../base/urls.js';

/** The folders of a path that starts from a drive, a share, the root, home or the folder above. `mS/m` is none. */
const FOLDERS = /(?<=^|[\s"'=(,;]|file:\/\/)(?:[a-z]:|~|\.\.)?[\\/]+(?!\s)(?:[^\\/\n"'=|;]+[\\/]+)+/gi;

/** Text from the user's files, with only the last name of each path in it, and no secret in any URL. */
export function withoutFolders(text: string): string {
  return /[\\/]/.test(text) ? withoutSecrets(text).replace(FOLDERS, '') : text;
}

/** The same for every text in a record of tags or attributes, however deep it lies. */
export function recordWithoutFolders<Value>(record: Readonly<Record<string, Value>>): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, valueWithoutFolders(value) as Value]));
}

function valueWithoutFolders(value: unknown): unknown {
  if (typeof value === 'string') return withoutFolders(value);
  if (Array.isArray(value)) return value.map(valueWithoutFolders);
  return isRecord(value) && !(value instanceof Date) ? recordWithoutFolders(value) : value;
}

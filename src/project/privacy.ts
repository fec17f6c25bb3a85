import { withoutSecrets } from '../base/urls.js';

/** The folders of a path that starts from a drive, a share, the root, home or the folder above. `mS/m` is none. */
const FOLDERS = /(?<=^|[\s"'=(,;]|file:\/\/)(?:[a-z]:|~|\.\.)?[\\/]+(?!\s)(?:[^\\/\n"'=|;]+[\\/]+)+/gi;

/** Text from the user's files, with only the last name of each path in it, and no secret in any URL. */
export function withoutFolders(text: string): string {
  return /[\\/]/.test(text) ? withoutSecrets(text).replace(FOLDERS, '') : text;
}

/** The same for every text in a record of tags or attributes. */
export function recordWithoutFolders<Value>(record: Readonly<Record<string, Value>>): Record<string, Value> {
  const entries = Object.entries(record);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, typeof value === 'string' ? (withoutFolders(value) as Value) : value]),
  );
}

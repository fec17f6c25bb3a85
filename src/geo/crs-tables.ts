import table from './crs-table-data.json' with { type: 'json' };

const plainName = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^d_/, '')
    .replace(/[^a-z0-9+]/g, '');

/** `words` are codes, spans of codes such as `2391-2394`, and datums' names. */
function lists(words: string, key: number | string): boolean {
  if (typeof key === 'string') return words.split(' ').includes(plainName(key));
  return words.split(' ').some((word) => {
    const [first, last = first] = word.split('-').map(Number);
    return key >= first && key <= last;
  });
}

/** PROJ's `towgs84` for a system's EPSG code or a datum's name; undefined where none is needed or known. */
export function datumShift(key: number | string | undefined): string | undefined {
  return key ? Object.entries(table.shifts).find(([, words]) => lists(words, key))?.[0] : undefined;
}

/** Whether an EPSG system uses a projection method that proj4 lacks. */
export function lacksMethod(code: number): boolean {
  return lists(table.lacking, code);
}

/** The PROJ strings of the systems that the EPSG library gets wrong, by code. */
export const CORRECTIONS: Record<number, string | undefined> = table.corrections;

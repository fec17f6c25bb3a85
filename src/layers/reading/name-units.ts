/** A short number before a unit is a pixel's size, as in `chm_50cm`. A year is not. */
const AFTER_NO_SIZE = String.raw`(?<!(?<!\d)\d{1,3}[ _-]?)`;

/** Matches a unit as a word of a file's name or title, though not as its first, which may be a place's `ft`. */
export function unitWord(spellings: string): RegExp {
  return new RegExp(`(?<=[^a-z])${AFTER_NO_SIZE}(?:${spellings})(?![a-z])`);
}

/** The one unit that some names mention; undefined where they mention none, or several. */
export function unitInNames<Unit>(names: string, words: readonly (readonly [RegExp, Unit])[]): Unit | undefined {
  const found = words.filter(([word]) => word.test(names));
  return found.length === 1 ? found[0][1] : undefined;
}

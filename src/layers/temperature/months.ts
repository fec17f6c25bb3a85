export const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

const ENGLISH = 'january february march april may june july august september october november december'.split(' ');
const NUMERALS = 'i ii iii iv v vi vii viii ix x xi xii'.split(' ');
const LANGUAGES = 'de fr es pt it nl sv nb da fi ru pl cs uk ro hu tr et lv lt is sk sl hr bg el id'.split(' ');
/** CMIP's `tas` counts only as a word, since "datasets" and "Tasmania" hold it too. */
const MONTHLY_DATA = /month|chelsa|wc2|tavg|tmean|tmin|tmax|(?<![a-z])tas(?:min|max|adjust)?(?![a-z])/i;

/** Lower case with no accents, so that März, Maerz and marz are one word. */
function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ae', 'a').replaceAll('ł', 'l');
}

function wordsOf(name: string): string[] {
  return plain(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')).match(/\p{L}+/gu) ?? [];
}

/** Each month's spellings, language by language. English comes first since it needs no locale data. */
function* calendars(): Generator<string[][]> {
  yield ENGLISH.map((name) => [name]);
  for (const language of LANGUAGES) {
    const formats = (['long', 'short'] as const).map(
      (month) => new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' }),
    );
    yield MONTHS.map((_, month) => formats.flatMap((format) => wordsOf(format.format(Date.UTC(2001, month, 15)))));
  }
}

/** The one month, from 0, that some of these words name or begin. */
function monthIn(words: readonly string[], calendar: readonly string[][]): number | undefined {
  const where = (test: (word: string, spelling: string) => boolean): number[] =>
    calendar.flatMap((spellings, month) =>
      words.some((word) => word.length >= 3 && spellings.some((spelling) => test(word, spelling))) ? [month] : [],
    );
  // In Czech, June is the start of July.
  const exact = where((word, spelling) => word === spelling);
  const months = exact.length ? exact : where((word, spelling) => spelling.startsWith(word));
  return months.length === 1 ? months[0] : undefined;
}

export function englishMonth(name: string): number | undefined {
  return monthIn(wordsOf(name), calendars().next().value);
}

function sharedLength(names: readonly string[], letterAt: (name: string, i: number) => string | undefined): number {
  let length = 0;
  const same = (name: string): boolean => letterAt(name, length) === letterAt(names[0], length);
  while (length < names[0].length && names.every(same)) length++;
  return length;
}

/** The words that tell each name from the others, including one run into a shared part, as in `tjan`. */
function ownWords(names: readonly string[]): string[][] {
  const words = names.map(wordsOf);
  const shared = words[0].filter((word) => words.every((others) => others.includes(word)));
  const head = sharedLength(names, (name, i) => name[i]);
  const tail = sharedLength(names, (name, i) => name.at(-1 - i));
  return names.map((name, i) =>
    [...words[i], ...wordsOf(name.slice(head, name.length - tail))].filter((word) => !shared.includes(word)),
  );
}

function allDifferent(months: readonly (number | undefined)[]): months is number[] {
  return !months.includes(undefined) && new Set(months).size === months.length;
}

function monthsByWord(names: readonly string[]): number[] | undefined {
  const words = ownWords(names);
  if (words.some((own) => !own.length)) return undefined;
  for (const calendar of calendars()) {
    const months = words.map((own) => monthIn(own, calendar));
    if (allDifferent(months)) return months;
  }
  return undefined;
}

/** Months from the one number that varies. Short of twelve, `1` and `2` may count anything, unless the name says. */
function monthsByNumber(names: readonly string[]): number[] | undefined {
  const numbers = names.map((name) => (name.match(/\d+/g) ?? []).map(Number));
  const varying = numbers[0].flatMap((first, place) => (numbers.some((own) => own[place] !== first) ? [place] : []));
  if (varying.length !== 1) return undefined;
  const values = numbers.map((own) => own[varying[0]]);
  const whole = names.length === 12;
  const months = values.map((value) => (whole && values.includes(0) ? value : value - 1));
  const saysMonth = names.every((name) => MONTHLY_DATA.test(name));
  const valid = allDifferent(months) && months.every((month) => month >= 0 && month < 12);
  return valid && (whole || saysMonth) ? months : undefined;
}

function monthsByNumeral(names: readonly string[]): number[] | undefined {
  const months = ownWords(names).map((words) => words.map((word) => NUMERALS.indexOf(word)).find((at) => at >= 0));
  return names.length === 12 && allDifferent(months) ? months : undefined;
}

/** The month, from 0, of each of several names, where every one names a different month. */
export function monthsOfNames(names: readonly string[]): number[] | undefined {
  if (names.length < 2 || names.length > 12) return undefined;
  return monthsByWord(names) ?? monthsByNumber(names) ?? monthsByNumeral(names);
}

const YEAR = String.raw`(?<year>(?:19|20|21)\d\d)`;
const MONTH = '(?<month>0[1-9]|1[0-2])';
const DAY = String.raw`(?<day>0[1-9]|[12]\d|3[01])`;
const DATES = [
  String.raw`${YEAR}[-_.]?${MONTH}(?:[-_.]?${DAY}(?:[-_.t ]?(?<hour>[01]\d|2[0-3])(?:[-_:]?(?<minute>[0-5]\d))?)?)?`,
  // CHELSA's time series. Its normals name a span of years, which is no date.
  String.raw`${MONTH}_${YEAR}(?![-_]\d{4})`,
].map((pattern) => new RegExp(String.raw`(?<!\d)${pattern}(?!\d)`, 'i'));

/** The month, from 0, that one name tells by itself: by a date, in English, or as in `tmean_7`. */
export function monthOfName(name: string): number | undefined {
  const numbered = MONTHLY_DATA.test(name) ? /[_-](0?[1-9]|1[0-2])$/.exec(name)?.[1] : undefined;
  const month = dateOfName(name)?.slice(5, 7) ?? numbered;
  return month ? Number(month) - 1 : englishMonth(name);
}

/** The date in a name, as ISO 8601 to the month, the day or the minute. */
export function dateOfName(name: string): string | undefined {
  const { year, month, day, hour, minute = '00' } = DATES.map((date) => date.exec(name)?.groups).find(Boolean) ?? {};
  return year && `${year}-${month}${day ? `-${day}` : ''}${hour ? `T${hour}:${minute}` : ''}`;
}

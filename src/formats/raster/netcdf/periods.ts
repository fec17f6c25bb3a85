// CF conventions, sections 7.1 and 7.4.
import { type Dataset, textOf, type Variable } from './dataset.js';
import { readLine } from './values.js';

type Decode = (value: number) => string | undefined;

const DAY_MS = 86_400_000;

/** The month, day and clock of an ISO time, in another's year or the next. */
function sameTimeAfter(start: string, time: string): number {
  const inYear = (year: number): number => Date.parse(String(year).padStart(4, '0') + time.slice(4));
  const year = Number(start.slice(0, 4));
  return inYear(year) >= Date.parse(start) ? inYear(year) : inYear(year + 1);
}

/** The middles of seasons whose bounds run from their first year to their last, where the stamps lie outside them. */
function seasonMiddles(stamps: string[], starts: string[], ends: string[]): string[] | undefined {
  const seasons = starts.map((start, i) => ({
    startMs: Date.parse(start),
    endMs: sameTimeAfter(start, ends[i]),
    stampMs: sameTimeAfter(start, stamps[i]),
    spansYears: Date.parse(ends[i]) - Date.parse(start) > 366 * DAY_MS,
  }));
  const areSeasons = seasons.every(
    ({ startMs, endMs, spansYears }) => spansYears && endMs > startMs && endMs - startMs < 360 * DAY_MS,
  );
  const isOutside = ({ stampMs, endMs }: (typeof seasons)[number]): boolean => stampMs >= endMs;
  if (!areSeasons || !seasons.some(isOutside)) return undefined;
  return seasons.map(({ startMs, endMs }) => `${new Date((startMs + endMs) / 2).toISOString().slice(0, 19)}Z`);
}

/** The time of each step. Some models stamp a mean with the end of its period, which would make January's February's. */
export async function stepTimes(
  dataset: Dataset,
  time: Variable,
  values: Float64Array,
  decode: Decode,
): Promise<(string | undefined)[]> {
  const stamps = Array.from(values, decode);
  const bounds = dataset.variables.get(textOf(time, 'climatology') ?? textOf(time, 'bounds') ?? '');
  if (bounds?.shape[0] !== values.length || bounds.shape[1] !== 2) return stamps;
  const [firstStart, firstEnd] = await readLine(bounds, 1);
  const firstSpanMs = Date.parse(decode(firstEnd) ?? '') - Date.parse(decode(firstStart) ?? '');
  if (firstSpanMs > 366 * DAY_MS) {
    const starts = Array.from(await readLine(bounds), decode);
    const ends = Array.from(await readLine(bounds, 0, [0, 1]), decode);
    const dated = [stamps, starts, ends].every((times) => times.every(Boolean));
    const middles = dated && seasonMiddles(stamps as string[], starts as string[], ends as string[]);
    if (middles) return middles;
  }
  if (values[0] !== firstEnd || !(firstStart < firstEnd)) return stamps;
  const starts = await readLine(bounds);
  return Array.from(values, (value, i) => decode((starts[i] + value) / 2));
}

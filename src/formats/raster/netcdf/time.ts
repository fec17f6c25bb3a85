// CF conventions, section 4.4.
import { parseEpoch } from './epoch.js';

/** Converts between dates and a count of days. Months count from 0, and may run past 11. */
interface Calendar {
  toDays(year: number, month: number, day: number): number;
  toDate(days: number): [year: number, month: number, day: number];
}

const DAY_S = 86_400;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

function calendarOf(daysBeforeYear: (year: number) => number): Calendar {
  const toDays = (year: number, month: number, day: number): number => {
    const whole = year + Math.floor(month / 12);
    const within = month - 12 * Math.floor(month / 12);
    const length = daysBeforeYear(whole + 1) - daysBeforeYear(whole);
    const before = length === 360 ? 30 * within : DAYS_BEFORE_MONTH[within] + (within > 1 ? length - 365 : 0);
    return daysBeforeYear(whole) + before + day - 1;
  };
  return {
    toDays,
    toDate(days) {
      let months = 12 * (Math.floor((days * 400) / (daysBeforeYear(400) - daysBeforeYear(0))) - 1);
      while (toDays(0, months + 1, 1) <= days) months++;
      const year = Math.floor(months / 12);
      return [year, months - 12 * year, days - toDays(0, months, 1) + 1];
    },
  };
}

const GREGORIAN = calendarOf((y) => 365 * y + Math.ceil(y / 4) - Math.ceil(y / 100) + Math.ceil(y / 400));
// The 2 puts both on one count, in which 4 October 1582 (Julian) is the day before 15 October (Gregorian).
const JULIAN = calendarOf((y) => 365 * y + Math.ceil(y / 4) - 2);
const REFORM_DAY = GREGORIAN.toDays(1582, 9, 15);
/** The default. It matters for NCEP's `hours since 1-1-1`, where the two differ by two days. */
const MIXED: Calendar = {
  toDays: (...date) => (GREGORIAN.toDays(...date) < REFORM_DAY ? JULIAN : GREGORIAN).toDays(...date),
  toDate: (days) => (days < REFORM_DAY ? JULIAN : GREGORIAN).toDate(days),
};

const CALENDARS: [RegExp, Calendar][] = [
  [/^proleptic/, GREGORIAN],
  [/^julian/, JULIAN],
  [/^(no_?leap|365)/, calendarOf((year) => 365 * year)],
  [/^(all_?leap|366)/, calendarOf((year) => 366 * year)],
  [/^360/, calendarOf((year) => 360 * year)],
];

const UNITS_S: [RegExp, number][] = [
  [/^(nanos|ns$)/, 1e-9],
  [/^(micros|us$)/, 1e-6],
  [/^(millis|ms$|msec)/, 1e-3],
  [/^(sec|s$)/, 1],
  [/^min/, 60],
  [/^h/, 3600],
  [/^d/, DAY_S],
  [/^week/, 7 * DAY_S],
];

const SINCE = /^\s*(\w+) +(?:since|after|from) +(.*)$/is;

const two = (value: number): string => String(value).padStart(2, '0');

/** A model's 29 or 30 February becomes the month's last real day, so that it stays in February when parsed. */
function isoTime([year, month, day]: number[], seconds: number): string | undefined {
  if (!(year >= 0 && year <= 9999)) return undefined;
  const lastDay = GREGORIAN.toDays(year, month + 1, 1) - GREGORIAN.toDays(year, month, 1);
  const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((part) => two(Math.floor(part))).join(':');
  return `${String(year).padStart(4, '0')}-${two(month + 1)}-${two(Math.min(day, lastDay))}T${clock}Z`;
}

/** 20200131.5, as CDO and some ERA5 downloads write it. */
export function packedDate(value: number): string | undefined {
  const year = Math.floor(value / 1e4);
  const month = Math.floor((value / 100) % 100);
  const day = Math.floor(value % 100);
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) return undefined;
  return isoTime([year, month - 1, day], Math.min(DAY_S - 1, Math.round((value % 1) * DAY_S)));
}

/** From a time coordinate's values to ISO 8601; undefined where the units are not those of a time. */
export function timeDecoder(units: string, calendarName = ''): ((value: number) => string | undefined) | undefined {
  if (/^days? as %Y%m%d/.test(units)) return packedDate;
  const [, spelling = '', since] = SINCE.exec(units) ?? [];
  const unit = spelling.toLowerCase();
  // Writers mean calendar months and years, whatever UDUNITS makes of them.
  const unitMonths = /^mon/.test(unit) ? 1 : /year|^yr/.test(unit) ? 12 : 0;
  const unitS = UNITS_S.find(([name]) => name.test(unit))?.[1];
  const epoch = unitMonths || unitS ? parseEpoch(since) : undefined;
  if (!epoch) return undefined;
  const { year, month, day, clockS } = epoch;
  const calendar = CALENDARS.find(([name]) => name.test(calendarName.toLowerCase()))?.[1] ?? MIXED;
  const secondsAt = (monthsOn: number): number => calendar.toDays(year, month - 1 + monthsOn, day) * DAY_S + clockS;
  return (value) => {
    const months = Math.floor(value * unitMonths);
    const stepS = unitS ? value * unitS : (value * unitMonths - months) * (secondsAt(months + 1) - secondsAt(months));
    const seconds = Math.round(secondsAt(months) + stepS);
    if (!(Math.abs(seconds) < 1e12)) return undefined;
    const days = Math.floor(seconds / DAY_S);
    return isoTime(calendar.toDate(days), seconds - days * DAY_S);
  };
}

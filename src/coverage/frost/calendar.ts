import { MONTHS } from '../../layers/temperature/months.js';
import { DAYS_PER_MONTH } from '../../physics/frost.js';
import type { Calendar } from '../../physics/winter.js';

const DAY_MS = 86_400_000;
const LONGEST_STEP_DAYS = 32;
const YEAR: Calendar = { days: MONTHS.map(() => DAYS_PER_MONTH), perYear: 12 };

/** Whether periods are typed values, which are labelled by their temperature. */
export const areValues = (labels: readonly string[]): boolean => labels.every((label) => label.includes('°C'));

function isYearOfMonths(labels: readonly string[]): boolean {
  const first = MONTHS.indexOf(labels[0]);
  return labels.length === 12 && labels.every((label, i) => label === MONTHS[(first + i) % 12]);
}

/** Twelve values that only rise or only fall are a sweep. */
function isYearOfValues(labels: readonly string[]): boolean {
  if (labels.length !== 12 || !areValues(labels)) return false;
  const values = labels.map((label) => Number.parseFloat(label));
  const changes = values.slice(1).map((value, i) => value - values[i]);
  return changes.some((change) => change > 0) && changes.some((change) => change < 0);
}

function datedCalendar(labels: readonly string[]): Calendar | undefined {
  if (labels.length < 2 || !labels.every((label) => /^\d{4}-\d\d(-\d\d( \d\d:\d\d)?)?$/.test(label))) return undefined;
  const starts = labels.map((label) => Date.parse(label.replace(/ (.*)/, 'T$1Z')) / DAY_MS);
  const steps = starts.slice(1).map((start, i) => start - starts[i]);
  if (!steps.every((step) => step > 0 && step <= LONGEST_STEP_DAYS)) return undefined;
  const days = [...steps, steps[steps.length - 1]];
  const perYear = starts.findIndex((start, i) => start + days[i] - starts[0] >= 362) + 1;
  return { days, perYear: perYear || undefined };
}

/** The calendar that periods make: the twelve months, or dates that follow one another. */
export function calendarOf(labels: readonly string[]): Calendar | undefined {
  return isYearOfMonths(labels) || isYearOfValues(labels) ? YEAR : datedCalendar(labels);
}

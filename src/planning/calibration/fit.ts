import { descend, distance, dot, type Logs, type Minimum, type Problem } from './least-squares.js';

interface Fit {
  logs: Logs;
  /** Half the width of each logarithm's 95% confidence interval; 0 for one that was held. */
  halfWidths: Logs;
  sumOfSquares: number;
  /** Another minimum, outside those intervals, that the readings do not rule out. */
  rival?: Logs;
  /** The distinct minima that a fit to most of the same readings could prefer. */
  candidates: Logs[];
}

/** Where to descend from, for the ground alone and with the canopy, in place of a scan. */
type Starts = Partial<Record<'ground' | 'both', Logs[]>>;

export interface Choice {
  fit: Fit;
  canopyFitted: boolean;
  /** Whether a free canopy, fitted or not, explains the readings better than chance would. */
  canopyMatters: boolean;
  starts: Starts;
}

/** A quarter of a decade. The field changes too slowly with conductivity to hide a valley between two such steps. */
const GROUND_SCAN_STEP = Math.LN10 / 4;
const CANOPY_SCAN = [1 / 9, 1 / 3, 1, 3, 9].map(Math.log);
const MAX_STARTS = 3;
/** Minima closer than this are one. */
const SAME_MINIMUM = 0.05;
/** A minimum with over twice the best one's RMS error is no candidate. */
const HOPELESS_RATIO = 4;
/** No field meter is better than this, so readings that fit more closely prove no more. */
const LEAST_SCATTER_DB = 0.2;
const MIN_READINGS_FOR_CANOPY = 8;
/** A canopy that the readings call for is fitted if its interval is within this factor either way. */
const ROUGHLY_KNOWN = Math.log(2);
/** One that they do not call for would mostly fit noise, unless both intervals are within this. */
const WELL_KNOWN = Math.log(1.3);

/** Student's t for a two-sided 95% interval, by the Cornish–Fisher series. */
function student95(freedom: number): number {
  return [1.96, 2.372, 2.823, 2.556, 1.59].reduce((sum, term, power) => sum + term / freedom ** power, 0);
}

/** The scatter of one reading, widened to a 95% interval. */
function intervalDb(sumOfSquares: number, freedom: number): number {
  return student95(freedom) * Math.max(LEAST_SCATTER_DB, Math.sqrt(sumOfSquares / freedom));
}

/** The lowest points of a coarse scan that lie below all their neighbours. Over forest there are often two. */
async function valleys(problem: Problem, canopyLogs: number[]): Promise<Logs[]> {
  const span = problem.upper.ground - problem.lower.ground;
  const steps = Math.round(span / GROUND_SCAN_STEP);
  const nodes: { i: number; j: number; logs: Logs; cost: number }[] = [];
  for (let i = 0; i <= steps; i++) {
    for (const [j, canopy] of canopyLogs.entries()) {
      const logs = { ground: problem.lower.ground + (span * i) / steps, canopy };
      const residuals = await problem.residualsDb(logs);
      nodes.push({ i, j, logs, cost: dot(residuals, residuals) });
    }
  }
  return nodes
    .filter((a) => !nodes.some((b) => Math.abs(a.i - b.i) <= 1 && Math.abs(a.j - b.j) <= 1 && b.cost < a.cost))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MAX_STARTS)
    .map((node) => node.logs);
}

async function bestOf(problem: Problem, starts: Logs[], withCanopy: boolean): Promise<Fit> {
  const minima: Minimum[] = [];
  for (const start of starts) minima.push(await descend(problem, start, withCanopy));
  const [{ logs, sumOfSquares, errorPerDb }, ...others] = minima.sort((a, b) => a.sumOfSquares - b.sumOfSquares);
  const spreadDb = intervalDb(sumOfSquares, Math.max(1, problem.readingCount - (withCanopy ? 2 : 1)));
  const halfWidths = { ground: spreadDb * errorPerDb.ground, canopy: spreadDb * errorPerDb.canopy };
  const outside = (other: Minimum, key: keyof Logs): boolean =>
    Math.abs(other.logs[key] - logs[key]) > Math.max(SAME_MINIMUM, halfWidths[key]);
  const rival = others
    .filter((other) => other.sumOfSquares - sumOfSquares < spreadDb ** 2)
    .find((other) => outside(other, 'ground') || outside(other, 'canopy'));
  const candidates = minima
    .filter((minimum) => minimum.sumOfSquares <= HOPELESS_RATIO * sumOfSquares)
    .map((minimum) => minimum.logs)
    .filter((a, i, all) => !all.slice(0, i).some((b) => distance(a, b) < SAME_MINIMUM));
  return { logs, halfWidths, sumOfSquares, rival: rival?.logs, candidates };
}

/** Fits the ground, and the canopy too where there is forest and the readings can tell the two apart. */
export async function fitReadings(problem: Problem, forested: boolean, from: Starts = {}): Promise<Choice> {
  const ground = await bestOf(problem, from.ground ?? (await valleys(problem, [0])), false);
  if (!forested || problem.readingCount < MIN_READINGS_FOR_CANOPY) {
    return { fit: ground, canopyFitted: false, canopyMatters: false, starts: { ground: ground.candidates } };
  }

  const both = await bestOf(problem, from.both ?? [ground.logs, ...(await valleys(problem, CANOPY_SCAN))], true);
  const { logs, halfWidths, sumOfSquares } = both;
  // At the 1% level, for which the interval is 1.31 times that at 5%.
  const chanceDb = 1.31 * intervalDb(sumOfSquares, problem.readingCount - 2);
  const canopyMatters = ground.sumOfSquares - sumOfSquares > chanceDb ** 2;
  const inside = logs.canopy > problem.lower.canopy && logs.canopy < problem.upper.canopy;
  const wellKnown = Math.max(halfWidths.ground, halfWidths.canopy) <= WELL_KNOWN;
  const canopyFitted = inside && !both.rival && (canopyMatters ? halfWidths.canopy <= ROUGHLY_KNOWN : wellKnown);
  const starts = { ground: ground.candidates, both: both.candidates };
  return { fit: canopyFitted ? both : ground, canopyFitted, canopyMatters, starts };
}

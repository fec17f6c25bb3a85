/** The natural logarithms of the scales of the ground's and the canopy's conductivity. */
export type Logs = Readonly<Record<'ground' | 'canopy', number>>;

export interface SearchRange {
  lower: Logs;
  upper: Logs;
}

export interface Problem extends SearchRange {
  readingCount: number;
  /** Measured less predicted, in dB, for the readings in use. */
  residualsDb(logs: Logs): Promise<number[]>;
}

export interface Minimum {
  logs: Logs;
  sumOfSquares: number;
  /** The standard error of each logarithm for each dB of scatter; 0 for one that was held. */
  errorPerDb: Logs;
}

/** JᵀJ and Jᵀr of the linearised problem; g is the ground, c the canopy and r the residuals. */
type Normal = Record<'gg' | 'gc' | 'cc' | 'gr' | 'cr', number>;

/** Wide enough to stand clear of the solver's rounding. */
const DIFFERENCE = 0.01;
const LONGEST_STEP = 0.7;
const SETTLED = 1e-3;
const MAX_ITERATIONS = 30;

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

export function distance(a: Logs, b: Logs): number {
  return Math.hypot(a.ground - b.ground, a.canopy - b.canopy);
}

async function linearise(problem: Problem, logs: Logs, residuals: number[], withCanopy: boolean): Promise<Normal> {
  const slopes = async (key: keyof Logs): Promise<number[]> => {
    const moved = await problem.residualsDb({ ...logs, [key]: logs[key] + DIFFERENCE });
    return moved.map((residual, i) => (residuals[i] - residual) / DIFFERENCE);
  };
  const ground = await slopes('ground');
  const canopy = withCanopy ? await slopes('canopy') : ground.map(() => 0);
  return {
    gg: dot(ground, ground),
    gc: dot(ground, canopy),
    cc: withCanopy ? dot(canopy, canopy) : 1,
    gr: dot(ground, residuals),
    cr: dot(canopy, residuals),
  };
}

function step({ lower, upper }: Problem, logs: Logs, { gc, gr, cr, ...undamped }: Normal, damping: number): Logs {
  const gg = undamped.gg * (1 + damping) + 1e-9;
  const cc = undamped.cc * (1 + damping) + 1e-9;
  const determinant = gg * cc - gc * gc;
  const move = { ground: (cc * gr - gc * cr) / determinant, canopy: (gg * cr - gc * gr) / determinant };
  const shrink = Math.min(1, LONGEST_STEP / Math.hypot(move.ground, move.canopy));
  const moved = (key: keyof Logs): number => Math.min(upper[key], Math.max(lower[key], logs[key] + shrink * move[key]));
  return { ground: moved('ground'), canopy: moved('canopy') };
}

/** Descends from `start` to the nearest minimum, by Levenberg and Marquardt's method. */
export async function descend(problem: Problem, start: Logs, withCanopy: boolean): Promise<Minimum> {
  let logs = start;
  let residuals = await problem.residualsDb(logs);
  let normal = await linearise(problem, logs, residuals, withCanopy);
  let damping = 1e-4;
  for (let i = 0; i < MAX_ITERATIONS; i++) {
    const next = step(problem, logs, normal, damping);
    if (distance(next, logs) < SETTLED) break;
    const tried = await problem.residualsDb(next);
    const better = dot(tried, tried) < dot(residuals, residuals);
    damping = better ? damping / 5 : Math.max(0.01, damping * 10);
    if (!better) continue;
    logs = next;
    residuals = tried;
    normal = await linearise(problem, logs, residuals, withCanopy);
  }
  const determinant = Math.max(1e-30, normal.gg * normal.cc - normal.gc ** 2);
  const errorOf = (other: number): number => (other ? Math.sqrt(other / determinant) : Infinity);
  const errorPerDb = { ground: errorOf(normal.cc), canopy: withCanopy ? errorOf(normal.gg) : 0 };
  return { logs, sumOfSquares: dot(residuals, residuals), errorPerDb };
}

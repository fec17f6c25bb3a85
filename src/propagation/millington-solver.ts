import { cellImpedanceFor } from './cell-impedance.js';
import { emptySolution, type RadialSettings, type RadialSolver } from './radials.js';
import { marchRadial, marchScheme } from './scheme.js';

/** The rule's cost grows with sections × steps, so like neighbours are joined until a radial has no more than this. */
const MAX_SECTIONS = 100;
/** Uniform curves are solved on a lattice of ln|δ| and arg δ with this spacing, and blended between. */
const LATTICE = 0.02;

interface Section {
  first: number;
  end: number;
  re: number;
  im: number;
}

/** Runs of cells that lie within `tolerance` of the run's mean impedance, relative to its modulus. */
function joinCells(re: Float64Array, im: Float64Array, tolerance: number): Section[] {
  const sections: Section[] = [];
  let open: Section | undefined;
  for (let i = 0; i < re.length; i++) {
    if (open && (re[i] - open.re) ** 2 + (im[i] - open.im) ** 2 <= tolerance ** 2 * (open.re ** 2 + open.im ** 2)) {
      open.end++;
      open.re += (re[i] - open.re) / (open.end - open.first);
      open.im += (im[i] - open.im) / (open.end - open.first);
    } else {
      open = { first: i, end: i + 1, re: re[i], im: im[i] };
      sections.push(open);
    }
  }
  return sections;
}

function sectionsOf(re: Float64Array, im: Float64Array): Section[] {
  for (let tolerance = 0.01; ; tolerance *= 1.6) {
    const sections = joinCells(re, im, tolerance);
    if (sections.length <= MAX_SECTIONS) return sections;
  }
}

/** Gives a function that fills `out` with |W| in dB over uniform ground, from the mast to each step's end. */
function uniformCurves(settings: RadialSettings): (re: number, im: number, out: Float64Array) => void {
  const scheme = marchScheme(settings);
  const solved = new Map<number, Float32Array>();
  const node = (modulus: number, argument: number): Float32Array => {
    const key = 1000 * modulus + argument;
    const known = solved.get(key);
    if (known) return known;
    // No passive surface lies beyond ±90°.
    const angleRad = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, argument * LATTICE));
    const [re, im] = [Math.cos(angleRad), Math.sin(angleRad)].map((part) => part * Math.exp(modulus * LATTICE));
    const curve = new Float32Array(settings.steps + 1);
    const impedance = { re, im };
    marchRadial(
      scheme,
      () => impedance,
      (cell, db) => {
        curve[cell + 1] = db;
      },
    );
    solved.set(key, curve);
    return curve;
  };
  return (re, im, out) => {
    const x = Math.log(Math.hypot(re, im)) / LATTICE;
    const y = Math.atan2(im, re) / LATTICE;
    const i = Math.floor(x);
    const j = Math.floor(y);
    const a = node(i, j);
    const b = node(i + 1, j);
    const c = node(i, j + 1);
    const d = node(i + 1, j + 1);
    const u = x - i;
    const v = y - j;
    for (let n = 0; n < out.length; n++) {
      out[n] = (a[n] + u * (b[n] - a[n])) * (1 - v) + (c[n] + u * (d[n] - c[n])) * v;
    }
  };
}

/** Millington's rule along radials; see millington.ts. */
export function millingtonSolver(settings: RadialSettings): RadialSolver {
  const { steps } = settings;
  const cellImpedance = cellImpedanceFor(settings);
  const fillCurve = uniformCurves(settings);
  const re = new Float64Array(steps);
  const im = new Float64Array(steps);
  const totalDb = new Float64Array(steps + 1);
  const curve = new Float64Array(steps + 1);
  const impedance = { re: 0.5, im: 0.5 };

  function addSection({ first, end }: Section): void {
    for (let n = first + 1; n <= steps; n++) {
      const last = Math.min(n, end);
      totalDb[n] += (curve[last] - curve[first] + curve[n - first] - curve[n - last]) / 2;
    }
  }

  return (surface, seasons) => {
    const solution = emptySolution(seasons.length * surface.radials * steps, false);
    for (const [index, season] of seasons.entries()) {
      for (let radial = 0; radial < surface.radials; radial++) {
        for (let cell = 0; cell < steps; cell++) {
          cellImpedance(surface, season, radial, cell, impedance);
          re[cell] = impedance.re;
          im[cell] = impedance.im;
        }
        totalDb.fill(0);
        for (const section of sectionsOf(re, im)) {
          fillCurve(section.re, section.im, curve.subarray(0, Math.max(section.end, steps - section.first) + 1));
          addSection(section);
        }
        solution.attenuationDb.set(totalDb.subarray(1), (index * surface.radials + radial) * steps);
      }
    }
    return solution;
  };
}

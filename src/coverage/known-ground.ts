import { rounded } from '../base/numbers.js';
import type { KnownGround, KnownPatch } from '../layers/ground/known.js';
import type { Channels } from '../layers/layer.js';
import { DEFAULT_GROUND_PERMITTIVITY } from '../physics/ground.js';
import { groundImpedance } from '../physics/impedance.js';
import type { Surface } from '../propagation/radials.js';
import { indexOutlines } from './sampling/outline-index.js';
import { polygonSampler } from './sampling/polygon-sampler.js';
import type { CellMeans, Polar, Site } from './sampling/site.js';

/** The known ground in the cells of some radials. */
export interface KnownCells {
  /** The same cells, with the known ground in place of their land's. Water stays water. */
  over(surface: Surface): Surface;
  /** The conductivity layer's means, less the gaps that known ground fills. */
  fill(means: CellMeans): CellMeans;
}

/** What a run's summary says of its known ground. */
export interface KnownGroundSummary {
  areas: KnownPatch[];
  /** Of the circle's area. */
  coveredPercent: number;
}

const NONE_KNOWN: KnownCells = { over: (surface) => surface, fill: (means) => means };
const SURVEY = { radials: 360, steps: 100 };

function impedanceChannels(frequencyHz: number): Channels<KnownPatch> {
  return {
    count: 2,
    write({ conductivityMsPerM }, out) {
      const ground = { conductivitySPerM: conductivityMsPerM / 1e3, permittivity: DEFAULT_GROUND_PERMITTIVITY };
      const { re, im } = groundImpedance(frequencyHz, ground);
      out[0] = re;
      out[1] = im;
    },
  };
}

/** One part of the impedance, real or imaginary, of land alone and of land and water together. */
function laidOver(
  land: Float32Array,
  bare: Float32Array,
  known: Float32Array,
  unknownShare: Float32Array,
  waterShare: Float32Array,
): [land: Float32Array, bare: Float32Array] {
  const newLand = land.slice();
  const newBare = bare.slice();
  for (let i = 0; i < land.length; i++) {
    if (known[i] === 0) continue;
    newLand[i] = known[i] + unknownShare[i] * land[i];
    newBare[i] += (1 - waterShare[i]) * (newLand[i] - land[i]);
  }
  return [newLand, newBare];
}

export function knownSampler(
  known: KnownGround | undefined,
  { site, polar }: { site: Site; polar: Polar },
  frequencyHz: number,
): (azimuthsDeg: readonly number[]) => KnownCells {
  if (!known) return () => NONE_KNOWN;
  const sample = polygonSampler(indexOutlines(known.shapes, site), undefined, impedanceChannels(frequencyHz), polar);
  return (azimuthsDeg) => {
    const { channels, missing } = sample(azimuthsDeg);
    // Copies, since a calibration lays them over trial after trial.
    const [re, im, unknownShare] = [...channels, missing].map((values) => values.slice());
    return {
      over(surface) {
        const [groundRe, bareRe] = laidOver(surface.groundRe, surface.bareRe, re, unknownShare, surface.waterShare);
        const [groundIm, bareIm] = laidOver(surface.groundIm, surface.bareIm, im, unknownShare, surface.waterShare);
        return { ...surface, groundRe, groundIm, bareRe, bareIm };
      },
      fill: (means) =>
        means.complete ? means : { ...means, missing: means.missing.map((gap, i) => Math.min(gap, unknownShare[i])) },
    };
  };
}

export function summariseKnown({ shapes, patches }: KnownGround, site: Site): KnownGroundSummary {
  const { radials, steps } = SURVEY;
  const polar = { ...SURVEY, stepM: site.radiusM / steps };
  const sample = polygonSampler(indexOutlines(shapes, site), undefined, { count: 0, write() {} }, polar);
  const { missing } = sample(Array.from({ length: radials }, (_, i) => (360 * i) / radials));
  // A cell's area grows with its distance from the mast.
  const covered = missing.reduce((sum, gap, cell) => sum + (1 - gap) * ((cell % steps) + 0.5), 0);
  const percent = (200 * covered) / (radials * steps * steps);
  return { areas: patches, coveredPercent: percent < 1 ? Number(percent.toPrecision(2)) : rounded(percent, 1) };
}

export function knownWarnings(known: KnownGround | undefined, summary: KnownGroundSummary | undefined): string[] {
  const astray = 'No area of known ground lies within the circle. Check their positions: longitude comes first.';
  return [...(known?.warnings ?? []), ...(summary?.coveredPercent === 0 ? [astray] : [])];
}

import { interpolateMagma } from 'd3-scale-chromatic';
import { isBuiltinCurve, PAPER_CURVES } from '../physics/canopy.js';
import { extreme, less } from './bands.js';
import { defineOutput } from './definition.js';
import { fittedRange, reversed, sequential } from './scales.js';

/** The range of the paper's measurements of the canopy's permittivity. */
const MEASURED_PERMITTIVITIES = [1.15, 1.25];

export const uncertainty = defineOutput({
  maps: {
    uncertainty: {
      title: 'Spread between canopy models',
      unit: 'dB',
      about:
        "The spread over the paper's two canopy curves and the one in use, or your own alone, and canopy permittivities of 1.15 and 1.25.",
      scale: sequential(reversed(interpolateMagma), (sorted) => fittedRange(sorted, 0.5, 0)),
      view: {
        title: 'Uncertainty',
        about: 'The spread among plausible canopies',
        group: 'Propagation',
        contoured: true,
      },
    },
  },
  held: 4,
  solved: 4,
  async make({ field, fieldUnder, usual, warn }) {
    const ownCurve = !isBuiltinCurve(usual.curve);
    if (ownCurve) warn("With your own canopy curve, the uncertainty covers the canopy's permittivity only.");
    let lowest = field;
    let highest = field;
    for (const curve of new Set([...(ownCurve ? [] : Object.values(PAPER_CURVES)), usual.curve])) {
      for (const canopyPermittivity of MEASURED_PERMITTIVITIES) {
        const bands = await fieldUnder({ ...usual, curve, canopyPermittivity });
        lowest = lowest.map((band, period) => extreme([band, bands[period]], Math.min));
        highest = highest.map((band, period) => extreme([band, bands[period]], Math.max));
      }
    }
    return { uncertainty: less(highest, lowest) };
  },
});

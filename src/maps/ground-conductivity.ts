import { interpolateYlGnBu } from 'd3-scale-chromatic';
import { groundOfImpedance } from '../physics/impedance.js';
import type { MapDefinition, MapSource } from './definition.js';
import { sequential } from './scales.js';

export const GROUND_CONDUCTIVITY: MapDefinition = {
  title: 'Ground conductivity',
  unit: 'mS/m',
  about: 'One band: the conductivity of land and water under the trees, as the run used it, before any frost.',
  scale: {
    ...sequential(interpolateYlGnBu, () => [Math.log10(0.1), Math.log10(100)]),
    logarithmic: true,
    note: 'The sea, at 1,000 to 5,000 mS/m, has the darkest colour. Lakes have 3 mS/m.',
  },
  view: { title: 'Ground conductivity', about: 'Of land and water, with any known areas', group: 'Inputs' },
};

/** A mixed cell counts as the uniform ground with the same impedance. */
export function conductivityBand({ sampled, solver }: MapSource): Promise<Float32Array> {
  // Neighbours are mostly alike, and the inversion is slow.
  const last = { re: Number.NaN, im: Number.NaN, msPerM: Number.NaN };
  return sampled('conductivity', ({ bareRe, bareIm }, cell) => {
    if (bareRe[cell] !== last.re || bareIm[cell] !== last.im) {
      last.re = bareRe[cell];
      last.im = bareIm[cell];
      last.msPerM = Number((1e3 * groundOfImpedance(solver.frequencyHz, last).conductivitySPerM).toPrecision(4));
    }
    return last.msPerM;
  });
}

import { interpolateCividis, interpolatePlasma } from 'd3-scale-chromatic';
import { RADIANS_PER_DEGREE } from '../geo/geodesic.js';
import { cellImpedanceFor } from '../propagation/cell-impedance.js';
import type { Bands } from './bands.js';
import { defineOutput } from './definition.js';
import { fittedRange, sequential } from './scales.js';

export const impedance = defineOutput({
  maps: {
    'impedance-modulus': {
      title: 'Surface impedance |δ|',
      unit: '',
      about: 'The modulus of the normalised surface impedance of each cell.',
      scale: sequential(interpolatePlasma, (sorted) => fittedRange(sorted, 0.001, 0)),
      view: { title: 'Impedance |δ|', about: 'Of forest, ground and water together', group: 'Inputs' },
    },
    'impedance-argument': {
      title: 'Surface impedance arg δ',
      unit: '°',
      about: 'Its argument.',
      scale: sequential(interpolateCividis, (sorted) => fittedRange(sorted, 5)),
      view: { title: 'Impedance arg δ', about: 'Below −45° a surface wave can form', group: 'Inputs' },
    },
  },
  held: 2,
  solved: 0,
  async make({ cells, solver, usual }) {
    const cellImpedance = cellImpedanceFor(solver);
    const found = { re: 0.5, im: 0.5 };
    const bandsOf = (name: string, part: (re: number, im: number) => number): Promise<Bands> =>
      cells(name, usual, (surface, season, radial, step) => {
        cellImpedance(surface, season, radial, step, found);
        return part(found.re, found.im);
      });
    return {
      'impedance-modulus': await bandsOf('modulus', (re, im) => Math.sqrt(re * re + im * im)),
      'impedance-argument': await bandsOf('argument', (re, im) => Math.atan2(im, re) / RADIANS_PER_DEGREE),
    };
  },
});

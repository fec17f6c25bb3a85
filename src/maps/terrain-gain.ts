import { interpolateRdBu } from 'd3-scale-chromatic';
import { less } from './bands.js';
import { defineOutput } from './definition.js';
import { diverging } from './scales.js';

export const terrainGain = defineOutput({
  maps: {
    'terrain-gain': {
      title: 'Gain due to terrain',
      unit: 'dB',
      about:
        'The field, less that over the same forest and ground on a smooth earth. Negative where terrain weakens it.',
      scale: diverging(interpolateRdBu, 1),
      view: {
        title: 'Terrain gain',
        about: 'Against the same ground on a smooth earth',
        group: 'Coverage',
        contoured: true,
      },
    },
  },
  held: 2,
  solved: 1,
  lack({ elevation, method }) {
    if (elevation === 'none')
      return { message: 'The terrain gain needs an elevation: builtin, or a raster.', key: 'elevation' };
    if (method !== 'millington') return undefined;
    return { message: "Millington's method leaves terrain out. Use the full-wave method for its gain.", key: 'method' };
  },
  make: async ({ field, fieldUnder, usual }) => ({
    'terrain-gain': less(field, await fieldUnder({ ...usual, smooth: true })),
  }),
});

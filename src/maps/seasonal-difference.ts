import { combined, extreme } from './bands.js';
import { defineOutput } from './definition.js';
import { DIFFERENCE_SCALE } from './scales.js';

export const seasonalDifference = defineOutput({
  maps: {
    'seasonal-difference': {
      title: 'Strongest period less weakest',
      unit: 'dB',
      about: 'One band: how far the field swings through the periods.',
      scale: DIFFERENCE_SCALE,
      view: false,
    },
  },
  held: 0,
  solved: 0,
  make: async ({ field }) => ({
    'seasonal-difference': combined(extreme(field, Math.max), -1, extreme(field, Math.min)),
  }),
});

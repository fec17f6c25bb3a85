import { less } from './bands.js';
import { defineOutput } from './definition.js';
import { DIFFERENCE_SCALE } from './scales.js';

export const forestLoss = defineOutput({
  maps: {
    'forest-loss': {
      title: 'Loss due to forest',
      unit: 'dB',
      about: 'The field over the same ground with no forest, less the field. Negative where forest helps.',
      scale: DIFFERENCE_SCALE,
      view: {
        title: 'Forest loss',
        about: 'Against the same ground with no trees',
        group: 'Coverage',
        contoured: true,
      },
    },
  },
  held: 1,
  solved: 0,
  make: async ({ field, fieldUnder, usual }) => ({
    'forest-loss': less(await fieldUnder({ ...usual, bare: true }), field),
  }),
});

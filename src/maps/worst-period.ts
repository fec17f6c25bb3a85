import { extreme } from './bands.js';
import { defineOutput, FIELD_UNIT } from './definition.js';
import { FIELD_SCALE } from './scales.js';

export const worstPeriod = defineOutput({
  maps: {
    'worst-period': {
      title: 'Field in the worst period',
      unit: FIELD_UNIT,
      about: 'One band: the least field of any period.',
      scale: FIELD_SCALE,
      view: {
        title: 'Worst period',
        about: 'The weakest field that each place gets',
        group: 'Coverage',
        contoured: true,
      },
    },
  },
  held: 0,
  solved: 0,
  make: async ({ field }) => ({ 'worst-period': extreme(field, Math.min) }),
});

import { interpolateRdBu, interpolateYlGn } from 'd3-scale-chromatic';
import { defineOutput } from './definition.js';
import { conductivityBand, GROUND_CONDUCTIVITY } from './ground-conductivity.js';
import { diverging, reversed, sequential } from './scales.js';

export const inputs = defineOutput({
  maps: {
    'forest-cover': {
      title: 'Forest cover',
      unit: '%',
      about: 'One band: the forest share of each cell, as the run used it.',
      scale: sequential(interpolateYlGn, () => [0, 100]),
      view: { title: 'Forest cover', about: 'The share of the ground under trees', group: 'Inputs' },
    },
    temperature: {
      title: 'Air temperature',
      unit: '°C',
      about: 'The air temperature, with any offset.',
      scale: diverging(reversed(interpolateRdBu), 5),
      view: { title: 'Temperature', about: 'Of the air, with any offset', group: 'Inputs' },
    },
    'ground-conductivity': GROUND_CONDUCTIVITY,
  },
  held: 1,
  solved: 0,
  make: async (source) => ({
    'forest-cover': await source.sampled('cover', ({ forestShare }, cell) => 100 * forestShare[cell]),
    temperature: await source.temperatureC(),
    'ground-conductivity': await conductivityBand(source),
  }),
});

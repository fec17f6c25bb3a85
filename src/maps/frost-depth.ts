import { interpolatePuBu } from 'd3-scale-chromatic';
import { hasFrost } from '../settings/frost.js';
import { defineOutput } from './definition.js';
import { fittedRange, sequential } from './scales.js';

const LACK = { message: 'The map of frost depth needs frost. Turn frost on, or give a depth.', key: 'frost' };

export const frostDepth = defineOutput({
  maps: {
    'frost-depth': {
      title: 'Depth of frost and ice',
      unit: 'm',
      about: 'The thickness of frozen soil, or of ice on water. A cell that has both shows their mean by area.',
      scale: sequential(interpolatePuBu, (sorted) => fittedRange(sorted, 0.1, 0)),
      view: { title: 'Frost depth', about: 'Of frozen soil, and of ice on water', group: 'Inputs' },
    },
  },
  held: 1,
  solved: 0,
  lack: (scenario) => (hasFrost(scenario) ? undefined : LACK),
  make: async ({ frostDepthM }) => ({ 'frost-depth': await frostDepthM() }),
});

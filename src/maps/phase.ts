import { interpolateCividis } from 'd3-scale-chromatic';
import { defineOutput } from './definition.js';
import { fittedRange, sequential } from './scales.js';

export const phase = defineOutput({
  maps: {
    phase: {
      title: 'Phase lag',
      unit: 'rad',
      about: 'The unwrapped phase lag of the attenuation function W.',
      scale: sequential(interpolateCividis, (sorted) => fittedRange(sorted, 0.1)),
      view: { title: 'Phase', about: 'The lag behind a wave in free space', group: 'Propagation' },
    },
  },
  held: 1,
  solved: 0,
  needsPhase: true,
  lack: ({ method }) =>
    method === 'millington'
      ? { message: "Millington's method gives no phase. Use the full-wave method for it.", key: 'method' }
      : undefined,
  make: async ({ solved, usual }) => ({ phase: (await solved(usual)).phaseRad }),
});

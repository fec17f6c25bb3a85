import { interpolateOrRd, interpolateYlGnBu } from 'd3-scale-chromatic';
import { defineOutput } from './definition.js';
import type { Scale } from './scales.js';

/** Ends of the scale that put 1 exactly between two of its 256 colours. */
const ENDS = [1.28, 1.6, 2, 3.2, 4, 8];

const scale: Scale = {
  range: (sorted) => [0, ENDS.find((end) => end >= sorted[sorted.length - 1]) ?? 8],
  // The cube root spreads the small values that fill most of a medium-wave map.
  colour: (value, [, max]) =>
    value < 1
      ? interpolateYlGnBu(1 - 0.85 * Math.cbrt(value))
      : interpolateOrRd(0.55 + (0.45 * (value - 1)) / (max - 1)),
  note: 'Orange and red mark |W| above 1: the surface wave',
};

export const attenuation = defineOutput({
  maps: {
    attenuation: {
      title: 'Attenuation function |W|',
      unit: '',
      about: 'The field over that on a perfect flat earth. Above 1, the forest carries a surface wave.',
      scale,
      view: { title: 'Attenuation |W|', about: 'The field against that over perfect ground', group: 'Propagation' },
    },
  },
  held: 1,
  solved: 0,
  async make({ solved, usual }) {
    const { attenuationDb } = await solved(usual);
    return { attenuation: attenuationDb.map((band) => band.map((db) => Math.exp((db * Math.LN10) / 20))) };
  },
});

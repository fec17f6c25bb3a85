import type { Channels, Cover } from '../layer.js';

export const COVER_CHANNELS: Channels<Cover> = {
  count: 4,
  write({ forest, lake, sea, water }, out) {
    out[0] = forest;
    out[1] = lake;
    out[2] = sea;
    out[3] = water;
  },
};

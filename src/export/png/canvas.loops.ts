import { type int, times } from '../../base/loops/portable.js';

/** Scales all four bytes of a pixel, two at a time, by `share` out of 256. */
function scaled(pixel: int, share: int): int {
  const even = (times(pixel & 0xff00ff, share) >>> 8) & 0xff00ff;
  return even | (times((pixel >>> 8) & 0xff00ff, share) & ~0xff00ff);
}

/** Lays a colour on a pixel with `cover` out of 255. */
export function blend(pixel: int, colour: int, cover: int): int {
  const share = cover + (cover >> 7);
  return (scaled(colour, share) + scaled(pixel, 256 - share)) | 0;
}

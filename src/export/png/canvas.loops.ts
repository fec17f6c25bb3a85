import { type Bytes, type Ints, type int, times } from '../../base/loops/portable.js';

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

/** From 0 to 255, by the weights of Rec. 601. */
export function brightness(pixel: int): int {
  return (77 * (pixel & 255) + 150 * ((pixel >> 8) & 255) + 29 * ((pixel >> 16) & 255)) >> 8;
}

/** Lays a colour on some rows of a picture, through the rows of a mask that begins at the column `left`. */
export function paintRows(pixels: Ints, width: int, cover: Bytes, maskWidth: int, left: int, colour: int): void {
  const firstColumn = left < 0 ? -left : 0;
  const endColumn = left + maskWidth < width ? maskWidth : width - left;
  for (let row = 0; row * width < pixels.length; row++) {
    const start = row * width + left;
    for (let column = firstColumn; column < endColumn; column++) {
      const share = cover[row * maskWidth + column];
      if (share) pixels[start + column] = blend(pixels[start + column], colour, share);
    }
  }
}

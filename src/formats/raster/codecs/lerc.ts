import Lerc from 'lerc';

type Shape = { width: number; height: number; depth: number };

/** The library allocates whatever the header declares, so it is compared with the block first. */
function checkHeader(blob: Uint8Array, { width, height, depth }: Shape): void {
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  const version = view.getInt32(6, true);
  const heightAt = version >= 3 ? 14 : 10;
  const ownHeight = view.getUint32(heightAt, true);
  const ownWidth = view.getUint32(heightAt + 4, true);
  const ownDepth = version >= 4 ? view.getUint32(heightAt + 8, true) : 1;
  const signature = new TextDecoder().decode(blob.subarray(0, 6));
  if (signature !== 'Lerc2 ' || ownHeight > height || ownWidth !== width || ownDepth !== depth) {
    throw new Error('a LERC block does not match the image');
  }
}

/** Pixel-interleaved samples as little-endian bytes. LERC stores a float's NaN as a masked pixel. */
export function decodeLerc(blob: Uint8Array, shape: Shape): Uint8Array {
  checkHeader(blob, shape);
  const { pixels, mask } = Lerc.decode(blob.slice().buffer, { returnPixelInterleavedDims: true });
  const [samples] = pixels;
  if (mask) {
    for (let i = 0; i < samples.length; i++) if (!mask[Math.floor(i / shape.depth)]) samples[i] = Number.NaN;
  }
  return new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
}

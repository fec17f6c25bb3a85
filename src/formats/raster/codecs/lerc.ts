import Lerc from 'lerc';

interface Shape {
  width: number;
  height: number;
  depth: number;
}

/** The library allocates whatever the header declares, so it is compared with the block first. */
function checkHeader(blob: Uint8Array, { width, height, depth }: Shape): void {
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  const version = view.getInt32(6, true);
  const field = (index: number): number => view.getUint32((version >= 3 ? 14 : 10) + 4 * index, true);
  const fits = field(0) <= height && field(1) === width && (version >= 4 ? field(2) : 1) === depth;
  if (new TextDecoder().decode(blob.subarray(0, 6)) !== 'Lerc2 ' || !fits) {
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

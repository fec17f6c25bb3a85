declare module 'lerc' {
  const Lerc: {
    decode(
      blob: ArrayBuffer,
      options: { returnPixelInterleavedDims: boolean },
    ): { pixels: (Uint8Array | Int32Array | Float32Array | Float64Array)[]; mask?: Uint8Array | null };
  };
  export default Lerc;
}

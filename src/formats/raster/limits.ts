const MIB = 2 ** 20;

/** What the raster readers accept. Each is checked before the memory is taken. */
export const RASTER_LIMITS = {
  maxSidePixels: 10_000_000,
  /** Bands or time steps: over a century of hours. */
  maxBands: 1_000_000,
  /** One tile, strip or chunk, decompressed. */
  maxBlockBytes: 512 * MIB,
  /** Tiles or strips in one image. */
  maxBlocks: 4_000_000,
  /** Tags, attributes and block tables. */
  maxHeaderBytes: 64 * MIB,
  maxTiffDirectories: 128,
  maxTiffTags: 512,
  maxSidecarBytes: 16 * MIB,
  maxWindowPixels: 128 * MIB,
} as const;

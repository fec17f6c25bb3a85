const BAND_KHZ = { least: 150, most: 1705 };

/** Why a frequency has no sky wave here, if it has none. */
export function outOfBand(frequencyKHz: number): string | undefined {
  const { least, most } = BAND_KHZ;
  if (frequencyKHz >= least && frequencyKHz <= most) return undefined;
  return `The sky wave is predicted from ${least} to ${most} kHz, and not at ${frequencyKHz} kHz. Give a frequency in that band.`;
}

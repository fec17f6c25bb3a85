import type { Settings } from '../settings/all.js';

export interface Protection {
  coChannelDb: number;
  adjacentDb?: number;
}

export type Channel = 'co-channel' | 'adjacent';

const PROTECTION: Record<'fcc' | 'ge75', Protection> = {
  // 47 CFR 73.182.
  fcc: { coChannelDb: 26, adjacentDb: 6 },
  // The Geneva plan of 1975, with the strictest of its adjacent-channel cases.
  ge75: { coChannelDb: 30, adjacentDb: 9 },
};

/** The overlap rules of 47 CFR 73.37 end here. */
export const WIDEST_OFFSET_KHZ = 30;

export function protectionOf({ protection }: Pick<Settings, 'protection'>): Protection {
  return typeof protection === 'string' ? PROTECTION[protection] : protection;
}

export function offsetKHzOf(a: { frequencyKHz: number }, b: { frequencyKHz: number }): number {
  return +Math.abs(a.frequencyKHz - b.frequencyKHz).toFixed(3);
}

/** 0 up to half a channel, then 1, 2 or 3 for steps of 9 or 10 kHz. */
export function channelsApart(offsetKHz: number): number {
  return offsetKHz <= 5 ? 0 : Math.round(offsetKHz / 10);
}

/** Undefined beyond the adjacent channel. */
export function channelOf(offsetKHz: number): Channel | undefined {
  return (['co-channel', 'adjacent'] as const)[channelsApart(offsetKHz)];
}

export function protectionRatioDbOf({ coChannelDb, adjacentDb }: Protection, channel: Channel): number | undefined {
  return channel === 'adjacent' ? adjacentDb : coChannelDb;
}

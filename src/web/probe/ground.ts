import uPlot from 'uplot';
import { grouped } from '../../base/numbers.js';
import type { Profile } from '../../coverage/types.js';
import { themeColour } from '../ui/theme.js';

/** The highest ground reaches this share of the plot's height, unless it is under so many metres above the lowest. */
const TALLEST = { share: 0.4, leastM: 300 };
const OPACITY = 0.3;
const BASE_PX = 3;

export const GROUND_SWATCH = `color-mix(in srgb, var(--plot-bare) ${100 * OPACITY}%, transparent)`;

export const heightText = (heightM: number): string => `${grouped(Math.round(heightM) || 0)} m`;

function rangeOf(elevationM: Float32Array): { lowM: number; highM: number } {
  return { lowM: elevationM.reduce((a, b) => Math.min(a, b)), highM: elevationM.reduce((a, b) => Math.max(a, b)) };
}

export function groundText(elevationM: Float32Array): string {
  const { lowM, highM } = rangeOf(elevationM);
  return `Ground, ${heightText(lowM)} to ${heightText(highM)}`;
}

/** The ground's profile, as a silhouette behind the curves. */
export function drawGround(plot: uPlot, { distanceKm, elevationM }: Profile): void {
  if (!elevationM) return;
  const { ctx, bbox } = plot;
  const { lowM, highM } = rangeOf(elevationM);
  const bottom = bbox.top + bbox.height;
  const pxPerM = (TALLEST.share * bbox.height) / Math.max(TALLEST.leastM, highM - lowM);
  const yOf = (heightM: number): number => bottom - BASE_PX * uPlot.pxRatio - (heightM - lowM) * pxPerM;
  ctx.save();
  ctx.beginPath();
  ctx.moveTo(bbox.left, bottom);
  ctx.lineTo(bbox.left, yOf(elevationM[0]));
  for (const [step, heightM] of elevationM.entries())
    ctx.lineTo(plot.valToPos(distanceKm[step], 'x', true), yOf(heightM));
  ctx.lineTo(bbox.left + bbox.width, bottom);
  ctx.fillStyle = themeColour('plot-bare');
  ctx.globalAlpha = OPACITY;
  ctx.fill();
  ctx.restore();
}

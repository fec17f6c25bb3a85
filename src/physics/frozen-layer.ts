import Complex from 'complex.js';
import { wavenumberPerM } from './constants.js';
import type { Ground } from './ground.js';
import { complexPermittivity, type Impedance, layerImpedance } from './impedance.js';

/** Up to this |z²|, tan(z)/z is (15 − z²)/(15 − 6z²) to five digits. */
const THIN_Z_SQUARED = 0.25;

/** Writes the impedance at a thickness into `out`. */
export type LayerAt = (thicknessM: number, out: Impedance) => void;

/**
 * `layerImpedance` for one layer at many thicknesses, with no root or tangent while it is thin.
 * With z² = h²·w and tan(z)/z = N/D, δ = (δ_g·D + p·h·N)/(D + q·h·N).
 */
export function prepareLayer(frequencyHz: number, medium: Ground, below: Impedance): LayerAt {
  const k = wavenumberPerM(frequencyHz);
  const permittivity = complexPermittivity(frequencyHz, medium);
  const ground = new Complex(below.re, below.im);
  const contrast = permittivity.sub(1);
  const w = contrast.mul(k * k);
  const p = contrast.div(permittivity).mul(0, -k);
  const q = permittivity.mul(ground).mul(0, -k);
  const thinM = Math.sqrt(THIN_Z_SQUARED / w.abs());

  return (thicknessM, out) => {
    if (thicknessM > thinM) {
      const { re, im } = layerImpedance(frequencyHz, medium, thicknessM, ground);
      out.re = re;
      out.im = im;
      return;
    }
    const zRe = thicknessM * thicknessM * w.re;
    const zIm = thicknessM * thicknessM * w.im;
    const hnRe = thicknessM * (15 - zRe);
    const hnIm = -thicknessM * zIm;
    const dRe = 15 - 6 * zRe;
    const dIm = -6 * zIm;
    const topRe = ground.re * dRe - ground.im * dIm + p.re * hnRe - p.im * hnIm;
    const topIm = ground.re * dIm + ground.im * dRe + p.re * hnIm + p.im * hnRe;
    const bottomRe = dRe + q.re * hnRe - q.im * hnIm;
    const bottomIm = dIm + q.re * hnIm + q.im * hnRe;
    const scale = 1 / (bottomRe * bottomRe + bottomIm * bottomIm);
    out.re = (topRe * bottomRe + topIm * bottomIm) * scale;
    out.im = (topIm * bottomRe - topRe * bottomIm) * scale;
  };
}

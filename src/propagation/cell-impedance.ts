import { displacementSPerM, wavenumberPerM } from '../physics/constants.js';
import type { Impedance } from '../physics/impedance.js';
import { type RadialSettings, type Season, type Surface, seasonConductivitySPerM } from './radials.js';

// With z² = (kh)²(ε′ − 1) and tan(z)/z = N/D, the two-layer impedance needs neither a root nor a tangent:
//   δ = (δ_g·ε′·D − i·kh·N·(ε′ − 1)) / (ε′·(D − i·δ_g·kh·ε′·N))
// N and D come from Lambert's continued fraction, 1/(1 − z²/(3 − z²/(5 − …))).

/** How deep the continued fraction must go, for |z²| up to `zSquared`, to be exact to nine digits. */
export function fractionDepth(zSquared: number): number {
  let depth = 1;
  for (let error = zSquared ** 2 / 45; error > 1e-9; depth++) error *= zSquared / ((2 * depth + 3) * (2 * depth + 5));
  return depth;
}

/** Past this |z²| the wave cannot reach the ground, and a thicker canopy changes nothing. */
const OPAQUE_Z_SQUARED = 2500;

/** Writes the impedance of one cell into `out`. */
export type CellImpedance = (surface: Surface, season: Season, radial: number, step: number, out: Impedance) => void;

export function cellImpedanceFor({ frequencyHz, steps }: RadialSettings): CellImpedance {
  const wavenumber = wavenumberPerM(frequencyHz);
  const perDisplacement = 1 / displacementSPerM(frequencyHz);
  return (surface, season, radial, step, out) => {
    const cell = radial * steps + step;
    const share = surface.forestShare[cell];
    const ground = season.ground ?? surface;
    out.re = ground.bareRe[cell];
    out.im = ground.bareIm[cell];
    if (share === 0) return;

    const epsRe = season.permittivity;
    const epsIm = seasonConductivitySPerM(season, steps, radial, step) * surface.standScale[cell] * perDisplacement;
    const contrast = Math.sqrt((epsRe - 1) ** 2 + epsIm ** 2);
    const opaque = epsIm > epsRe ? Math.sqrt(OPAQUE_Z_SQUARED / contrast) : Infinity;
    const kh = Math.min(wavenumber * surface.canopyHeightM[cell], opaque);
    const zRe = kh * kh * (epsRe - 1);
    const zIm = kh * kh * epsIm;
    let nRe = 1;
    let nIm = 0;
    let dRe = 1;
    let dIm = 0;
    for (let k = fractionDepth(kh * kh * contrast); k > 0; k--) {
      const factor = 1 / (4 * k * k - 1);
      const nextRe = dRe - factor * (zRe * nRe - zIm * nIm);
      const nextIm = dIm - factor * (zRe * nIm + zIm * nRe);
      nRe = dRe;
      nIm = dIm;
      dRe = nextRe;
      dIm = nextIm;
    }

    // t = −i·kh·N and g = δ_g·ε′, so that δ = (g·D + t·(ε′ − 1)) / (ε′·(D + g·t)).
    const tRe = kh * nIm;
    const tIm = -kh * nRe;
    const groundRe = ground.groundRe[cell];
    const groundIm = ground.groundIm[cell];
    const gRe = groundRe * epsRe - groundIm * epsIm;
    const gIm = groundRe * epsIm + groundIm * epsRe;
    const topRe = gRe * dRe - gIm * dIm + tRe * (epsRe - 1) - tIm * epsIm;
    const topIm = gRe * dIm + gIm * dRe + tRe * epsIm + tIm * (epsRe - 1);
    const sumRe = dRe + gRe * tRe - gIm * tIm;
    const sumIm = dIm + gRe * tIm + gIm * tRe;
    const bottomRe = epsRe * sumRe - epsIm * sumIm;
    const bottomIm = epsRe * sumIm + epsIm * sumRe;
    const scale = 1 / (bottomRe * bottomRe + bottomIm * bottomIm);
    out.re += share * ((topRe * bottomRe + topIm * bottomIm) * scale - groundRe);
    out.im += share * ((topIm * bottomRe - topRe * bottomIm) * scale - groundIm);
  };
}

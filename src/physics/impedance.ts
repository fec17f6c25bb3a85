import Complex from 'complex.js';
import { displacementSPerM, wavenumberPerM } from './constants.js';
import type { Ground } from './ground.js';

/** A normalised surface impedance δ. */
export interface Impedance {
  re: number;
  im: number;
}

export interface Canopy {
  heightM: number;
  conductivitySPerM: number;
  permittivity: number;
}

/** ε′ = ε + iσ/(ωε₀), of ground or canopy. */
export function complexPermittivity(frequencyHz: number, medium: Ground | Canopy): Complex {
  return new Complex(medium.permittivity, medium.conductivitySPerM / displacementSPerM(frequencyHz));
}

/** A half-space, for vertical polarisation at grazing incidence: δ = √(ε′ − 1)/ε′. */
export function groundImpedance(frequencyHz: number, ground: Ground): Complex {
  const permittivity = complexPermittivity(frequencyHz, ground);
  return permittivity.sub(1).sqrt().div(permittivity);
}

/** The uniform ground that has an impedance: `groundImpedance`, solved for ε′. */
export function groundOfImpedance(frequencyHz: number, { re, im }: Impedance): Ground {
  const square = new Complex(re, im).mul(re, im);
  const permittivity = Complex.ONE.sub(square.mul(4)).sqrt().add(1).div(square.mul(2));
  return {
    conductivitySPerM: Math.abs(permittivity.im) * displacementSPerM(frequencyHz),
    permittivity: permittivity.re,
  };
}

/** A layer on a surface of impedance δ_g: δ = δ_f (δ_g − i δ_f T)/(δ_f − i δ_g T), with T = tan(kh√(ε′_f − 1)). */
export function layerImpedance(frequencyHz: number, medium: Ground, thicknessM: number, below: Complex): Complex {
  const permittivity = complexPermittivity(frequencyHz, medium);
  const root = permittivity.sub(1).sqrt();
  const layer = root.div(permittivity);
  const iTangent = root
    .mul(wavenumberPerM(frequencyHz) * thicknessM)
    .tan()
    .mul(Complex.I);
  return layer.mul(below.sub(layer.mul(iTangent))).div(layer.sub(below.mul(iTangent)));
}

export function forestImpedance(frequencyHz: number, canopy: Canopy, ground: Ground): Complex {
  return layerImpedance(frequencyHz, canopy, canopy.heightM, groundImpedance(frequencyHz, ground));
}

/** A surface that is partly wooded: the area-weighted mean of forest and open ground. */
export function woodedImpedance(frequencyHz: number, open: Complex, canopy: Canopy, forestShare: number): Complex {
  const forest = layerImpedance(frequencyHz, canopy, canopy.heightM, open);
  return open.mul(1 - forestShare).add(forest.mul(forestShare));
}

export function landImpedance(frequencyHz: number, ground: Ground, canopy: Canopy, forestShare: number): Complex {
  return woodedImpedance(frequencyHz, groundImpedance(frequencyHz, ground), canopy, forestShare);
}

/** How much weaker the vertical electric field is under the canopy than above it (equations 15 and 19). */
export function underCanopyLossDb(frequencyHz: number, canopy: Canopy): number {
  return 20 * Math.log10(complexPermittivity(frequencyHz, canopy).abs());
}

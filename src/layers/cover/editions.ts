import type { Probe } from '../reading/probe.js';
import { classesOf, type Legend, MOD44B, PERCENT } from './legends.js';

const MOD44B_WATER = 200;
const IGBP_WATER = 17;

/** The legend as one file uses it, where a product's editions differ or its file only calls itself percent. */
export function editionOf(legend: Legend, names: string, probe: Probe | undefined, wasStated: boolean): Legend {
  if (legend === PERCENT && !wasStated && MOD44B.namePattern?.test(names)) return MOD44B;
  // Since collection 6, type 1 runs from 1 to 17, and 0 is what a clip leaves. In the other editions 0 is water.
  const fromOne =
    probe?.counts.has(IGBP_WATER) || (/lc.?type.?1/.test(names) && !/mcd12c1|[._]0[05][15][._]/.test(names));
  if (legend.name !== 'modis' || !fromOne) return legend;
  return { ...legend, classes: new Map([...legend.classes, ...classesOf([{ code: 0, name: 'Fill', noData: true }])]) };
}

/** AppEEARS and Earth Engine may name MOD44B's file after its layer alone. */
export const mayBeMod44b = (names: string): boolean => /percent.?tree.?cover/.test(names);

/** A file's names, with that of the product that its values give away. */
export function withProduct(names: string, probe: Probe | undefined): string {
  return mayBeMod44b(names) && probe?.counts.has(MOD44B_WATER) ? `${names} mod44b` : names;
}

import { applyAffine } from '../../geo/affine.js';
import { fileStem } from '../reading/input.js';
import type { Slice } from '../reading/rasters.js';
import { monthOfName } from './months.js';

/**
 * Round figures, set wide: colder than a whole region gets, and warmer. They only decide whether to ask for a unit.
 * Each row holds from its latitude to the one above.
 */
const CLIMATES = [
  { fromLat: 66, coldestC: { winter: -65, summer: -20 }, warmestC: { winter: 12, summer: 33 } },
  { fromLat: 55, coldestC: { winter: -60, summer: -3 }, warmestC: { winter: 18, summer: 37 } },
  { fromLat: 40, coldestC: { winter: -45, summer: -2 }, warmestC: { winter: 26, summer: 45 } },
  { fromLat: 25, coldestC: { winter: -28, summer: 0 }, warmestC: { winter: 40, summer: 54 } },
  { fromLat: -25, coldestC: { winter: 6, summer: 6 }, warmestC: { winter: 50, summer: 50 } },
  { fromLat: -40, coldestC: { winter: -12, summer: 0 }, warmestC: { winter: 36, summer: 50 } },
  { fromLat: -60, coldestC: { winter: -20, summer: -5 }, warmestC: { winter: 24, summer: 40 } },
  { fromLat: -Infinity, coldestC: { winter: -90, summer: -55 }, warmestC: { winter: 10, summer: 20 } },
];

/** From 0, where the time axis, the band or the file's name tells it. */
function monthOf({ raster, band }: Slice): number | undefined {
  const { time, name } = raster.bands[band];
  if (time) return Number(time.slice(5, 7)) - 1;
  if (raster.bands.length === 1) return monthOfName(fileStem(raster.name));
  return name ? monthOfName(name) : raster.bands.length === 12 ? band : undefined;
}

function latitudesOf({ raster: { crs, transform, levels } }: Slice): number[] {
  const { width, height } = levels[0];
  const rows = [0, 0.25, 0.5, 0.75, 1].map((share) => share * height);
  return rows.map((row) => crs.unproject(...applyAffine(transform, width / 2, row)).lat).filter(Number.isFinite);
}

/** The temperatures that most of a grid may have, where it lies and in its month. */
export function plausibleRange(slice: Slice): { coldestC: number; warmestC: number } {
  const month = monthOf(slice);
  const ranges = latitudesOf(slice).map((lat) => {
    const { coldestC, warmestC } = CLIMATES.find(({ fromLat }) => lat >= fromLat) ?? CLIMATES[0];
    const northernMonth = month === undefined ? Number.NaN : (month + (lat < 0 ? 6 : 0)) % 12;
    const isSummer = northernMonth >= 5 && northernMonth <= 7;
    const isWinter = northernMonth <= 1 || northernMonth === 11;
    return { low: isSummer ? coldestC.summer : coldestC.winter, high: isWinter ? warmestC.winter : warmestC.summer };
  });
  if (!ranges.length) return { coldestC: -Infinity, warmestC: Infinity };
  return { coldestC: Math.min(...ranges.map(({ low }) => low)), warmestC: Math.max(...ranges.map(({ high }) => high)) };
}

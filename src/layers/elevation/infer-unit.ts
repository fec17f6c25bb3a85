import { openWorldRaster } from '../../formats/builtin/world.js';
import { applyAffine } from '../../geo/affine.js';
import { lonNear } from '../../geo/geodesic.js';
import { flagOf, type LayerInput, nameOfFiles } from '../reading/input.js';
import { isFillValue, patches, spread } from '../reading/probe.js';
import { namesOf, type Slice } from '../reading/rasters.js';
import { findUnit, HEIGHT_UNITS, type Unit } from '../reading/units.js';

const METRES = HEIGHT_UNITS[0];
const FEET = findUnit(HEIGHT_UNITS, 'ft') as Unit;
const POINTS_PER_SLICE = 100;
/** Against the built-in heights, feet read 3.28 times too high. The higher the land, the surer that sign is. */
const SURELY_FEET = { leastM: 500, least: 2.8, most: 3.8 };
const MAYBE_FEET = { leastM: 40, least: 2.2, most: 4.8 };

/** The mean of some pixels on land, and of the built-in heights at the same places. */
async function meanHeights(slices: readonly Slice[], input: LayerInput): Promise<{ own: number; builtinM: number }> {
  const world = openWorldRaster('elevation', input.readBuiltin);
  const perDeg = world.levels[0].width / 360;
  const sums = { own: 0, builtinM: 0, count: 0 };
  for (const { raster, band } of spread(slices, 2)) {
    const windows = patches(raster.levels[0], 2);
    for (const window of windows) {
      const pixels = await raster.read(band, 0, window);
      for (let point = 1; point <= POINTS_PER_SLICE / windows.length; point++) {
        // Steps of an irrational share scatter the points over both rows and columns.
        const column = Math.floor(((point * Math.SQRT2) % 1) * window.width);
        const row = Math.floor(((point * Math.sqrt(3)) % 1) * window.height);
        const pixel = pixels[row * window.width + column];
        const { lat, lon } = raster.crs.unproject(
          ...applyAffine(raster.transform, window.column + column, window.row + row),
        );
        if (!(pixel > 0 && Math.abs(lat) < 90 && Math.abs(lon) <= 540) || isFillValue(pixel)) continue;
        const worldColumn = Math.floor((lonNear(lon, 0) + 180) * perDeg) % world.levels[0].width;
        const [builtinM] = await world.read(0, 0, {
          column: worldColumn,
          row: Math.floor((90 - lat) * perDeg),
          width: 1,
          height: 1,
        });
        sums.own += pixel;
        sums.builtinM += builtinM;
        sums.count++;
      }
    }
  }
  return { own: sums.own / sums.count, builtinM: sums.builtinM / sums.count };
}

/** The unit of rasters that declare none: from their names, or by setting them against the built-in heights. */
export async function inferHeightUnit(slices: Slice[], input: LayerInput): Promise<Unit> {
  const files = nameOfFiles(slices.map(({ raster }) => raster.name));
  const flag = flagOf(input.key, 'unit');
  // A name such as dem_3ft gives the pixel's size.
  if (/(?<![a-z]|\d[_ -]?)(?:ft|feet)(?![a-z])/.test(namesOf(slices[0]))) {
    input.warnings.push(
      `${files} states no unit, and was read in feet because of its name. If that is wrong, give ${flag} m.`,
    );
    return FEET;
  }
  // Without the built-in heights there is nothing to go by. A fault in the file itself is met when it is sampled.
  const { own, builtinM } = await meanHeights(slices, input).catch(() => ({ own: 0, builtinM: 0 }));
  const ratio = own / builtinM;
  const fits = ({ leastM, least, most }: typeof SURELY_FEET): boolean =>
    builtinM > leastM && ratio > least && ratio < most;
  const cause = `${files} states no unit, and its heights are ${ratio.toFixed(1)} times the built-in ones.`;
  if (fits(SURELY_FEET)) {
    input.warnings.push(`${cause} It was read in feet. If that is wrong, give ${flag} m.`);
    return FEET;
  }
  if (fits(MAYBE_FEET)) input.warnings.push(`${cause} It was read in metres. If it is in feet, give ${flag} ft.`);
  return METRES;
}

import type { Raster } from '../../formats/raster/raster.js';
import { type Bounds, RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import type { Grid } from '../../geo/grid.js';

const METRES_PER_DEGREE = 111_195;
/** Over pixels of 1°, a slope of this much is in deep shade. Finer pixels show steeper slopes, by about the square root. */
const DARK_SLOPE = 0.012;
/** The shade of a slope that faces neither to the light nor away, as a share of one that faces away. */
const SIDE_SHADE = 0.45;

/** Whole rows of a window whose columns may run past 180°. */
async function readAround(
  world: Raster,
  level: number,
  first: number,
  row: number,
  width: number,
  height: number,
): Promise<Float32Array> {
  const around = world.levels[level].width;
  const heightsM = new Float32Array(width * height);
  for (let done = 0; done < width; ) {
    const column = (((first + done) % around) + around) % around;
    const count = Math.min(width - done, around - column);
    const piece = await world.read(0, level, { column, row, width: count, height });
    for (let i = 0; i < height; i++) heightsM.set(piece.subarray(i * count, (i + 1) * count), i * width + done);
    done += count;
  }
  return heightsM;
}

/** The shade of a world's elevation, lit from the north-west: 0 on flat ground, and up to 1. */
export async function hillShade(
  world: Raster,
  level: number,
  bounds: Bounds,
): Promise<{ grid: Grid; shade: Float32Array }> {
  const pixelDeg = 360 / world.levels[level].width;
  const firstColumn = Math.floor((bounds.west + 180) / pixelDeg);
  const firstRow = Math.max(0, Math.floor((90 - bounds.north) / pixelDeg));
  const width = Math.ceil((bounds.east + 180) / pixelDeg) - firstColumn;
  const height = Math.min(world.levels[level].height, Math.ceil((90 - bounds.south) / pixelDeg)) - firstRow;
  const heightsM = await readAround(world, level, firstColumn, firstRow, width, height);
  const top = 90 - firstRow * pixelDeg;
  const darkSlope = DARK_SLOPE / Math.sqrt(pixelDeg);

  const shade = new Float32Array(width * height);
  for (let row = 1; row < height - 1; row++) {
    const downM = 2 * pixelDeg * METRES_PER_DEGREE;
    const acrossM = downM * Math.cos((top - (row + 0.5) * pixelDeg) * RADIANS_PER_DEGREE);
    for (let at = row * width + 1; at < (row + 1) * width - 1; at++) {
      const fallEast = (heightsM[at - 1] - heightsM[at + 1]) / acrossM;
      const fallSouth = (heightsM[at - width] - heightsM[at + width]) / downM;
      const awayFromLight = Math.SQRT1_2 * (fallEast + fallSouth);
      const darkness = SIDE_SHADE * Math.hypot(fallEast, fallSouth) + (1 - SIDE_SHADE) * awayFromLight;
      shade[at] = Math.tanh(Math.max(0, darkness) / darkSlope);
    }
  }
  const left = firstColumn * pixelDeg - 180;
  return {
    grid: { epsg: 4326, geographic: true, width, height, left, top, pixelWidth: pixelDeg, pixelHeight: pixelDeg },
    shade,
  };
}

import { openWorldRaster } from '../../formats/builtin/world.js';
import { wavenumberPerM } from '../../physics/constants.js';
import { terrainScheme } from '../../propagation/terrain/scheme.js';
import { MILLINGTON_IS_SMOOTH, steepWarnings } from '../../propagation/terrain/steepness.js';
import type { Run } from '../run/run.js';
import type { Survey } from '../surface/survey.js';

/** The built-in overview, whose pixels are half a degree: one small file for the whole earth. */
const OVERVIEW = 1;
/** Terrain matters where a tenth of the steps between those pixels are this high, in metres and in radians of the wave. */
const NOTABLE_RISE = { metres: 130, radians: 0.8, share: 0.1 };
/** A mesh coarser than this, against what the relief asks for, errs by a decibel in the shadows. */
const NOTABLE_COARSENING = 1.3;

/** The rise between neighbouring pixels of the built-in overview that the hillier part of the circle reaches. */
async function builtinRiseM({ site, engine }: Run): Promise<number> {
  const raster = openWorldRaster('elevation', engine.platform.readBuiltin);
  const { width, height } = raster.levels[OVERVIEW];
  const perDeg = width / 360;
  const { west, south, east, north } = site.bounds;
  const top = Math.max(0, Math.floor((90 - north) * perDeg - 0.5));
  const rows = Math.min(height, Math.ceil((90 - south) * perDeg + 0.5)) - top;
  const heightsM = await raster.read(0, OVERVIEW, { column: 0, row: top, width, height: rows });
  const at = (row: number, column: number): number => heightsM[row * width + ((column + 2 * width) % width)];
  const left = Math.floor((west + 180) * perDeg - 0.5);
  const right = Math.ceil((east + 180) * perDeg + 0.5);
  const risesM: number[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = left; column < right; column++) {
      const neighboursM = [at(Math.max(0, row - 1), column), at(row, Math.max(left, column - 1))];
      risesM.push(Math.max(...neighboursM.map((heightM) => Math.abs(heightM - at(row, column)))));
    }
  }
  return Float32Array.from(risesM).sort()[Math.floor((1 - NOTABLE_RISE.share) * risesM.length)];
}

async function smoothEarthWarnings(run: Run): Promise<string[]> {
  // A first look is soon replaced, and a host that lacks the built-in relief can still predict.
  const riseM = run.tier === 'coarse' ? 0 : await builtinRiseM(run).catch(() => 0);
  if (riseM < Math.max(NOTABLE_RISE.metres, NOTABLE_RISE.radians / wavenumberPerM(run.solver.frequencyHz))) return [];
  return [
    'The earth was taken as smooth, but the built-in relief shows hills or mountains here. Terrain may move the field by several decibels. Set the elevation to builtin, or better, to a raster of your own.',
  ];
}

/** Where terrain is left out though it matters, and where it is too steep to trust. */
export async function terrainWarnings(run: Run, { steepness, relief }: Survey): Promise<string[]> {
  if (!relief) return smoothEarthWarnings(run);
  if (run.solver.solver === 'millington') return [MILLINGTON_IS_SMOOTH];
  const warnings = steepWarnings(steepness, 'the ground along the radials');
  if (terrainScheme(run.solver, relief).mesh.coarsening > NOTABLE_COARSENING) {
    warnings.push(
      'At this frequency the terrain is too high and steep for the solver to follow closely. Fields in deep shadow may be wrong by several decibels.',
    );
  }
  return warnings;
}

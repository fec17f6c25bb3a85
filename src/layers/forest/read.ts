import { InputError } from '../../base/errors.js';
import type { ReadBuiltin } from '../../base/files.js';
import { openWorldRaster } from '../../formats/builtin/world.js';
import { parseQuantity, quoted, shortNumber } from '../../formats/text/number.js';
import { OPEN_LAND } from '../cover/legends.js';
import { openCoverRasters } from '../cover/rasters.js';
import { isBuiltin } from '../first-look.js';
import type { ConstantLayer, Cover, Layer } from '../layer.js';
import { type LayerRequest, plainReading } from '../reading/input.js';
import { only, openAsGiven } from '../reading/open.js';

function constantForest(value: number | string): ConstantLayer<Cover> {
  const { value: percent = Number.NaN, unit = '' } =
    typeof value === 'number' ? { value } : (parseQuantity(value) ?? {});
  if (!(percent >= 0 && percent <= 100) || !['', '%'].includes(unit)) {
    throw new InputError(
      `${quoted(String(value))} is not a forest cover. Give a percentage from 0 to 100, a file or builtin.`,
    );
  }
  const doubt = `The forest cover ${percent} is read as ${percent}%. For ${shortNumber(100 * percent)}%, give ${shortNumber(100 * percent)}.`;
  const reading = plainReading(`${percent}% everywhere`, !unit && percent > 0 && percent <= 1 ? [doubt] : []);
  return { kind: 'constant', value: { ...OPEN_LAND, forest: percent / 100 }, reading };
}

function builtinForest(readBuiltin: ReadBuiltin): Layer<Cover> {
  const part = {
    raster: openWorldRaster('forest', readBuiltin),
    band: 0,
    decode: (percent: number): Cover => ({ ...OPEN_LAND, forest: percent / 100 }),
  };
  const reading = plainReading('Built-in world forest (IGBP DISCover, 1992–93)', [
    'This is a first look: the built-in forest has 33 km cells, from 1992–93. For a plan, give your own or fetch open data.',
  ]);
  return { kind: 'raster', parts: [part], coarsestLevel: 0, reading };
}

export function openForest(request: LayerRequest): Promise<Layer<Cover>> {
  const key = 'forest';
  return openAsGiven<Layer<Cover>>(request, {
    values: (values) => (isBuiltin(only(values)) ? builtinForest(request.readBuiltin) : constantForest(only(values))),
    rasters: (input) => openCoverRasters({ ...input, key }),
    polygons: async (input, paths) => (await import('./polygons.js')).openForestPolygons({ ...input, key }, paths),
  });
}

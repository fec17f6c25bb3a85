import { InputError } from '../../base/errors.js';
import { parseQuantity, quoted, shortNumber } from '../../formats/text/number.js';
import { OPEN_LAND } from '../cover/legends.js';
import { openCoverRasters } from '../cover/rasters.js';
import type { ConstantLayer, Cover, Layer } from '../layer.js';
import { type LayerRequest, plainReading } from '../reading/input.js';
import { only, openAsGiven } from '../reading/open.js';

function constantForest(value: number | string): ConstantLayer<Cover> {
  const { value: percent = Number.NaN, unit = '' } =
    typeof value === 'number' ? { value } : (parseQuantity(value) ?? {});
  if (!(percent >= 0 && percent <= 100) || !['', '%'].includes(unit)) {
    throw new InputError(`${quoted(String(value))} is not a forest cover. Give a percentage from 0 to 100, or a file.`);
  }
  const doubt = `The forest cover ${percent} is read as ${percent}%. For ${shortNumber(100 * percent)}%, give ${shortNumber(100 * percent)}.`;
  const reading = plainReading(`${percent}% everywhere`, !unit && percent > 0 && percent <= 1 ? [doubt] : []);
  return { kind: 'constant', value: { ...OPEN_LAND, forest: percent / 100 }, reading };
}

export function openForest(request: LayerRequest): Promise<Layer<Cover>> {
  const key = 'forest';
  return openAsGiven<Layer<Cover>>(request, {
    values: (values) => constantForest(only(values)),
    rasters: (input) => openCoverRasters({ ...input, key }),
    polygons: async (input, paths) => (await import('./polygons.js')).openForestPolygons({ ...input, key }, paths),
  });
}

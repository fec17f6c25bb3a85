import { InputError } from '../../base/errors.js';
import { suggestion } from '../../base/suggest.js';
import { quoted } from '../../formats/text/number.js';
import { OPEN_LAND } from '../cover/legends.js';
import { openCoverRasters } from '../cover/rasters.js';
import type { Cover, Layer } from '../layer.js';
import { type LayerRequest, plainReading } from '../reading/input.js';
import { only, openAsGiven } from '../reading/open.js';
import { builtinWater } from './builtin.js';

function namedWater(name: string, { readBuiltin, names = [] }: LayerRequest): Layer<Cover> {
  if (name === 'builtin') return builtinWater(readBuiltin);
  if (name === 'none') return { kind: 'constant', value: OPEN_LAND, reading: plainReading('No water') };
  throw new InputError(`${quoted(name)} is neither a file nor a kind of water layer. ${suggestion(name, names)}`);
}

export function openWater(request: LayerRequest): Promise<Layer<Cover>> {
  const key = 'water';
  return openAsGiven<Layer<Cover>>(request, {
    values: (values) => namedWater(String(only(values)).trim().toLowerCase(), request),
    rasters: (input) => openCoverRasters({ ...input, key }),
    polygons: async (input, paths) => (await import('./polygons.js')).openWaterPolygons({ ...input, key }, paths),
  });
}

import { InputError } from '../../base/errors.js';
import { suggestion } from '../../base/suggest.js';
import { openWorldRaster } from '../../formats/builtin/world.js';
import { quoted } from '../../formats/text/number.js';
import type { Layer } from '../layer.js';
import { type LayerInput, type LayerRequest, plainReading } from '../reading/input.js';
import { type Measure, measuredPart, measuredParts, unitNames } from '../reading/measure.js';
import { only, openAsGiven } from '../reading/open.js';
import { lastLevel } from '../reading/overviews.js';
import { openSlices, rasterReading } from '../reading/rasters.js';
import { HEIGHT_UNITS } from '../reading/units.js';
import { inferHeightUnit } from './infer-unit.js';
import { ELEVATION_RANGE_M } from './range.js';

const ELEVATION: Measure = {
  noun: 'elevation',
  units: HEIGHT_UNITS,
  ...ELEVATION_RANGE_M,
  slack: 0,
  codes: [],
  otherUnits: 'ft',
};

function builtinElevation({ readBuiltin, key }: LayerRequest): Layer<number> {
  const raster = openWorldRaster('elevation', readBuiltin);
  const caveat =
    'The built-in elevation is coarse, at about 9 km. It has ranges but no valleys, and misses about half of what terrain does to the field. Use your own, or fetch open data, for real planning.';
  return {
    kind: 'raster',
    parts: [measuredPart({ raster, band: 0 }, ELEVATION, HEIGHT_UNITS[0], key)],
    coarsestLevel: 0,
    reading: { ...plainReading('Built-in elevation (NOAA ETOPO5)', [caveat]), unit: 'm' },
  };
}

function namedElevation(name: string, request: LayerRequest): Layer<number> {
  const { names = [] } = request;
  if (name === 'builtin') return builtinElevation(request);
  if (name === 'none') return { kind: 'constant', value: 0, reading: plainReading('A smooth earth') };
  throw new InputError(`${quoted(name)} is neither a file nor a kind of elevation. ${suggestion(name, names)}`);
}

async function openElevationRasters(input: LayerInput): Promise<Layer<number>> {
  const parts = await measuredParts(await openSlices(input), ELEVATION, input, (slices) =>
    inferHeightUnit(slices, input),
  );
  const unit = unitNames(parts);
  const reading = { ...rasterReading(parts, unit, input), unit };
  return { kind: 'raster', parts, coarsestLevel: lastLevel(parts), reading };
}

export function openElevation(request: LayerRequest): Promise<Layer<number>> {
  return openAsGiven(request, {
    values: (values) => namedElevation(String(only(values)).trim().toLowerCase(), request),
    rasters: openElevationRasters,
  });
}

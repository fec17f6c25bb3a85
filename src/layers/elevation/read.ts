import { InputError } from '../../base/errors.js';
import { suggestion } from '../../base/suggest.js';
import { quoted } from '../../formats/text/number.js';
import type { Layer } from '../layer.js';
import { type LayerInput, type LayerRequest, plainReading } from '../reading/input.js';
import { type Measure, measuredParts, unitNames } from '../reading/measure.js';
import { only, openAsGiven } from '../reading/open.js';
import { lastLevel } from '../reading/overviews.js';
import { openSlices, rasterReading } from '../reading/rasters.js';
import { HEIGHT_UNITS } from '../reading/units.js';

const ELEVATION: Measure = {
  noun: 'elevation',
  units: HEIGHT_UNITS,
  // The deepest sea floor, and the highest summit.
  min: -11_000,
  max: 9000,
  slack: 0,
  codes: [],
  otherUnits: 'ft',
};

function namedElevation(name: string, { names = [] }: LayerRequest): Layer<number> {
  if (name === 'none') return { kind: 'constant', value: 0, reading: plainReading('A smooth earth') };
  throw new InputError(`${quoted(name)} is neither a file nor a kind of elevation. ${suggestion(name, names)}`);
}

async function openElevationRasters(input: LayerInput): Promise<Layer<number>> {
  const parts = await measuredParts(await openSlices(input), ELEVATION, input, async () => HEIGHT_UNITS[0]);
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

import type { Layer, RasterLayer } from '../layer.js';
import { constantMeasure, measuredValue } from '../reading/constant.js';
import { flagOf, type LayerInput, type LayerRequest } from '../reading/input.js';
import { BASAL_AREA, CANOPY_HEIGHT, type Measure, measuredParts, unitNames } from '../reading/measure.js';
import { only, openAsGiven } from '../reading/open.js';
import { lastLevel, lastLevelOfCodes } from '../reading/overviews.js';
import { probeSlices, shareOf } from '../reading/probe.js';
import { openSlices, rasterReading, type Slice } from '../reading/rasters.js';
import type { Unit } from '../reading/units.js';

/** Few forests stand taller, but most do when counted in feet or decimetres. */
const TALL_FOREST_M = 60;

async function ownUnit(slices: Slice[], measure: Measure, input: LayerInput): Promise<Unit> {
  if (measure === CANOPY_HEIGHT) {
    const probe = await probeSlices(slices, input.signal);
    if (shareOf(probe, (value) => value > TALL_FOREST_M && !measure.codes.includes(value)) > 0.05) {
      input.warnings.push(
        `${slices[0].raster.name} has no unit and is read in metres, yet much of it is over ${TALL_FOREST_M}. If it is in feet or decimetres, give ${flagOf(input.key, 'unit')}.`,
      );
    }
  }
  return measure.units[0];
}

async function openStandRasters(input: LayerInput, measure: Measure): Promise<RasterLayer<number>> {
  const slices = await openSlices(input);
  const parts = await measuredParts(slices, measure, input, (unitless) => ownUnit(unitless, measure, input));
  const probe = lastLevel(parts) ? await probeSlices(parts, input.signal) : undefined;
  const hasCodes = measure.codes.some((code) => probe?.counts.has(code));
  const unit = unitNames(parts);
  return {
    kind: 'raster',
    parts,
    coarsestLevel: hasCodes ? await lastLevelOfCodes(parts, input) : lastLevel(parts),
    reading: { ...rasterReading(parts, unit, input), unit },
  };
}

export function openStand(request: LayerRequest): Promise<Layer<number>> {
  const measure = request.key === 'canopyHeight' ? CANOPY_HEIGHT : BASAL_AREA;
  return openAsGiven<Layer<number>>(request, {
    values: (values) => constantMeasure(measuredValue(only(values), measure, request.key), measure),
    rasters: (input) => openStandRasters(input, measure),
  });
}

import type { Layer, RasterLayer } from '../layer.js';
import { constantMeasure, measuredValue } from '../reading/constant.js';
import type { LayerInput, LayerRequest } from '../reading/input.js';
import { BASAL_AREA, CANOPY_HEIGHT, type Measure, measuredParts, unitNames } from '../reading/measure.js';
import { only, openAsGiven } from '../reading/open.js';
import { lastLevel, lastLevelOfCodes } from '../reading/overviews.js';
import { probeSlices } from '../reading/probe.js';
import { openSlices, rasterReading } from '../reading/rasters.js';
import { inferStandUnit } from './infer-unit.js';

async function openStandRasters(input: LayerInput, measure: Measure): Promise<RasterLayer<number>> {
  const slices = await openSlices(input);
  const parts = await measuredParts(slices, measure, input, (unitless) => inferStandUnit(unitless, measure, input));
  const probe = lastLevel(parts) ? await probeSlices(parts, input.signal) : undefined;
  const hasCodes = probe?.hasFill || measure.codes.some((code) => probe?.counts.has(code));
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

import { quoted } from '../../formats/text/number.js';
import type { Cover, RasterLayer, RasterPart } from '../layer.js';
import { footprint } from '../reading/footprint.js';
import { flagOf, nameOfFiles, optionError, refuseImplausible } from '../reading/input.js';
import { lastLevel, lastLevelOfCodes } from '../reading/overviews.js';
import { GLANCE, type Probe, probeSlices, shareOf } from '../reading/probe.js';
import { declaredUnit, distinct, namesOf, openSlices, rasterReading, type Slice } from '../reading/rasters.js';
import { COVER_UNITS, findUnit } from '../reading/units.js';
import { type CoverInput, coverDecoder, detectedLegend, statedLegend, unexplained } from './cover-legend.js';
import { isGapCode } from './detect-legend.js';
import { editionOf, mayBeMod44b, withProduct } from './editions.js';
import { FRACTION, type Legend, PERCENT, PRODUCT_LEGENDS } from './legends.js';

/** Standard CORINE grids have 100 m pixels or more; Finland's own has 20 m, in its national system. */
const FINEST_CORINE_M = 50;
const FINNISH_EPSG = 3067;

function legendOfUnit(slice: Slice, input: CoverInput): Legend | undefined {
  const text = declaredUnit(slice);
  if (text === undefined || /class|categor|code|index/i.test(text)) return undefined;
  const unit = findUnit(COVER_UNITS, text);
  // A land fraction's unit does not say which end is water.
  if (unit?.name === 'fraction') return input.key === 'water' ? undefined : FRACTION;
  if (unit?.name === 'percent') return PERCENT;
  if (unit) return { ...PERCENT, title: unit.name, toPercent: (value) => value * unit.scale };
  throw optionError(
    input.key,
    'legend',
    `${slice.raster.name} is in ${quoted(text)}, which is no measure of cover. Check that it is the right file, or give ${flagOf(input.key, 'legend')}.`,
  );
}

function detect(slices: readonly Slice[], probe: Probe, input: CoverInput): Legend {
  const { raster } = slices[0];
  return detectedLegend(input, {
    file: nameOfFiles(slices.map((slice) => slice.raster.name)),
    names: withProduct(namesOf(slices[0]), probe),
    paletted: slices.some((slice) => slice.raster.paletted),
    nationalGrid: raster.crs.epsg === FINNISH_EPSG || footprint(raster).pixelM < FINEST_CORINE_M,
    probe,
  });
}

/** National codes would pass under the standard legend, with the wrong classes as forest. */
function checkCorine({ raster }: Slice, probe: Probe, { key, warnings }: CoverInput): void {
  const cure = `${flagOf(key, 'legend')} a legend file of its own codes.`;
  if ([45, 46, 47, 49].some((code) => probe.counts.has(code))) {
    throw optionError(
      key,
      'legend',
      `${raster.name} has codes past the standard 44, as national CORINE maps have. Give ${cure}`,
    );
  }
  if (raster.crs.epsg === FINNISH_EPSG && probe.max < 100) {
    warnings.push(
      `${raster.name} is read with CORINE's standard 44 codes. If it is Finland's national map, give ${cure}`,
    );
  }
}

/** A wrong legend is refused at once, though the values that give it away may lie outside the circle. */
function checkStated(legend: Legend, file: string, probe: Probe, input: CoverInput): void {
  const { toPercent, classes } = legend;
  const foreign = (value: number): boolean =>
    !classes.has(value) && (!toPercent || (!isGapCode(value) && Number.isInteger(value) && toPercent(value) > 100));
  if (shareOf(probe, foreign) > 0.02) {
    const example = [...probe.counts.keys()].find(foreign) as number;
    refuseImplausible(input, unexplained(input.key, file, legend, example));
  } else if (legend === PERCENT && probe.max > 0 && probe.max <= 1) {
    input.warnings.push(`${file} is read as percent but is nowhere above 1. Is it a fraction?`);
  }
}

function coverPart({ raster, band }: Slice, legend: Legend, { key }: CoverInput): RasterPart<Cover> {
  return {
    raster,
    band,
    decode: coverDecoder(key, raster.name, legend),
    asRead: legend.toPercent,
    className: (pixel) => legend.classes.get(pixel)?.name,
  };
}

/** Each patch of a large tile costs a block, so a product that names itself gets only a glance. CORINE may be national. */
async function probeCover(
  slices: readonly Slice[],
  stated: Legend | undefined,
  { signal }: CoverInput,
): Promise<Probe> {
  const claimed = stated ?? PRODUCT_LEGENDS.find(({ namePattern }) => namePattern?.test(namesOf(slices[0])));
  const glance = claimed?.namePattern && claimed.name !== 'corine' && (await probeSlices(slices, signal, GLANCE));
  return glance && (stated || glance.counts.size > 1) ? glance : probeSlices(slices, signal);
}

/** Forest or water from rasters of amounts or classes. */
export async function openCoverRasters(input: CoverInput): Promise<RasterLayer<Cover>> {
  const stated = await statedLegend(input);
  const slices = await openSlices(input);
  const known = slices.map((slice) => stated ?? legendOfUnit(slice, input));
  const unknown = slices.filter((_, i) => !known[i]);
  const needsProbe = stated || unknown.length || lastLevel(slices) || mayBeMod44b(namesOf(slices[0]));
  const probe = needsProbe ? await probeCover(unknown.length ? unknown : slices, stated, input) : undefined;
  if (stated?.name === 'corine' && probe) checkCorine(slices[0], probe, input);
  if (stated && probe) checkStated(stated, nameOfFiles(slices.map(({ raster }) => raster.name)), probe, input);
  const detected = unknown.length && probe ? detect(unknown, probe, input) : PERCENT;
  const legends = known.map((legend, i) =>
    editionOf(legend ?? detected, withProduct(namesOf(slices[i]), probe), probe, Boolean(stated)),
  );
  const parts = slices.map((slice, i) => coverPart(slice, legends[i], input));
  const hasCodes =
    legends.some(
      ({ toPercent, name }) => !toPercent || name === 'mask' || name === 'tree-cover-density' || name === 'mod44b',
    ) ||
    probe?.hasFill ||
    [...(probe?.counts.keys() ?? [])].some(isGapCode);
  const all = (field: 'name' | 'title'): string => distinct(legends.map((legend) => legend[field])).join(' and ');
  return {
    kind: 'raster',
    parts,
    coarsestLevel: hasCodes ? await lastLevelOfCodes(parts, input) : lastLevel(parts),
    reading: { ...rasterReading(parts, all('title'), input), legend: all('name') },
  };
}

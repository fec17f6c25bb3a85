import { InputError } from '../../base/errors.js';
import { baseName } from '../../base/files.js';
import { withArchives } from '../../formats/archive/store.js';
import { rasterPaths } from '../../formats/raster/open.js';
import type { Raster } from '../../formats/raster/raster.js';
import { quoted } from '../../formats/text/number.js';
import type { LayerReading } from '../layer.js';
import { flagOf, type LayerInput, listed, optionError } from './input.js';
import { type Candidate, openCandidate, suitableRasters } from './variables.js';

const MAX_FILES = 10_000;
const OPENED_AT_ONCE = 8;

/** One band of one raster. */
export interface Slice {
  raster: Raster;
  /** Counts from 0. */
  band: number;
}

export async function openRasters(given: LayerInput): Promise<Raster[]> {
  const input = { ...given, files: withArchives(given.files) };
  const paths = [...new Set(await rasterPaths(input.spec.files, input.files))];
  if (paths.length > MAX_FILES) {
    throw new InputError(
      `There are ${paths.length} files, and a layer may have ${MAX_FILES}. Name only those you need.`,
    );
  }
  const candidates: Candidate[] = [];
  for (let i = 0; i < paths.length; i += OPENED_AT_ONCE) {
    input.signal?.throwIfAborted();
    const batch = paths.slice(i, i + OPENED_AT_ONCE);
    candidates.push(...(await Promise.all(batch.map((path) => openCandidate(path, input)))));
  }
  return suitableRasters(paths, candidates, input);
}

function bandNames({ bands }: Raster): string[] {
  return bands.map((band, i) => band.name || band.time || String(i + 1));
}

/** The band that the user chose. A number beyond the last band may be a name, as a year is. */
export function chosenBand(raster: Raster, { key, spec }: LayerInput): number {
  const wanted = String(spec.band ?? 1).trim();
  if (/^\d+$/.test(wanted) && Number(wanted) >= 1 && Number(wanted) <= raster.bands.length) return Number(wanted) - 1;
  const names = bandNames(raster);
  const band = names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
  if (band >= 0) return band;
  throw optionError(key, 'band', `${raster.name} has no band ${quoted(wanted)}. Choose from: ${listed(names)}.`);
}

/** A download often brings several products or years on one grid, and they are no mosaic. */
function warnOfHidden(rasters: readonly Raster[], { warnings }: LayerInput): void {
  const byGrid = new Map<string, Raster>();
  for (const raster of rasters) {
    const grid = [raster.crs.name, raster.transform, raster.levels[0].width, raster.levels[0].height].join();
    const hidden = byGrid.get(grid);
    if (hidden) {
      warnings.push(
        `${hidden.name} and ${raster.name} cover the same area, and the last with data wins. If they are different products or years, name only one.`,
      );
      return;
    }
    byGrid.set(grid, raster);
  }
}

/** The chosen band of each tile of a layer that has one value a place. */
export async function openSlices(input: LayerInput): Promise<Slice[]> {
  const rasters = await openRasters(input);
  warnOfHidden(rasters, input);
  const several = rasters.find(({ bands }) => bands.length > 1);
  if (several && input.spec.band === undefined) {
    input.warnings.push(
      `${several.name} has ${several.bands.length} bands (${listed(bandNames(several))}), and the first is used. Choose with ${flagOf(input.key, 'band')}.`,
    );
  }
  return rasters.map((raster) => ({ raster, band: chosenBand(raster, input) }));
}

const NO_UNIT = /^(?:|1|-|none|unitless|unknown|unspecified|dimensionless|n\/?a|x+|numerical|number|class(?:es)?)$/i;

/** The unit that a file declares, if it says anything. */
export function declaredUnit({ raster, band }: Slice): string | undefined {
  const tag = Object.keys(raster.metadata).find((name) => /^units?$/i.test(name));
  const unit = (raster.bands[band].unit || raster.metadata[tag ?? ''] || '').trim();
  return NO_UNIT.test(unit) ? undefined : unit;
}

/** What a file calls itself, in lower case: its name, variable, band and titles. */
export function namesOf({ raster, band }: Slice): string {
  const titles = Object.entries(raster.metadata).filter(([tag]) =>
    /title|description|documentname|(?:long|short|standard)_?name|product|(?:data|representation|layer_)type/i.test(
      tag,
    ),
  );
  return [baseName(raster.name), raster.variable, raster.bands[band].name, ...titles.map(([, text]) => text)]
    .map((text) => text?.slice(0, 300).replace(/\s+/g, ' ') ?? '')
    .join(' ')
    .toLowerCase();
}

export function distinct<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** @param meaning What the pixels were taken for, such as `percent`. */
export function rasterReading(slices: readonly Slice[], meaning: string, { warnings }: LayerInput): LayerReading {
  const rasters = distinct(slices.map(({ raster }) => raster));
  const [first] = rasters;
  const format = distinct(rasters.map((raster) => raster.format)).join(' and ');
  const size = rasters.length > 1 ? `${rasters.length} files` : `${first.levels[0].width} × ${first.levels[0].height}`;
  return {
    description: [format, first.variable, size, meaning].filter(Boolean).join(', '),
    files: rasters.map((raster) => raster.name),
    format,
    crs: listed(distinct(rasters.map((raster) => raster.crs.name)), 3),
    variable: first.variable,
    band: slices[0].band + 1,
    bandNames: bandNames(first),
    warnings,
  };
}

import { blaming, type InputError } from '../../base/errors.js';
import { suggestion } from '../../base/suggest.js';
import { quoted, shortNumber } from '../../formats/text/number.js';
import { openTable } from '../../formats/text/open-table.js';
import type { Cover } from '../layer.js';
import { flagOf, type LayerInput, optionError } from '../reading/input.js';
import { isFillValue } from '../reading/probe.js';
import { detectLegend, type Evidence, isGapCode, OVERSHOOT } from './detect-legend.js';
import { type CoverKey, LEGENDS_OF, type Legend, OPEN_LAND } from './legends.js';

export type CoverInput = LayerInput & { key: CoverKey };

const ALIASES: Record<string, string> = {
  '%': 'percent',
  esaworldcover: 'worldcover',
  clc: 'corine',
  esacci: 'cci',
  c3s: 'cci',
  openstreetmap: 'osm',
  geofabrik: 'osm',
  vcf: 'mod44b',
  igbp: 'modis',
  umd: 'modis',
  copernicus: 'lc100',
  copernicuslc100: 'lc100',
  cgls: 'lc100',
  tcd: 'treecoverdensity',
  copernicustcd: 'treecoverdensity',
};

/** The legend that the user named, if any: built in, or a file. */
export async function statedLegend({ key, spec, files, warnings }: CoverInput): Promise<Legend | undefined> {
  const stated = spec.legend;
  if (stated === undefined) return undefined;
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const builtIn = LEGENDS_OF[key].find(({ name }) => [plain(stated), ALIASES[plain(stated)]].includes(plain(name)));
  if (builtIn) return builtIn;
  if (!/\.\w+$/.test(stated) && !(await files.exists(stated))) {
    const word = stated.replace(/^.*[\\/]/, '');
    const names = LEGENDS_OF[key].map(({ name }) => name);
    throw optionError(
      key,
      'legend',
      `${quoted(word)} is neither a built-in legend nor a file. ${suggestion(word, names)}`,
    );
  }
  const { readLegend } = await import('./legend-file.js');
  return blaming(`${key}.legend`, async () => readLegend(await openTable(stated, files), warnings));
}

export function detectedLegend({ key, warnings }: CoverInput, evidence: Evidence): Legend {
  const { legend, assumed } = detectLegend(key, evidence);
  if (assumed) {
    const full = { percent: '100', fraction: '1', mask: 'all but 0', 'land-mask': '0' }[legend.name];
    warnings.push(
      `${evidence.file} has no unit or legend, and is read as ${legend.name}: ${full} is ${key}. Give ${flagOf(key, 'legend')} to confirm or change that.`,
    );
  }
  return legend;
}

export function unexplained(key: CoverKey, file: string, legend: Legend, value: number | string): InputError {
  const shown = typeof value === 'number' ? shortNumber(value) : quoted(value);
  const cause = legend.toPercent
    ? `is out of range when read as ${legend.name}`
    : `is not among ${classesTitle(legend)}`;
  const ifGap = typeof value === 'number' ? ` If it means no data, give ${flagOf(key, 'nodata')} ${shown}.` : '';
  return optionError(
    key,
    'legend',
    `${file} holds ${shown}, which ${cause}. Give ${flagOf(key, 'legend')} the right legend, or a legend file that lists every code.${ifGap}`,
  );
}

function classesTitle({ title, namePattern }: Legend): string {
  return namePattern ? `the classes of ${title}` : title;
}

/** Turns a value into shares under a legend; undefined for "no data". A water layer keeps only the water. */
export function coverDecoder(
  key: CoverKey,
  file: string,
  legend: Legend,
): (value: number | string) => Cover | undefined {
  const { toPercent } = legend;
  const known = new Map<number | string, Cover | undefined>();
  for (const [code, { cover }] of legend.classes)
    known.set(code, cover && key === 'water' ? { ...cover, forest: 0 } : cover);
  return (value) => {
    const cover = known.get(value);
    if (cover || known.has(value)) return cover;
    if (typeof value === 'string') throw unexplained(key, file, legend, value);
    if (isFillValue(value) || (isGapCode(value) && (toPercent?.(value) ?? 0) > 100)) return undefined;
    const unbounded = (toPercent?.(value) ?? Number.NaN) / 100;
    if (!(unbounded >= -OVERSHOOT && unbounded <= 1 + OVERSHOOT)) throw unexplained(key, file, legend, value);
    const share = Math.max(0, Math.min(1, unbounded));
    const amount = key === 'forest' ? { ...OPEN_LAND, forest: share } : { ...OPEN_LAND, water: share };
    if (Number.isInteger(value) && known.size < 1024) known.set(value, amount);
    return amount;
  };
}

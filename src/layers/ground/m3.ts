import { InputError } from '../../base/errors.js';
import { baseName } from '../../base/files.js';
import { m3Raster } from '../../formats/m3/raster.js';
import { parseM3, startsLikeM3 } from '../../formats/m3/segments.js';
import { readText } from '../../formats/text/decode.js';
import type { LayerInput } from '../reading/input.js';
import type { Slice } from '../reading/rasters.js';

const HEAD_BYTES = 512;
const RASTER = /\.(?:tiff?|nc4?|asc)$/i;
const SEQ = /\.seq$/i;

/** The FCC's M3 map, known by its name or its first rows; undefined where the layer's files are something else. */
export async function openM3({ spec, files, warnings }: LayerInput): Promise<Slice[] | undefined> {
  const isSeq = (each: string): boolean => SEQ.test(baseName(each));
  const given = spec.files.find(isSeq) ?? spec.files[0];
  if (RASTER.test(baseName(given))) return undefined;
  // In a folder or an archive, only its name will do, and rasters come first.
  const inside = await files.list(given);
  if (inside?.some((each) => RASTER.test(each))) return undefined;
  const path = inside ? inside.find((each) => /^m3.*\.seq$/i.test(baseName(each))) : given;
  if (!path) return undefined;
  const source = await files.open(path);
  // Dropping all but ASCII lets a byte-order mark and UTF-16 pass.
  const head = String.fromCharCode(...(await source.read(0, HEAD_BYTES)).filter((byte) => byte > 0 && byte < 128));
  if (!isSeq(path) && !startsLikeM3(head)) return undefined;
  if (spec.files.length > 1) {
    throw new InputError(`${source.name} is the M3 map, which joins no mosaic. Give it alone.`);
  }
  const map = parseM3(source.name, await readText(source));
  if (!map.isWhole) warnings.push(`${source.name} lacks its last row, 9998, and may be cut short. Download it again.`);
  return [{ raster: m3Raster(source.name, map), band: 0 }];
}

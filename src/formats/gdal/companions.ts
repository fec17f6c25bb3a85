import { InputError } from '../../base/errors.js';
import { baseName, type FileStore, isUrl } from '../../base/files.js';
import { unescapeXml } from '../raster/xml.js';
import { readWhole } from '../text/decode.js';

const MAX_VRT_BYTES = 16 * 2 ** 20;
const MAX_FILES = 10_000;

/** The extensions of the files that go with a file of each extension. */
const COMPANIONS: [RegExp, string[]][] = [
  [/\.tab$/i, ['dat', 'map', 'id']],
  [/\.mif$/i, ['mid']],
  [/\.gml$/i, ['xsd']],
  [/\.(?:gpkg|sqlite|fgb|km[lz]|gpx|xlsx|ods|topojson|vrt|hgt|gri?b[12]?)$/i, []],
  [/\.tiff?$/i, ['tfw', 'prj']],
  [/./, ['hdr', 'prj', 'ige', 'blw', 'wld', 'rdc', 'ref', 'sgrd']],
];
const ARCINFO_GRID = ['hdr', 'dblbnd', 'prj', 'sta', 'w001001', 'w001001x'].map((name) => `${name}.adf`);
const SOURCE = /<(SourceFilename|SourceDataset)\b[^>]*>([^<]*)<\/\1>/gi;

/** One file of a dataset. */
export interface Part {
  path: string;
  /** What GDAL is to read in place of the file. */
  text?: string;
}

/** Where a file lies, with its closing slash, and its name. */
function split(path: string): { folder: string; name: string } {
  const plain = isUrl(path) ? path.replace(/[?#].*$/, '') : path;
  const name = baseName(plain);
  return { folder: plain.slice(0, plain.lastIndexOf(name)), name };
}

/** The path below `top` that a VRT in its subfolder `within` means; undefined where it leads anywhere else. */
function pathBelow(top: string, within: string, named: string): string | undefined {
  const path = named.replaceAll('\\', '/');
  const root = top.replaceAll('\\', '/');
  const rooted = root !== '' && !isUrl(root) && /^(?:\/|\w:)/.test(path) && path.startsWith(root);
  const relative = rooted ? path.slice(root.length) : within + path;
  // A colon marks a URL, a drive or one of GDAL's drivers, and in a URL %2e%2e is a step up.
  if ((!rooted && /^\/|:/.test(path)) || (isUrl(top) && /[%?#]/.test(path))) return undefined;
  const steps: string[] = [];
  for (const step of relative.split('/').filter((each) => each && each !== '.')) {
    if (step !== '..') steps.push(step);
    else if (!steps.pop()) return undefined;
  }
  return steps.join('/');
}

function companionNames(name: string): string[] {
  if (/\.adf$/i.test(name)) return ARCINFO_GRID;
  const stem = name.replace(/\.[^./]+$/, '');
  const extensions = COMPANIONS.find(([pattern]) => pattern.test(name))?.[1] ?? [];
  const replaced = extensions.flatMap((each) => [`${stem}.${each}`, `${stem}.${each.toUpperCase()}`]);
  return [...replaced, `${name}.aux.xml`, ...(extensions.includes('hdr') ? [`${name}.hdr`] : [])];
}

/** SQLite keeps the latest edits in a second file until the program that made them closes. */
async function refuseUnsavedEdits(path: string, files: FileStore): Promise<void> {
  const log = `${path}-wal`;
  if (isUrl(path) || !(await files.exists(log)) || !(await files.open(log)).sizeBytes) return;
  throw new InputError(`${path} has edits that are still in ${baseName(log)}. Close it in QGIS, and try again.`);
}

/** GDAL finds a format and, for SRTM, the tile's place by the name. */
export const stagedName = (path: string): string => baseName(path).replace(/\.gz$/i, '');

/** The files that make up a dataset, by their paths below its folder. They are all that GDAL will be shown. */
export async function datasetParts(path: string, files: FileStore): Promise<Map<string, Part>> {
  const { folder } = split(path);
  const parts = new Map<string, Part>();

  async function addSources(name: string, vrt: Part): Promise<void> {
    const source = await files.open(vrt.path);
    const sources = new Set<string>();
    const xml = new TextDecoder().decode(await readWhole(source, MAX_VRT_BYTES));
    const within = name.replace(/[^/]*$/, '');
    vrt.text = xml.replace(SOURCE, (_, tag: string, inner: string) => {
      const named = unescapeXml(inner).trim();
      const below = pathBelow(folder, within, named);
      if (!below) {
        throw new InputError(
          `${source.name} names ${named.slice(0, 200)}, which is not a file in its own folder or below. Move the files there and build the VRT again, or name them yourself.`,
        );
      }
      sources.add(below);
      const fromVrt = within.replace(/[^/]+/g, '..') + below;
      return `<${tag} relativeToVRT="1">${fromVrt.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</${tag}>`;
    });
    for (const below of sources) {
      if (!(await files.exists(folder + below))) {
        throw new InputError(`${source.name} names ${below}, which is not there. Give it along with the VRT.`);
      }
      if (!parts.has(below)) await add(below, folder + below);
    }
  }

  async function add(name: string, from: string): Promise<void> {
    if (parts.size > MAX_FILES)
      throw new InputError(`${path} names over ${MAX_FILES} files. Name only those you need.`);
    const part = { path: from };
    parts.set(name, part);
    for (const other of companionNames(name)) {
      if (!parts.has(other) && (await files.exists(folder + other))) parts.set(other, { path: folder + other });
    }
    const head = new TextDecoder().decode(await (await files.open(from)).read(0, 1024));
    if (head.startsWith('SQLite')) await refuseUnsavedEdits(from, files);
    if (head.includes('<VRTDataset')) await addSources(name, part);
  }

  const inFolder = /\.gdb[\\/]?$/i.test(path) ? await files.list(path) : undefined;
  if (inFolder) for (const each of inFolder) parts.set(`${baseName(path)}/${baseName(each)}`, { path: each });
  else await add(stagedName(path), path);
  return parts;
}

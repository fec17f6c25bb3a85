import { type ByteSource, type FileStore, isUrl } from '../../base/files.js';
import type { Affine } from '../../geo/affine.js';
import { checkLimit } from './faults.js';
import { parseCNumber } from './notes.js';

type Kind = 'notes' | 'overviews' | 'mask' | 'maskOverviews' | 'overviewMask' | 'world' | 'projection';

/** The files that GIS programs leave beside a raster. */
export interface Sidecars {
  /** Whether looking for one costs a request. If so, look only for what the raster cannot do without. */
  remote: boolean;
  open(kind: Kind): Promise<ByteSource | undefined>;
  text(kind: Kind): Promise<string | undefined>;
}

function candidates(path: string): Record<Kind, string[]> {
  const [, packed, query = ''] = (isUrl(path) && /^([^?#]*)(.*)$/s.exec(path)) || ['', path];
  const file = packed.replace(/\.gz$/i, '');
  const extension = /\.([^./\\]+)$/.exec(file)?.[1] ?? '';
  const stem = extension ? file.slice(0, -extension.length - 1) : file;
  const added = (suffix: string): string[] => [`${file}.${suffix}${query}`];
  const replaced = (...suffixes: string[]): string[] =>
    suffixes
      .flatMap((suffix) => [suffix.toLowerCase(), suffix.toUpperCase()])
      .map((suffix) => `${stem}.${suffix}${query}`);
  return {
    notes: added('aux.xml'),
    overviews: added('ovr'),
    mask: added('msk'),
    maskOverviews: added('msk.ovr'),
    overviewMask: added('ovr.msk'),
    world: [...new Set(replaced('tfw', `${extension}w`, 'wld'))],
    projection: replaced('prj'),
  };
}

export function sidecarsOf(path: string, source: ByteSource, files: FileStore): Sidecars {
  const paths = candidates(path);
  async function open(kind: Kind): Promise<ByteSource | undefined> {
    for (const candidate of paths[kind]) if (await files.exists(candidate)) return files.open(candidate);
    return undefined;
  }
  return {
    remote: isUrl(path) || isUrl(source.name),
    open,
    async text(kind) {
      const sidecar = await open(kind);
      if (!sidecar) return undefined;
      checkLimit(sidecar.name, 'bytes', sidecar.sizeBytes, 'maxSidecarBytes');
      const bytes = await sidecar.read(0, sidecar.sizeBytes);
      return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes).trim() || undefined;
    },
  };
}

/** A world file's six numbers place the centre of the top left pixel. */
export async function worldTransform(sidecars: Sidecars): Promise<Affine | undefined> {
  const words = (await sidecars.text('world'))?.split(/\s+/, 6);
  if (!words) return undefined;
  if (words.length < 6) throw new Error('its world file has fewer than six numbers');
  const [a, d, b, e, x, y] = words.map((word) => parseCNumber(word, "world file's entry"));
  return [x - (a + b) / 2, a, b, y - (d + e) / 2, d, e];
}

import type { ByteSource } from '../../../base/files.js';
import { asDamage } from '../faults.js';
import { rasterCrs } from '../georeference.js';
import { codingOf, crsOfNetCdfAxes, describeBand, type Notes, parseTagNotes, withPamNotes } from '../notes.js';
import type { Raster, RasterOptions, ReadPixels } from '../raster.js';
import { AS_STORED } from '../samples.js';
import { type Sidecars, worldTransform } from '../sidecars.js';
import { type Directory, readDirectories, TAG } from './directories.js';
import { type TiffImage, tiffImage } from './image.js';
import { notGeoreferenced, taggedCrs, taggedTransform } from './placement.js';

const TEXT_TAGS = {
  TIFFTAG_DOCUMENTNAME: TAG.documentName,
  TIFFTAG_IMAGEDESCRIPTION: TAG.description,
  TIFFTAG_COPYRIGHT: TAG.copyright,
};

async function sidecarImages(sidecars: Sidecars, kind: Parameters<Sidecars['open']>[0]): Promise<TiffImage[]> {
  const source = sidecars.remote ? undefined : await sidecars.open(kind);
  if (!source) return [];
  try {
    return (await readDirectories(source)).map(tiffImage);
  } catch (error) {
    throw asDamage(source.name, error);
  }
}

type Level = { image: TiffImage; mask?: TiffImage };

/** The full image and its overviews, finest first, each with its mask if there is one. */
async function pyramid(directories: Directory[], sidecars: Sidecars): Promise<Level[]> {
  const [full, ...rest] = directories.map(tiffImage);
  const external = await sidecarImages(sidecars, 'overviews');
  const maskFile = await sidecarImages(sidecars, 'mask');
  const others = rest.some((image) => !image.isMask) ? rest : [...rest, ...external];
  const masks = [...others.filter((image) => image.isMask), ...maskFile];
  if (maskFile.length) {
    masks.push(...(await sidecarImages(sidecars, 'maskOverviews')), ...(await sidecarImages(sidecars, 'overviewMask')));
  }
  const { width, height } = full.level;
  // A thumbnail of another shape is no overview.
  const isReduced = ({ level }: TiffImage): boolean =>
    level.width < width && Math.abs(level.height / height - level.width / width) <= 1 / height + 1 / width;
  const overviews = others
    .filter((image) => !image.isMask && image.bands === full.bands && isReduced(image))
    .sort((a, b) => b.level.width - a.level.width);
  const levels = [full, ...overviews].map((image) => ({
    image,
    mask: masks.find(({ level }) => level.width === image.level.width && level.height === image.level.height),
  }));
  // An overview without the mask would show what the mask hides.
  return levels.filter(({ mask }) => mask || !levels[0].mask);
}

/** As in GDAL, alpha masks a grey or RGB image. In a longer stack the flag is a writer's default. */
function alphaBand(directory: Directory, bands: number): number | undefined {
  const last = Array.from(directory.numbers(TAG.extraSamples)).at(-1);
  const integers = (directory.numbers(TAG.sampleFormat)[0] ?? 1) === 1 && directory.numbers(TAG.bitsPerSample)[0] <= 16;
  return (bands === 2 || bands === 4) && integers && (last === 1 || last === 2) ? bands - 1 : undefined;
}

function metadataOf(directory: Directory, notes: Notes): Record<string, string> {
  const tags = Object.entries(TEXT_TAGS).map(([key, tag]) => [key, directory.text(tag)]);
  // Products such as Copernicus LC100 describe themselves in their one band's metadata.
  const entries = [...Object.entries(notes.bands.get(0) ?? {}), ...tags, ...Object.entries(notes.metadata)];
  return Object.fromEntries(entries.filter(([, value]) => value));
}

export async function openGeoTiff(source: ByteSource, sidecars: Sidecars, options: RasterOptions): Promise<Raster> {
  const directories = await readDirectories(source);
  const [first] = directories;
  const levels = await pyramid(directories, sidecars);
  const { level: size, bands } = levels[0].image;
  const tagged = taggedTransform(first);
  const pam = sidecars.remote && tagged ? undefined : await sidecars.text('notes');
  const notes = withPamNotes(parseTagNotes(first.text(TAG.gdalMetadata) ?? ''), pam);
  const transform = notes.transform ?? tagged ?? (await worldTransform(sidecars));
  if (!transform) throw notGeoreferenced(first);
  const definition = async (): Promise<string | undefined> =>
    notes.crs ?? (await taggedCrs(first)) ?? (await sidecars.text('projection')) ?? crsOfNetCdfAxes(notes);
  const crs = await rasterCrs({ name: source.name, transform, ...size }, options, definition);
  const alpha = alphaBand(first, bands);
  const nodata = first.text(TAG.gdalNodata);
  const codings = Array.from({ length: alpha ?? bands }, (_, band) => ({
    ...codingOf(notes, band, nodata),
    named: options.nodata,
  }));
  const read: ReadPixels = async (band, level, window, spare) => {
    const { image, mask } = levels[level];
    const values = await image.read(band, codings[band], window, spare);
    const shown = mask
      ? await mask.read(Math.min(band, mask.bands - 1), AS_STORED, window)
      : alpha !== undefined && (await image.read(alpha, AS_STORED, window));
    if (shown) for (let i = 0; i < values.length; i++) if (!shown[i]) values[i] = Number.NaN;
    return values;
  };
  const byteReaders = levels.flatMap(({ image, mask }) => (!mask && alpha === undefined && image.readBytes) || []);
  if (byteReaders.length === levels.length)
    read.asBytes = (band, level, window, out) => byteReaders[level](band, codings[band], window, out);
  return {
    name: source.name,
    format: 'GeoTIFF',
    crs,
    transform,
    levels: levels.map(({ image }) => image.level),
    bands: codings.map((_, band) => describeBand(notes, band)),
    paletted: first.numbers(TAG.colourMap).length > 0,
    metadata: metadataOf(first, notes),
    read,
  };
}

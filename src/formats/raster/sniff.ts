import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';

type RasterFormat = 'tiff' | 'netcdf3' | 'hdf5' | 'ascii';

const CONVERT = 'Save it as a GeoTIFF, in QGIS or with gdal_translate.';
const UNPACK = 'Unpack it, and name the raster inside.';

/** Signatures, with each byte as two hexadecimal digits where it is not text. */
const FORMATS: [RasterFormat, RegExp][] = [
  ['tiff', /^(II[*+]%00|MM%00[*+])/],
  ['netcdf3', /^CDF%0[125]/],
  ['hdf5', /^%89HDF%0d%0a%1a%0a/],
  ['ascii', /^(%ef%bb%bf)?( |%0[9ad])*(ncols|nrows|[xy]ll(corner|center)|cellsize)\b/i],
];

const OTHERS: [signature: RegExp, what: string, cure: string][] = [
  [/^PK%0[357]/, 'a zip archive', UNPACK],
  [/^%1f%8b/, 'a gzip archive', UNPACK],
  [/^(BZh|%fd7zXZ|7z%bc%af|Rar!|\(%b5\/%fd)|ustar(%00| {2})/, 'an archive', UNPACK],
  [/^%0e%03%13%01/, 'an HDF4 file', `${CONVERT} NASA's AppEEARS service delivers MODIS as GeoTIFF.`],
  [/^.{0,120}GRIB/, 'a GRIB file', 'Download it as NetCDF instead, or convert it to a GeoTIFF with gdal_translate.'],
  [/^(%00%00%00%0cjP {2}|%ffO%ffQ)/, 'a JPEG 2000 image', CONVERT],
  [/^(%89PNG|%ff%d8%ff|GIF8|RIFF|%25PDF)/, 'a picture or document', 'Use the data behind it, as a GeoTIFF.'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Run "git lfs pull", or download the file itself.'],
  [/^(\/annex\/objects|[./]*\.git\/annex)/, 'a git-annex pointer', 'Run "git annex get" on it.'],
  [/<VRTDataset/, 'a GDAL virtual raster', 'Name the files that it lists, or their folder.'],
  [/<PAMDataset/, "a raster's .aux.xml sidecar", 'Name the raster itself.'],
  [
    /<(!doctype html|html|head|body)/i,
    'an HTML page',
    'The download probably gave a login or error page: download it again.',
  ],
  [/<Error>|ExceptionReport/, "a server's error message", 'Download it again.'],
  [/^EHFA_HEADER_TAG/, 'an ERDAS Imagine file', CONVERT],
  [/^SQLite format 3/, 'a GeoPackage or other SQLite database', CONVERT],
  [/^%00%00'%0a/, 'a shapefile', 'Rasterise it in QGIS, or give it to a layer that takes polygons.'],
  [/^%ff%fe[nN]%00/, 'an ASCII grid saved as UTF-16', 'Save it as UTF-8 or ASCII.'],
];

function spell(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) {
    text +=
      byte < 32 || byte > 126 || byte === 37 ? `%${byte.toString(16).padStart(2, '0')}` : String.fromCharCode(byte);
  }
  return text;
}

const headOf = async (source: ByteSource): Promise<string> => spell(await source.read(0, 512));
const formatOf = (head: string): RasterFormat | undefined => FORMATS.find(([, signature]) => signature.test(head))?.[0];

export async function isRaster(source: ByteSource): Promise<boolean> {
  return formatOf(await headOf(source)) !== undefined;
}

const FOR_GDAL = /^EHFA_HEADER_TAG|^.{0,120}GRIB|^SQLite format 3|<VRTDataset|^DS[ABR][AB]/;

/** Whether a file is left to GDAL, by its content or, where its format has no signature, by its name. */
export async function isForGdal(source: ByteSource, namedSo: boolean): Promise<boolean> {
  const head = await headOf(source);
  if (!head || formatOf(head)) return false;
  return FOR_GDAL.test(head) || (namedSo && !/^version https:|<(!doctype )?html/i.test(head));
}

/** A file's format by its content. Where it is no raster that can be read, the error says what it is. */
export async function sniff(source: ByteSource): Promise<RasterFormat> {
  if (!source.sizeBytes) throw new InputError(`${source.name} is empty. Download or copy it again.`);
  const head = await headOf(source);
  const format = formatOf(head);
  if (format) return format;
  const [, what, cure] = OTHERS.find(([signature]) => signature.test(head)) ?? [];
  throw new InputError(
    what
      ? `${source.name} is ${what}, not a raster that Forestwave reads. ${cure}`
      : `${source.name} is not a GeoTIFF, a NetCDF file or an ESRI ASCII grid. ${CONVERT}`,
  );
}

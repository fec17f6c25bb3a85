/** World files, projections, overviews, masks, GDAL's notes, colour tables headers and the other parts of a shapefile. */
const SIDECAR =
  /\.(aux\.xml|vat\.(dbf|cpg)|tfw|tiff?w|wld|prj|qpj|ovr|msk(\.ovr)?|dbf|shx|cpg|sb[nx]|qix|clr|qml|xml|hdr|stx|blw|ige|rrd|rdc|sgrd|xsd|gfs|mid|map|id)$/i;
/** MapInfo's table, though ENVI's rasters have the same extension. */
const MAPINFO_TABLE = /\.dat$/i;

export function isSidecar(path: string): boolean {
  return SIDECAR.test(path);
}

/** Whether `sidecar` goes with `path`, as both `forest.prj` and `forest.tif.ovr` go with `forest.tif`. */
export function isSidecarOf(sidecar: string, path: string): boolean {
  const owner = sidecar.replace(SIDECAR, '').toLowerCase();
  const name = path.toLowerCase().replace(/\.gz$/, '');
  if (MAPINFO_TABLE.test(sidecar)) return sidecar.toLowerCase().replace(MAPINFO_TABLE, '.tab') === name;
  return isSidecar(sidecar) && (owner === name || owner === name.replace(/\.[^./\\]+$/, ''));
}

/** The name that `sidecar` has when its owner is called `path`. */
export function besidePath(path: string, sidecar: string): string {
  return path.replace(/[^\\/]*$/, '') + sidecar.replace(/^.*[\\/]/, '');
}

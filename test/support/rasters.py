"""Writes and reads rasters with GDAL, for the tests and their fixtures."""
import os, numpy as np
from osgeo import gdal, osr
gdal.UseExceptions()
gdal.SetConfigOption('GDAL_PAM_ENABLED', 'YES')


def system(text):
    s = osr.SpatialReference()
    s.SetFromUserInput(text)
    s.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return s


def tiff(path, type='Byte', options='', bands=1, size=(83, 61), range_=(0, 200), nodata=None, scale=None, crs='EPSG:4326',
         transform=(24, 0.01, 0, 61, 0, -0.01), point=False, overviews=None, mask=None, after=None, driver='GTiff', rows=None):
    """Writes seeded noise with long runs in it, so that every codec has both to work on."""
    rng = np.random.default_rng(1)
    final, direct = options.split(), driver == 'GTiff'
    out = gdal.GetDriverByName('GTiff' if direct else 'MEM').Create(path, *size, bands, gdal.GetDataTypeByName(type), final if direct else [])
    if transform: out.SetGeoTransform(transform)
    if crs: out.SetSpatialRef(system(crs))
    if point: out.SetMetadataItem('AREA_OR_POINT', 'Point')
    for i in range(bands):
        band = out.GetRasterBand(i + 1)
        values = rng.uniform(*range_, size[::-1])
        values[20:30] = values[20, 0]
        if nodata is not None:
            band.SetNoDataValue(float(nodata))
            values[rng.random(values.shape) < 0.2] = float(nodata)
        if scale: band.SetScale(scale[0] * (i + 1)), band.SetOffset(scale[1])
        band.WriteArray((values if 'Float' in type else np.floor(values))[:rows])
    if mask:
        gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'YES' if mask == 'internal' else 'NO')
        out.CreateMaskBand(gdal.GMF_PER_DATASET)
        out.GetRasterBand(1).GetMaskBand().WriteArray(255 * (rng.random(size[::-1]) < 0.7))
    if not direct: gdal.GetDriverByName(driver).CreateCopy(path, out, options=final)
    band = out = None
    if overviews:
        gdal.Open(path, gdal.GA_Update if overviews == 'internal' else gdal.GA_ReadOnly).BuildOverviews('NEAREST', [2, 4])
    if after: exec(after)


def values(band, like):
    scaled = band.ReadAsArray().astype(float)
    if like.GetMetadataItem('PIXELTYPE', 'IMAGE_STRUCTURE') == 'SIGNEDBYTE': scaled = (scaled + 128) % 256 - 128
    hidden = (band.GetMaskBand().ReadAsArray() == 0) | (scaled == like.GetNoDataValue())
    return np.where(hidden, np.nan, scaled * (like.GetScale() or 1) + (like.GetOffset() or 0))


listed = lambda array: [None if v != v else v for v in np.ravel(array).tolist()]


def reading(path, whole=True, count=40):
    """What GDAL finds in a file: at seeded points, and with `whole`, in every pixel of every level."""
    file = gdal.Open(path)
    bands = [file.GetRasterBand(i + 1) for i in range(file.RasterCount)]
    bands = [b for b in bands if not (b.GetColorInterpretation() == gdal.GCI_AlphaBand and bands[0].GetMaskFlags() & gdal.GMF_ALPHA)]
    levels = [np.array([values(b.GetOverview(i) if i >= 0 else b, b) for b in bands]) for i in range(-1, bands[0].GetOverviewCount() * whole)]
    prj = os.path.splitext(path)[0] + '.prj'
    own = file.GetSpatialRef() or system(prj if os.path.exists(prj) else 'EPSG:4326')
    to_wgs84 = osr.CoordinateTransformation(own, system('EPSG:4326'))
    rng, points = np.random.default_rng(2), []
    filled = np.argwhere(~np.isnan(levels[0][0]))
    for i in range(count):
        row, column = filled[rng.integers(len(filled))] if i % 2 and len(filled) else rng.integers(levels[0].shape[1:])
        x, y = gdal.ApplyGeoTransform(file.GetGeoTransform(), column + rng.uniform(0.1, 0.9), row + rng.uniform(0.1, 0.9))
        lon, lat = to_wgs84.TransformPoint(x, y)[:2]
        if abs(lat) < 90 and abs(x) != float('inf'): points.append(dict(lon=lon, lat=lat, values=listed(levels[0][:, row, column])))
    grids = [dict(width=a.shape[2], height=a.shape[1], bands=[listed(b) for b in a]) for a in levels] if whole else None
    return dict(points=points, levels=grids)

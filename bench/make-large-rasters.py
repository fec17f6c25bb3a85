"""Writes synthetic tree cover around Lahti: a .tif laid out as Hansen's, or a folder as WorldCover's."""
import shutil
import sys
from pathlib import Path

import numpy as np
from osgeo import gdal, osr

gdal.UseExceptions()
RANDOM = np.random.default_rng(1)
BLOCK = 4000


def create(path: Path, side: int, options: list[str]) -> gdal.Dataset:
    raster = gdal.GetDriverByName("GTiff").Create(str(path), side, side, 1, gdal.GDT_Byte, options)
    system = osr.SpatialReference()
    system.ImportFromEPSG(4326)
    raster.SetSpatialRef(system)
    return raster


def patches(values: list[int], size: int, rows: int, columns: int) -> np.ndarray:
    chosen = RANDOM.choice(np.array(values, "uint8"), (rows // size, columns // size))
    return chosen.repeat(size, 0).repeat(size, 1)


def mosaic(folder: Path) -> None:
    """Fifteen tiles of 36,000², in patches of 200 m."""
    folder.mkdir(parents=True, exist_ok=True)
    first = folder.parent / "tile.tif"
    raster = create(first, 36000, ["TILED=YES", "BLOCKXSIZE=1024", "BLOCKYSIZE=1024", "COMPRESS=DEFLATE", "ZLEVEL=1"])
    raster.GetRasterBand(1).SetNoDataValue(0)
    for row in range(0, 36000, BLOCK):
        raster.GetRasterBand(1).WriteArray(patches([10, 10, 10, 10, 30, 40, 50, 80], 20, BLOCK, 36000), 0, row)
    gdal.SetConfigOption("GDAL_TIFF_OVR_BLOCKSIZE", "1024")
    raster.BuildOverviews("NEAREST", [2, 4, 8, 16, 32, 64])
    raster = None
    for south in (57, 60, 63):
        for west in range(18, 33, 3):
            path = shutil.copy(first, folder / f"ESA_WorldCover_10m_2021_v200_N{south}E{west:03}_Map.tif")
            gdal.Open(str(path), gdal.GA_Update).SetGeoTransform([west, 3 / 36000, 0, south + 3, 0, -3 / 36000])
    first.unlink()


def strips(path: Path) -> None:
    """One file of 40,000² in LZW strips of one row, with no overviews."""
    raster = create(path, 40000, ["COMPRESS=LZW", "BLOCKYSIZE=1", "BIGTIFF=IF_SAFER"])
    raster.SetGeoTransform([20, 0.00025, 0, 66, 0, -0.00025])
    for row in range(0, 40000, BLOCK):
        raster.GetRasterBand(1).WriteArray(patches([0] * 40 + list(range(30, 101)), 4, BLOCK, 40000), 0, row)


target = Path(sys.argv[1])
target.parent.mkdir(parents=True, exist_ok=True)
partial = target.with_name(f"partial-{target.name}")
(strips if target.suffix == ".tif" else mosaic)(partial)
partial.rename(target)

#!/usr/bin/python3 -B
"""Remakes the rasters of layers/world. layers/world/README.md gives the sources and the format.

usage: make-world.py ETOPO5_CDF IGBP_DAT
"""
import sys
import zlib
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy import ndimage
from scipy.io import netcdf_file

gdal.UseExceptions()

ROOT = Path(__file__).resolve().parent.parent
OUT = ROOT / 'layers' / 'world'
TEMPERATURES = ROOT / 'sample-data' / 'mpi_esm_lr_tas_2005_monthly_degC.tif'
ELEVATION_STEP_M = 10
ELEVATION_OVERVIEW = 6
TEMPERATURE_STEP_C = 0.1
FOREST_CLASSES = (4, 5, 6, 13)
WATER_CLASS = 7
COAST_CELLS = 5


def read_elevation(path):
    """Steps of 10 m from the north-west corner, with depths as 0."""
    heights = netcdf_file(path, mmap=False).variables['ROSE'][::-1]
    # The nodes are labelled from 0°E and 90°N. Modern data fit best with them 1.5 cells east and 0.5 south of that.
    heights = np.roll(heights[:-1], heights.shape[1] // 2 + 1, axis=1)
    return np.round(np.maximum(heights, 0) / ELEVATION_STEP_M)


def read_forest(path):
    """Percent of each cell's land, and NaN where it has none. A cell lists three classes, a byte each: class, then share."""
    record = np.fromfile(path, np.uint8, count=1200 * 600 * 3, offset=4).astype(int)
    cells = record.reshape(1200, 600, 3).transpose(1, 0, 2)[::-1]
    classes = cells >> 4
    shares = cells & 15
    forest = (shares * np.isin(classes, FOREST_CLASSES)).sum(axis=2)
    land = (shares * ~np.isin(classes, (0, WATER_CLASS))).sum(axis=2)
    return np.where(land > 0, np.round(100 * forest / np.maximum(land, 1)), np.nan)


def fill_coasts(forest):
    """Water near land takes the nearest land's value, across 180° too. The open sea has no forest."""
    wide = np.pad(forest, ((0, 0), (COAST_CELLS, COAST_CELLS)), 'wrap')
    distance, nearest = ndimage.distance_transform_edt(np.isnan(wide), return_indices=True)
    return np.where(distance <= COAST_CELLS, wide[tuple(nearest)], 0)[:, COAST_CELLS:-COAST_CELLS]


def read_temperature():
    """On a 1° grid: the year's mean, then the cosine and sine of each of its first two harmonics."""
    source = gdal.Open(str(TEMPERATURES))
    west, width, _, north, _, height = source.GetGeoTransform()
    months = source.ReadAsArray()
    angles = 2 * np.pi * np.arange(12) / 12
    waves = [wave(harmonic * angles) / 6 for harmonic in (1, 2) for wave in (np.cos, np.sin)]
    terms = np.tensordot([np.full(12, 1 / 12), *waves], months, 1)
    lats, lons = np.meshgrid(89.5 - np.arange(180), np.arange(360) - 179.5, indexing='ij')
    rows = np.clip((lats - north) / height - 0.5, 0, source.RasterYSize - 1)
    columns = (lons - west) / width - 0.5
    resampled = [ndimage.map_coordinates(term, [rows, columns], order=1, mode='grid-wrap') for term in terms]
    return np.round(np.array(resampled) / TEMPERATURE_STEP_C)


def encode(planes):
    """Each value less the one before it, as 16 bits: all the low bytes, then all the high ones, which deflate well."""
    steps = np.diff(planes.astype(int).ravel(), prepend=0)
    folded = np.where(steps >= 0, 2 * steps, -2 * steps - 1)
    return zlib.compress(np.concatenate([folded & 255, folded >> 8]).astype(np.uint8).tobytes(), 9)


def write_tiles(name, planes, side):
    (OUT / name).mkdir(parents=True, exist_ok=True)
    for row in range(planes.shape[-2] // side):
        for column in range(planes.shape[-1] // side):
            tile = planes[..., row * side:(row + 1) * side, column * side:(column + 1) * side]
            (OUT / name / f'{row}-{column}.bin').write_bytes(encode(tile))


def main(etopo, igbp):
    elevation = read_elevation(etopo)
    write_tiles('elevation', elevation, 120)
    blocks = elevation.reshape(-1, ELEVATION_OVERVIEW, elevation.shape[1] // ELEVATION_OVERVIEW, ELEVATION_OVERVIEW)
    write_tiles('elevation-overview', np.round(blocks.mean(axis=(1, 3))), 120)
    (OUT / 'forest.bin').write_bytes(encode(fill_coasts(read_forest(igbp))))
    write_tiles('temperature', read_temperature(), 90)


if __name__ == '__main__':
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])

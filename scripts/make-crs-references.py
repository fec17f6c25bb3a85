"""Writes test/fixtures/national-grids.json: GDAL's definitions of each grid listed there, and where it puts the grid's
point. To add a grid, add a line with its name, code, lon, lat and datum. Needs GDAL's Python bindings.

A "modern" datum is WGS 84 or as good as it; a "classical" one lies 50 to 500 m from it.

Usage: python3 scripts/make-crs-references.py
"""

import json
import pathlib

from osgeo import gdal, osr

gdal.UseExceptions()
FIXTURE = pathlib.Path(__file__).parent.parent / "test/fixtures/national-grids.json"
METRES_PER_DEGREE = 111_000


def system_of(code: str) -> osr.SpatialReference:
    system = osr.SpatialReference()
    system.SetFromUserInput(code)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def wkt_of(system: osr.SpatialReference, form: str) -> str | None:
    try:
        return system.ExportToWkt([f"FORMAT={form}", "MULTILINE=NO"]) or None
    except RuntimeError:
        return None  # WKT 1 has no name for a few methods.


def reference(grid: dict) -> dict:
    system = system_of(grid["code"])
    x, y, _ = osr.CoordinateTransformation(system_of("EPSG:4326"), system).TransformPoint(grid["lon"], grid["lat"])
    return {
        **{key: grid[key] for key in ("name", "code", "lon", "lat", "datum")},
        "x": round(x, 7),
        "y": round(y, 7),
        "unitM": system.GetLinearUnits() if system.IsProjected() else METRES_PER_DEGREE,
        "proj": system.ExportToProj4(),
        "wkt1": wkt_of(system, "WKT1"),
        "wkt2": wkt_of(system, "WKT2_2019"),
        "esri": wkt_of(system, "WKT1_ESRI"),
    }


proj_version = f"{osr.GetPROJVersionMajor()}.{osr.GetPROJVersionMinor()}"
source = f"GDAL {gdal.__version__} and PROJ {proj_version}, from the EPSG Dataset, owned by IOGP (https://epsg.org/terms-of-use.html)."
grids = json.loads(FIXTURE.read_text(encoding="utf-8"))["grids"]
lines = ",\n".join(json.dumps(reference(grid), ensure_ascii=False, separators=(",", ":")) for grid in grids)
FIXTURE.write_text(f'{{"source":{json.dumps(source)},"grids":[\n{lines}\n]}}\n', encoding="utf-8")

"""Remakes test/fixtures/reference/terrain*.json with the reference solver, which is not part of the repository.

    python3 scripts/make-terrain-values.py FOLDER_WITH_TERRAIN_PY
"""
import json
import sys
from pathlib import Path

import numpy as np
from osgeo import gdal

sys.path.insert(0, sys.argv[1])
from oracle import cell_impedance
from terrain import parabolic

ROOT = Path(__file__).parent.parent
STEP_M = 220
# A row of the terrain sample, eastwards from the San Luis Valley over Blanca Peak.
heights = gdal.Open(str(ROOT / "sample-data/sangre-de-cristo/sangre_de_cristo_m.tif")).ReadAsArray()[168, 160:261]
heights = heights.astype(float).round()
distances = STEP_M * np.arange(len(heights), dtype=float)

rows = []
for khz in [150, 1600, 3000]:
    impedance = cell_impedance(khz * 1e3, 0.003, 22, 60, 15, 15)
    w = parabolic(khz * 1e3, distances, heights, [impedance] * (len(heights) - 1))
    rows.append({"frequencyKHz": khz, "attenuationDb": (20 * np.log10(abs(w))).round(3).tolist(), "phaseRad": np.angle(w).round(3).tolist()})
text = json.dumps({"stepM": STEP_M, "heightsM": heights.astype(int).tolist(), "rows": rows}, separators=(",", ":"))
(ROOT / "test/fixtures/reference/terrain.json").write_text(text + "\n")

# Two ring-shaped ranges under full summer forest.
RING_STEP_M = 50
rings = [{"heightM": 600, "atKm": 7, "widthKm": 2}, {"heightM": 1000, "atKm": 16, "widthKm": 3}]
distances = RING_STEP_M * np.arange(485, dtype=float)
heights = sum(ring["heightM"] * np.exp(-(((distances / 1e3 - ring["atKm"]) / ring["widthKm"]) ** 2)) for ring in rings)
rows = []
for khz in [200, 1500]:
    w = parabolic(khz * 1e3, distances, heights, [cell_impedance(khz * 1e3, 0.003, 22, 100, 15, 15)] * (len(heights) - 1))
    rows.append({"frequencyKHz": khz, "attenuationDb": (20 * np.log10(abs(w[1::2]))).round(3).tolist()})
text = json.dumps({"rings": rings, "stepKm": 2 * RING_STEP_M / 1e3, "rows": rows}, separators=(",", ":"))
(ROOT / "test/fixtures/reference/terrain-rings.json").write_text(text + "\n")

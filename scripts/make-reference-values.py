"""Remakes test/fixtures/reference with the reference solver, which is not part of the repository.

    python3 scripts/make-reference-values.py FOLDER_WITH_ORACLE_PY
"""
import json
import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, sys.argv[1])
from oracle import Solver, cell_impedance, ground_impedance

FOLDER = Path(__file__).parent.parent / "test/fixtures/reference"
CELL_KEYS = ["conductivitySPerM", "permittivity", "forestPercent", "canopyHeightM", "temperatureC"]
# The solver holds while |W| is above this.
LEAST_ATTENUATION = 1e-7


def save(name, rows):
    lines = ",\n".join(json.dumps(row, separators=(",", ":")) for row in rows)
    (FOLDER / f"{name}.json").write_text(f"[\n{lines}\n]\n")


def points(solver, sections, at_km):
    values = solver.path(sections, [km * 1e3 for km in at_km])
    return [
        {"distanceKm": round(km, 6), "attenuation": float(f"{abs(w):.7g}"), "phaseRad": round(np.angle(w), 6)}
        for km, w in zip(at_km, values)
        if abs(w) > LEAST_ATTENUATION
    ]


def fields_for_1_kw(solver, sections, at_km):
    """In dBµV/m: 300 mV/m at 1 km."""
    at_km = np.array(at_km)
    return (20 * np.log10(3e5 * abs(solver.path(sections, at_km * 1e3)) / at_km)).round(4).tolist()


def random_paths():
    """The paths were drawn once, and stay. Each is solved 1 km into every section, and at the section's end."""
    for path in json.loads((FOLDER / "random-paths.json").read_text()):
        hertz = path["frequencyKHz"] * 1e3
        sections, at_km, start_km = [], [], 0
        for section in path["sections"]:
            sections.append((section["lengthKm"] * 1e3, cell_impedance(hertz, *[section[key] for key in CELL_KEYS])))
            at_km += [start_km + 1, start_km + section["lengthKm"]]
            start_km = at_km[-1]
        yield {**path, "points": points(Solver(hertz), sections, at_km)}


def bare_ground():
    """The grounds of ITU-R P.368, wherever 1 kW gives -30 dBµV/m or more."""
    grounds = [(5, 70), (1, 80), (3e-3, 80), (3e-2, 40), (1e-2, 30), (3e-3, 22), (1e-3, 15), (3e-4, 7), (1e-4, 3), (3e-5, 3), (1e-5, 3)]
    at_km = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000]
    for khz in [10, 30, 100, 200, 500, 1000, 2000, 3000]:
        solver = Solver(khz * 1e3)
        for s_per_m, permittivity in grounds:
            fields = fields_for_1_kw(solver, [(2000e3, ground_impedance(khz * 1e3, permittivity, s_per_m))], at_km)
            heard = [(km, field) for km, field in zip(at_km, fields) if field >= -30]
            ground = {"conductivitySPerM": s_per_m, "permittivity": permittivity}
            yield {"frequencyKHz": khz, "ground": ground, "kmAndDbuVPerM": heard}


def shadow():
    impedance = 0.06 * np.exp(-0.25j * np.pi)
    solved = points(Solver(200e3), [(2000e3, impedance)], [500, 1000, 2000])
    yield {"frequencyKHz": 200, "impedance": {"re": impedance.real, "im": impedance.imag}, "points": solved}


def rings():
    """Rings of forest whose cover differs by quadrant, clockwise from north. The field is by period, quadrant and step."""
    edges_km = [0, 7.13, 18.07, 29.9, 41.33, 200]
    cover = [[100, 0, 100, 30, 100], [0, 100, 0, 100, 0], [60, 60, 0, 0, 100], [100, 100, 100, 100, 100]]
    scene = {"edgesKm": edges_km, "coverPercent": cover, "temperaturesC": [-10, 15], "stepKm": 0.25}
    at_km = scene["stepKm"] * np.arange(1, 242)
    for khz in [252, 750, 1500, 3000]:
        solver = Solver(khz * 1e3)

        def radial(celsius, percents):
            impedances = [cell_impedance(khz * 1e3, 0.003, 22, percent, 15, celsius) for percent in percents]
            return fields_for_1_kw(solver, list(zip(1e3 * np.diff(edges_km), impedances)), at_km)

        fields = [[radial(celsius, percents) for percents in cover] for celsius in scene["temperaturesC"]]
        yield {"frequencyKHz": khz, **scene, "fieldDbuVPerM": fields}


for make in [random_paths, bare_ground, shadow, rings]:
    save(make.__name__.replace("_", "-"), list(make()))

import type { Prediction } from '../../src/coverage/types.js';
import { circleBounds, circlePoints, type LatLon, RADIANS_PER_DEGREE } from '../../src/geo/geodesic.js';
import type { Grid } from '../../src/geo/grid.js';
import { locateGrid } from '../../src/geo/grid-locator.js';
import { resolveCrs } from '../../src/geo/resolve-crs.js';
import { parseScenario } from '../../src/scenario/parse.js';
import { serviceLevels } from '../../src/settings/levels.js';

async function gridAround(centre: LatLon, radiusKm: number, side: number, epsg: number): Promise<Grid> {
  const crs = await resolveCrs(`EPSG:${epsg}`);
  const { west, south, east, north } = circleBounds(centre, 1000 * radiusKm);
  const rim = circlePoints(centre, 1000 * radiusKm, 72).map((point) => crs.project(point));
  const [xs, ys] = crs.geographic
    ? [
        [west, east],
        [south, north],
      ]
    : [0, 1].map((axis) => rim.map((point) => point[axis]));
  const [left, top] = [Math.min(...xs), Math.max(...ys)];
  const [pixelWidth, pixelHeight] = [(Math.max(...xs) - left) / side, (top - Math.min(...ys)) / side];
  return { epsg, geographic: crs.geographic, width: side, height: side, left, top, pixelWidth, pixelHeight };
}

/** A prediction made up for testing exports: the field falls from 90 at the mast to 40 at the rim, plus 2 dB a period. */
export async function drawnPrediction(
  centre: LatLon,
  { radiusKm = 300, periods = 1, side = 120, epsg = 4326, name = 'Test' } = {},
): Promise<Prediction> {
  const grid = await gridAround(centre, radiusKm, side, epsg);
  const locator = await locateGrid(grid);
  const shares = new Float32Array(side * side).map((_, i) => {
    const { lat, lon } = locator.toLatLon((i % side) + 0.5, Math.floor(i / side) + 0.5);
    const [a, b, turn] = [lat, centre.lat, lon - centre.lon].map((degrees) => degrees * RADIANS_PER_DEGREE);
    const share =
      (6371 * Math.acos(Math.min(1, Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(turn)))) /
      radiusKm;
    return share <= 1 ? share : Number.NaN;
  });
  const bands = Array.from({ length: periods }, (_, i) => ({
    name: `Period ${i + 1}`,
    values: shares.map((share) => 90 - 50 * share + 2 * i),
  }));
  const transmitter = { ...centre, name, frequencyKHz: 252, powerKw: 200 };
  const scenario = parseScenario({ name, transmitter, radiusKm, forest: 50, temperature: 5 });
  const levels = serviceLevels(scenario.levels);
  const coverage = levels.map(({ thresholdDbuVPerM }) => ({ thresholdDbuVPerM, areaKm2: 123_456 }));
  return {
    field: { grid, title: 'Field strength', unit: 'dBµV/m', bands },
    maps: {},
    summary: {
      software: { name: 'forestwave', version: '0.0.0' },
      scenario,
      levels,
      level: levels[0],
      periods: bands.map((band) => ({ label: band.name, meanTemperatureC: -5, coverage })),
      layers: {},
      warnings: [],
    },
  };
}

import type { Feature } from 'geojson';
import type { Map as MapView } from 'maplibre-gl';
import { colourOf } from '../../export/map-style.js';
import { bearing, type Circle, circlePoints, destination, type LatLon, lonNear } from '../../geo/geodesic.js';
import type { Scenario } from '../../scenario/schema.js';
import type { App, State } from '../state/state.js';
import { signed } from '../ui/format.js';
import { residualStyle } from '../views/residuals.js';
import { lineFeature, pointFeature, setFeatures } from './features.js';
import type { SourceName } from './style.js';

const CIRCLE_POINTS = 180;
const RADIAL_POINTS = 48;

/** Keeps a line that passes a pole from jumping round the world. */
function unbroken(points: LatLon[]): Feature {
  for (let i = 1; i < points.length; i++) points[i] = { ...points[i], lon: lonNear(points[i].lon, points[i - 1].lon) };
  return lineFeature(points);
}

function circleFeature({ centre, radiusM }: Circle): Feature {
  const points = circlePoints(centre, radiusM, CIRCLE_POINTS);
  return unbroken([...points, points[0]]);
}

function probeFeatures(scenario: Scenario | undefined, place: LatLon | undefined): Feature[] {
  if (!scenario || !place) return [];
  const { transmitter, radiusKm } = scenario;
  const { azimuthDeg, distanceM } = bearing(transmitter, place);
  const stepM = Math.max(distanceM, 1000 * radiusKm) / RADIAL_POINTS;
  const points = Array.from({ length: RADIAL_POINTS + 1 }, (_, i) => destination(transmitter, azimuthDeg, i * stepM));
  return [unbroken(points), pointFeature(place)];
}

function siteFeatures(sites: (LatLon & { name: string })[] | undefined): Feature[] {
  return sites?.map((site) => pointFeature(site, { name: site.name })) ?? [];
}

function residualFeatures(calibration: State['calibration'], which: State['residuals']): Feature[] {
  if (!calibration) return [];
  const style = residualStyle(calibration);
  return calibration.readings.map((reading) => {
    const text = `${reading.name ?? `Line ${reading.line}`}: ${signed(reading[which], 1)} dB from the prediction`;
    return pointFeature(reading, { colour: colourOf(style, reading[which]), text });
  });
}

/** The radius, the plotted radial, the receiving sites and the calibration's errors. */
export function showOverlays({ store }: App, map: MapView): void {
  function show<Values extends [unknown, ...unknown[]]>(
    source: SourceName,
    select: (state: State) => Values,
    features: (...values: Values) => Feature[],
  ): void {
    store.watch(select, (...values) => setFeatures(map, source, features(...values)));
  }
  const circles = (): Feature[] => store.get().picture?.circles.map(circleFeature) ?? [];
  show('circles', ({ picture }) => [JSON.stringify(picture?.circles)], circles);
  show('probe', ({ probe, result }) => [probe && result?.scenario, probe], probeFeatures);
  show('sites', ({ plan }) => [plan?.sites], siteFeatures);
  show('residuals', ({ calibration, residuals }) => [calibration, residuals], residualFeatures);
}

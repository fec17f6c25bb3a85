import type { Feature, Position } from 'geojson';
import { type LatLon, RADIANS_PER_DEGREE } from '../../geo/geodesic.js';
import { type Contours, serviceContours } from '../../planning/contours.js';
import type { Picture } from '../views/picture.js';
import { remembering } from '../views/remember.js';
import { levelIndex } from '../views/selection.js';
import { feature } from './features.js';

/** Labels sit where a contour crosses these bearings, so that they hold still as the periods play. */
const LABEL_AZIMUTHS_DEG = [335, 200];
const LEAST_ALIGNMENT = Math.cos(5 * RADIANS_PER_DEGREE);
/** A shorter line is a small island, or a hole. */
const LEAST_LABELLED_VERTICES = 24;

const traced = remembering<Float32Array, Contours['lines']>(1);

/** A contour that the radius cuts off may cross neither bearing. It is then labelled once, in its longest part. */
function labelPlaces(lines: Position[][], centre: LatLon): Position[] {
  const long = lines.filter((line) => line.length >= LEAST_LABELLED_VERTICES).sort((a, b) => b.length - a.length);
  const squeeze = Math.cos(centre.lat * RADIANS_PER_DEGREE);
  const crossings = LABEL_AZIMUTHS_DEG.flatMap((azimuthDeg) => {
    const alignment = ([lon, lat]: Position): number =>
      Math.cos(Math.atan2((lon - centre.lon) * squeeze, lat - centre.lat) - azimuthDeg * RADIANS_PER_DEGREE);
    const near = long.flat().filter((vertex) => alignment(vertex) > LEAST_ALIGNMENT);
    return near.sort((a, b) => alignment(b) - alignment(a)).slice(0, 1);
  });
  return crossings.length ? crossings : long.slice(0, 1).map((line) => line[Math.floor(line.length / 2)]);
}

/** The lines and their labels. The headline's level is `main`. */
export function contourFeatures(picture: Picture, chosenLevel: number | undefined): Feature[] {
  const { field, grid, locator, levels, circles } = picture;
  if (!field) return [];
  const key = levels.map(({ label }) => label).join();
  const lines = traced(field, key, () => serviceContours(field, grid, locator, levels, circles).lines);
  const mainLabel = levels[levelIndex(levels, chosenLevel)].label;
  return lines.features.flatMap(({ geometry, properties: { label } }) => {
    const properties = { label: label.replace(/ \(.*/, ''), main: label === mainLabel };
    const places = labelPlaces(geometry.coordinates, circles[0].centre);
    const labels = places.map((coordinates) => feature({ type: 'Point', coordinates }, properties));
    return [feature(geometry, properties), ...labels];
  });
}

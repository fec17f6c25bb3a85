import type * as GL from 'maplibre-gl';
import { TOWNS_CREDIT } from '../../formats/builtin/towns.js';
import { themeColour } from '../ui/theme.js';
import { corners } from './mercator.js';

const INK = themeColour('ink');
const PAPER = themeColour('paper');
const SHORE = themeColour('shore');

/** With no glyph server, MapLibre draws these from the page's own fonts. It takes the weight from the first name. */
const FONT = ['Inter Medium', 'Inter Variable'];
const BOLD_FONT = ['Inter Semibold', 'Inter Variable'];

export const SOURCES = ['basemap', 'towns', 'masts', 'circles', 'contours', 'probe', 'sites', 'residuals'] as const;
export type SourceName = (typeof SOURCES)[number];

const ofKind = (...kinds: string[]): GL.ExpressionSpecification => ['in', ['get', 'kind'], ['literal', kinds]];
const mainOrOther = (main: number, other: number): GL.ExpressionSpecification => ['case', ['get', 'main'], main, other];
const IS_POINT: GL.ExpressionSpecification = ['==', ['geometry-type'], 'Point'];
const HALO = { 'text-color': INK, 'text-halo-color': PAPER, 'text-halo-width': 1.5 };

type LinePaint = GL.LineLayerSpecification['paint'];

function water(id: string, opacity: number): GL.LayerSpecification {
  const paint = { 'fill-color': themeColour('water'), 'fill-opacity': opacity, 'fill-antialias': false };
  return { id, type: 'fill', source: 'basemap', filter: ofKind('sea', 'lakes'), paint };
}

function line(id: string, source: SourceName, paint: LinePaint): GL.LineLayerSpecification {
  return { id, type: 'line', source, paint, layout: { 'line-join': 'bevel' } };
}

function basemapLine(kind: string, paint: LinePaint): GL.LayerSpecification {
  return { ...line(kind, 'basemap', paint), filter: ofKind(kind) };
}

function byZoom(farPx: number, nearPx: number): GL.ExpressionSpecification {
  return ['interpolate', ['linear'], ['zoom'], 4, farPx, 9, nearPx];
}

function shore(kind: string, opacity: number, farPx: number, nearPx: number): GL.LayerSpecification {
  return basemapLine(kind, { 'line-color': SHORE, 'line-opacity': opacity, 'line-width': byZoom(farPx, nearPx) });
}

function dots(
  source: SourceName,
  radius: number,
  fill: GL.ExpressionSpecification | string,
  edge = INK,
): GL.LayerSpecification {
  const paint = {
    'circle-radius': radius,
    'circle-color': fill,
    'circle-stroke-color': edge,
    'circle-stroke-width': 1.5,
  };
  return { id: `${source}-dots`, type: 'circle', source, filter: IS_POINT, paint };
}

/** From the bottom up. Shores, borders and names lie over the heat map, so that it can be read against them. */
const LAYERS: GL.LayerSpecification[] = [
  { id: 'land', type: 'background', paint: { 'background-color': themeColour('land') } },
  // Its pixels are 9 km wide, and from close by only a blur.
  {
    id: 'relief',
    type: 'raster',
    source: 'relief',
    maxzoom: 10,
    paint: { 'raster-fade-duration': 0, 'raster-opacity': ['interpolate', ['linear'], ['zoom'], 7, 1, 10, 0] },
  },
  water('water', 1),
  // The map simplifies each piece of the sea on its own, which can open a sliver between two.
  basemapLine('cuts', { 'line-color': themeColour('water'), 'line-width': 3 }),
  { id: 'heat', type: 'raster', source: 'heat', paint: { 'raster-fade-duration': 0 } },
  water('water-veil', 0.14),
  basemapLine('rivers', { 'line-color': themeColour('river'), 'line-width': byZoom(0.6, 1.6) }),
  basemapLine('states', { 'line-color': themeColour('state-line'), 'line-width': byZoom(0.6, 1.2) }),
  shore('lakeShores', 0.3, 0.3, 0.9),
  shore('coast', 0.55, 0.5, 1.3),
  basemapLine('borders', { 'line-color': themeColour('frontier'), 'line-opacity': 0.6, 'line-dasharray': [4, 2] }),
  line('circles', 'circles', { 'line-color': INK, 'line-opacity': 0.45, 'line-width': 1.2 }),
  line('contour-casing', 'contours', { 'line-color': INK, 'line-opacity': 0.35, 'line-width': mainOrOther(3.8, 2.4) }),
  line('contours', 'contours', { 'line-color': PAPER, 'line-width': mainOrOther(2.2, 1) }),
  line('probe-casing', 'probe', { 'line-color': PAPER, 'line-opacity': 0.8, 'line-width': 4 }),
  line('probe', 'probe', { 'line-color': INK, 'line-width': 1.6, 'line-dasharray': [3, 2] }),
  {
    id: 'towns',
    type: 'symbol',
    source: 'towns',
    layout: {
      'icon-image': 'town',
      'text-field': ['get', 'name'],
      'text-font': FONT,
      'text-size': ['step', ['get', 'population'], 11, 100_000, 12, 500_000, 13.5],
      // Below its dot if there is room. The last is far enough down to clear a marker that stands on the town.
      'text-variable-anchor-offset': [
        'top',
        [0, 0.4],
        'bottom',
        [0, -0.4],
        'left',
        [0.5, 0],
        'right',
        [-0.5, 0],
        'top',
        [0, 2.7],
      ],
      'text-padding': 9,
      'icon-allow-overlap': true,
      'symbol-sort-key': ['-', ['get', 'population']],
    },
    filter: [
      'all',
      ['>=', ['get', 'population'], ['step', ['zoom'], 1e6, 3, 300_000, 4, 100_000, 5, 40_000, 6, 25_000, 7, 0]],
      // A filter sees whole zooms only.
      ['<=', ['get', 'clearZoom'], ['+', ['zoom'], 0.5]],
    ],
    paint: HALO,
  },
  {
    id: 'contour-labels',
    type: 'symbol',
    source: 'contours',
    filter: IS_POINT,
    layout: {
      'icon-image': 'tag',
      'icon-text-fit': 'both',
      'icon-text-fit-padding': [1, 4, 0, 4],
      'text-field': ['get', 'label'],
      'text-font': BOLD_FONT,
      'text-size': 10.5,
      'symbol-sort-key': mainOrOther(0, 1),
    },
    paint: { 'text-color': INK },
  },
  dots('residuals', 5.5, ['get', 'colour']),
  dots('sites', 4.5, PAPER),
  {
    id: 'site-names',
    type: 'symbol',
    source: 'sites',
    layout: {
      'text-field': ['get', 'name'],
      'text-font': BOLD_FONT,
      'text-size': 12,
      'text-anchor': 'bottom',
      'text-offset': [0, -0.6],
    },
    paint: HALO,
  },
  dots('probe', 5.5, INK, PAPER),
  // Unseen. Labels are placed from the top layer down, so all of them keep clear of the markers.
  {
    id: 'masts',
    type: 'symbol',
    source: 'masts',
    layout: { 'icon-image': 'mast-room', 'icon-allow-overlap': true, 'icon-padding': 0 },
  },
];

export function mapStyleSheet(): GL.StyleSpecification {
  const empty = (attribution?: string): GL.SourceSpecification => ({
    type: 'geojson',
    data: { type: 'FeatureCollection', features: [] },
    // Detail finer than a pixel would double the cost of a frame where there is no graphics card.
    tolerance: 0.7,
    buffer: 32,
    ...(attribution && { attribution }),
  });
  // The first picture gives it its image and its true place.
  const image: GL.SourceSpecification = {
    type: 'image',
    coordinates: corners({ west: 0, south: 0, east: 1, north: 1 }),
  };
  const sources = Object.fromEntries(SOURCES.map((name) => [name, empty()]));
  return {
    version: 8,
    sources: { ...sources, basemap: empty('Natural Earth'), towns: empty(TOWNS_CREDIT), heat: image, relief: image },
    layers: LAYERS,
    transition: { duration: 0 },
  };
}

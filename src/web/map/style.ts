import type { ExpressionSpecification, LayerSpecification, SourceSpecification, StyleSpecification } from 'maplibre-gl';
import { TOWNS_CREDIT } from '../../formats/builtin/towns.js';

const INK = '#17231f';
const LAND = '#f3f1ea';
const WATER = '#c9dde6';
const SHORE = '#35505c';

/** With no glyph server, MapLibre draws these from the page's own fonts. It takes the weight from the first name. */
const FONT = ['Inter Medium', 'Inter Variable'];
const BOLD_FONT = ['Inter Semibold', 'Inter Variable'];

const SOURCES = ['basemap', 'towns', 'circles', 'contours', 'probe', 'sites', 'residuals'] as const;
export type SourceName = (typeof SOURCES)[number];

const ofKind = (...kinds: string[]): ExpressionSpecification => ['in', ['get', 'kind'], ['literal', kinds]];
const byZoom = (far: number, near: number): ExpressionSpecification => [
  'interpolate',
  ['linear'],
  ['zoom'],
  4,
  far,
  9,
  near,
];
const IS_POINT: ExpressionSpecification = ['==', ['geometry-type'], 'Point'];
const HALO = { 'text-color': INK, 'text-halo-color': '#fff', 'text-halo-width': 1.5 };

function water(id: string, colour: string, opacity: number): LayerSpecification {
  const paint = { 'fill-color': colour, 'fill-opacity': opacity, 'fill-antialias': false };
  return { id, type: 'fill', source: 'basemap', filter: ofKind('sea', 'lakes'), paint };
}

function line(
  id: string,
  source: SourceName,
  paint: Extract<LayerSpecification, { type: 'line' }>['paint'],
  filter: ExpressionSpecification | true = true,
): LayerSpecification {
  return { id, type: 'line', source, filter, paint, layout: { 'line-join': 'bevel' } };
}

function dots(
  source: SourceName,
  radius: number,
  colour: ExpressionSpecification | string,
  edge: string,
): LayerSpecification {
  const paint = {
    'circle-radius': radius,
    'circle-color': colour,
    'circle-stroke-color': edge,
    'circle-stroke-width': 1.5,
  };
  return { id: `${source}-dots`, type: 'circle', source, filter: IS_POINT, paint };
}

/** From the bottom up. Shores, borders and names lie over the heat map, so that it can be read against them. */
const LAYERS: LayerSpecification[] = [
  { id: 'land', type: 'background', paint: { 'background-color': LAND } },
  water('water', WATER, 1),
  { id: 'heat', type: 'raster', source: 'heat', paint: { 'raster-fade-duration': 0 } },
  water('water-veil', WATER, 0.14),
  line(
    'lake-shores',
    'basemap',
    { 'line-color': SHORE, 'line-opacity': 0.3, 'line-width': byZoom(0.3, 0.9) },
    ofKind('lakeShores'),
  ),
  line(
    'coast',
    'basemap',
    { 'line-color': SHORE, 'line-opacity': 0.55, 'line-width': byZoom(0.5, 1.3) },
    ofKind('coast'),
  ),
  line(
    'borders',
    'basemap',
    { 'line-color': '#4b4553', 'line-opacity': 0.6, 'line-dasharray': [4, 2] },
    ofKind('borders'),
  ),
  line('circles', 'circles', { 'line-color': INK, 'line-opacity': 0.45, 'line-width': 1.2 }),
  line('contour-casing', 'contours', {
    'line-color': INK,
    'line-opacity': 0.35,
    'line-width': ['case', ['get', 'main'], 3.8, 2.4],
  }),
  line('contours', 'contours', { 'line-color': '#fff', 'line-width': ['case', ['get', 'main'], 2.2, 1] }),
  line('probe-casing', 'probe', { 'line-color': '#fff', 'line-opacity': 0.8, 'line-width': 4 }),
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
      'text-anchor': 'top',
      'text-offset': [0, 0.4],
      'text-padding': 14,
      'symbol-sort-key': ['-', ['get', 'population']],
    },
    filter: ['>=', ['get', 'population'], ['step', ['zoom'], 1e6, 3, 300_000, 4, 100_000, 5, 40_000, 6, 15_000, 7, 0]],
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
      'symbol-sort-key': ['case', ['get', 'main'], 0, 1],
    },
    paint: { 'text-color': INK },
  },
  dots('residuals', 5.5, ['get', 'colour'], INK),
  dots('sites', 4.5, '#fff', INK),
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
  dots('probe', 5.5, INK, '#fff'),
];

export function mapStyleSheet(): StyleSpecification {
  const empty = (attribution?: string): SourceSpecification => ({
    type: 'geojson',
    data: { type: 'FeatureCollection', features: [] },
    // Detail finer than a pixel would double the cost of a frame where there is no graphics card.
    tolerance: 0.7,
    buffer: 32,
    ...(attribution && { attribution }),
  });
  const heat: SourceSpecification = {
    type: 'image',
    coordinates: [
      [0, 1],
      [1, 1],
      [1, 0],
      [0, 0],
    ],
  };
  const sources = Object.fromEntries(SOURCES.map((name) => [name, empty()]));
  return {
    version: 8,
    sources: { ...sources, basemap: empty('Natural Earth'), towns: empty(TOWNS_CREDIT), heat },
    layers: LAYERS,
    transition: { duration: 0 },
  };
}

import { strToU8, type Zippable, zipSync } from 'fflate';
import type { Position } from 'geojson';
import type { Platform } from '../base/platform.js';
import { createPace } from '../coverage/run/pace.js';
import type { Prediction } from '../coverage/types.js';
import type { Bounds, LatLon } from '../geo/geodesic.js';
import { locateGrid } from '../geo/grid-locator.js';
import { circleAround } from '../planning/circles.js';
import { type Contours, contourSteps } from '../planning/contours.js';
import { withPauses } from '../planning/marching-squares.js';
import { circleOf, envelopeOf, servingNetwork } from '../planning/served.js';
import type { Plan } from '../planning/types.js';
import { levelIndex } from '../settings/chosen-level.js';
import { powerKwOfTransmitter } from '../settings/transmitter.js';
import { drapeOf, legendPng } from './kmz-images.js';
import { mapStyle } from './map-style.js';
import { bandPng } from './png/encode.js';
import { type Markup, markup } from './report/markup.js';
import { amount, decibels, powerText, titleOf } from './report/tables.js';

/** Google Earth holds every overlay in memory. */
const MOST_PERIODS = 24;

// A balloon shows a placemark's name as HTML, so these balloons hold the description alone.
const STYLES = markup`
<Style id="contour"><LineStyle><color>ffffffff</color><width>2</width></LineStyle><PolyStyle><fill>0</fill></PolyStyle><BalloonStyle><text>$[description]</text></BalloonStyle></Style>
<Style id="station"><IconStyle><color>ff3c3cff</color><scale>1.2</scale></IconStyle><BalloonStyle><text>$[description]</text></BalloonStyle></Style>
<Style id="site"><IconStyle><scale>0.7</scale></IconStyle><LabelStyle><scale>0.8</scale></LabelStyle><BalloonStyle><text>$[description]</text></BalloonStyle></Style>
<Style id="one-of"><ListStyle><listItemType>radioFolder</listItemType></ListStyle></Style>
`;

const LEGEND = markup`<ScreenOverlay><name>Legend</name><Icon><href>legend.png</href></Icon><overlayXY x="0" y="0" xunits="fraction" yunits="fraction"/><screenXY x="10" y="90" xunits="pixels" yunits="pixels"/></ScreenOverlay>\n`;

/** A description is HTML inside XML, so its text is escaped once for each. */
function description(lines: readonly string[]): Markup {
  return markup`<description>${markup`${lines.map((line) => markup`<p>${line}</p>`)}`.source}</description>`;
}

/** GDAL reads a KMZ as a raster only if it has one top-level Folder, with one overlay directly in it. So no Folder. */
function group(name: string, placemarks: Markup[]): Markup {
  return markup`<Document><name>${name}</name>\n${placemarks}</Document>\n`;
}

function pin(style: string, { name, lat, lon }: LatLon & { name: string }, ...lines: string[]): Markup {
  return markup`<Placemark><name>${name}</name>${description([name, ...lines])}<styleUrl>#${style}</styleUrl><Point><coordinates>${lon},${lat}</coordinates></Point></Placemark>\n`;
}

function pins({ summary: { scenario } }: Prediction, { network, sites, service, level }: Plan): Markup {
  const { transmitter } = scenario;
  const stations = network?.stations ?? [
    { ...transmitter, name: transmitter.name || 'Transmitter', powerKw: powerKwOfTransmitter(transmitter) },
  ];
  const masts = stations.map((station) =>
    pin('station', station, `${station.frequencyKHz} kHz, ${amount(station.powerKw)} kW EMRP`),
  );
  const receivers = sites?.map((site) => {
    const { worstPeriod, worstFieldDbuVPerM, powerNeededKw } = site.network ?? site;
    const powerKw = powerText(powerNeededKw[levelIndex(service, level.thresholdDbuVPerM)]);
    const from = site.network ? ` from ${site.network.station}` : '';
    const need = `For ${level.label} in every period: ${powerKw} kW${from}`;
    return pin('site', site, `Worst period: ${worstPeriod}, ${decibels(worstFieldDbuVPerM)} dBµV/m`, need);
  });
  return markup`${group('Transmitters', masts)}${receivers && group('Receiving sites', receivers)}`;
}

function polygon([outer, ...holes]: Position[][]): Markup {
  const ring = (points: Position[]): Markup =>
    markup`<LinearRing><coordinates>${points.join(' ')}</coordinates></LinearRing>`;
  const inner = holes.map((hole) => markup`<innerBoundaryIs>${ring(hole)}</innerBoundaryIs>`);
  return markup`<Polygon><tessellate>1</tessellate><outerBoundaryIs>${ring(outer)}</outerBoundaryIs>${inner}</Polygon>`;
}

function outlines(period: string, { areas }: Contours, visibility: number): Markup[] {
  return areas.features.map(({ properties: { label, areaKm2, limitedByRadius }, geometry }) => {
    const lines = [`${label}, ${period}`, `${amount(areaKm2)} km²${limitedByRadius ? ', limited by the radius' : ''}`];
    return markup`<Placemark><name>${label}</name><visibility>${visibility}</visibility>${description(lines)}<styleUrl>#contour</styleUrl><MultiGeometry>${geometry.coordinates.map(polygon)}</MultiGeometry></Placemark>\n`;
  });
}

function overlay(period: string, image: string, { north, south, east, west }: Bounds, visibility: number): Markup {
  // Across 180° the box runs on past it, which KML allows.
  const box = markup`<LatLonBox><north>${north}</north><south>${south}</south><east>${east}</east><west>${west}</west></LatLonBox>`;
  return markup`<GroundOverlay><name>${period}</name><visibility>${visibility}</visibility><color>b3ffffff</color><Icon><href>${image}</href></Icon>${box}</GroundOverlay>\n`;
}

/** The field of the station or network and its contours, a period at a time, with the transmitters and sites, for Google Earth. */
export async function coverageKmz(
  prediction: Prediction,
  plan: Plan,
  platform: Platform,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const { summary } = prediction;
  const network = servingNetwork(plan);
  const field = network?.maps['network-field'] ?? prediction.field;
  const { grid, bands } = field;
  const pace = createPace({ signal });
  const locator = await locateGrid(grid);
  const circles = network?.circles ?? [circleOf(summary)];
  const style = mapStyle('field', bands);
  const drape = drapeOf(grid, locator, circleAround(circles));
  const every = Math.ceil(bands.length / MOST_PERIODS);
  const worst = bands.length > 1 ? [{ name: 'Worst period at each place', values: envelopeOf(bands).worst }] : [];

  const images: Zippable = { 'legend.png': [await legendPng(field, style, platform), { level: 0 }] };
  const layers: { name: string; image: Markup; contours: Markup[] }[] = [];
  for (const [i, { name, values }] of [...worst, ...bands.filter((_, period) => period % every === 0)].entries()) {
    const file = `field-${i + 1}.png`;
    const visibility = Number(i === 0);
    images[file] = [await bandPng(drape.resample(values), drape, style, platform), { level: 0 }];
    const contours = await withPauses(contourSteps(values, grid, locator, summary.levels, circles), pace);
    const image = overlay(name, file, drape.bounds, visibility);
    layers.push({ name, image, contours: outlines(name, contours, visibility) });
  }
  const [first, ...others] = layers;
  const folders = others.map(
    ({ name, image, contours }) =>
      markup`<Folder><name>${name}</name><visibility>0</visibility>\n${image}${contours}</Folder>\n`,
  );
  const served = group(others.length ? 'Served in every period' : 'Service contours', first.contours);
  const notes = [
    `Ground-wave field strength, predicted with Forestwave ${summary.software.version}.`,
    ...(network ? ['Each place has the field of the strongest station. Interference is not counted.'] : []),
    ...(every > 1 ? [`One period in ${every} is shown.`] : []),
  ];
  const kml = markup`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${titleOf(summary.scenario)}</name><open>1</open>${description(notes)}${STYLES}${pins(prediction, plan)}${served}<Folder><name>Field strength</name><open>1</open><styleUrl>#one-of</styleUrl>
${first.image}${folders}</Folder>\n${LEGEND}</Document></kml>\n`;
  // Readers take the archive's first KML file.
  return zipSync({ 'doc.kml': strToU8(kml.source), ...images }, { level: 4 });
}

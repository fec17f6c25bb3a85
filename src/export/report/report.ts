import { patternFigures } from '../../antenna/figures.js';
import { type Antenna, loadAntenna } from '../../antenna/load.js';
import { polarPlot } from '../../antenna/polar-plot.js';
import type { Platform } from '../../base/platform.js';
import type { Prediction, Summary } from '../../coverage/types.js';
import { firstLookTitle } from '../../layers/first-look.js';
import type { MapName } from '../../maps/all.js';
import { cmfVOf } from '../../physics/field.js';
import { headlineService, mainAlone, servingNetwork, wholeService } from '../../planning/served.js';
import type { Plan, SiteService } from '../../planning/types.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';
import { networkPng } from '../network-files.js';
import { chosenBands } from '../png/map.js';
import { fieldCaptions, predictionPng } from '../png/prediction.js';
import { assumptionsOf } from './assumptions.js';
import { calibrationSection } from './calibration.js';
import { inputsSection } from './inputs.js';
import { type Markup, markup, trusted } from './markup.js';
import { networkSection } from './network.js';
import { nightSection, overlapsSection } from './night.js';
import { card, page, today, warningsAside } from './page.js';
import { extremesOf, facts, figure, LEVELS_ACROSS, list, note, pngFigure, section, table, wideTable } from './parts.js';
import { type Medians, mediansOf, seasonsSection } from './seasons.js';
import { sensitivitySection } from './sensitivity.js';
import {
  aloneNote,
  amount,
  audienceNote,
  decibels,
  position,
  RADIUS_NOTE,
  serviceTable,
  sitesTable,
  titleOf,
} from './tables.js';
import { townsSection } from './towns.js';

/** With more periods than this, the sites' fields would fill the report. */
const MOST_SITE_PERIODS = 24;
const FIELDS_PER_PAGE = 6;

const fullPage = (content: Markup): Markup => markup`<div class="full-page">${content}</div>`;

function header({ scenario }: Summary, plan: Plan, title: string): Markup {
  const { transmitter, radiusKm } = scenario;
  const others = (servingNetwork(plan)?.circles.length ?? 1) - 1;
  const parts = [
    position(transmitter),
    `${transmitter.frequencyKHz} kHz`,
    `${amount(powerKwOfTransmitter(transmitter))} kW EMRP`,
    `to ${radiusKm} km`,
    others ? `with ${others} more station${others > 1 ? 's' : ''}` : [],
    firstLookTitle(scenario) ?? [],
  ];
  return markup`<header><p class="kind">Ground-wave coverage report <time>${today()}</time></p><h1>${title}</h1><p>${parts.flat().join(' · ')}</p></header>\n`;
}

function cards(plan: Plan, { distanceKm, fieldDbuVPerM }: Medians): Markup {
  const { label, areaKm2, people, towns, limitedByRadius } = headlineService(plan);
  const seasonal = plan.periods.length > 1;
  const swingDb = Math.max(...fieldDbuVPerM) - Math.min(...fieldDbuVPerM);
  const network = servingNetwork(plan);
  const area = `${limitedByRadius ? 'or more ' : ''}over ${label}${seasonal ? ' in every period' : ''}${network ? ', from the whole network' : ''}`;
  const far = `${distanceKm} km${network ? ` from ${network.stations[0].name}` : ''}`;
  const served = amount(people.everyPeriod);
  const townCount = towns && `${amount(towns.everyPeriod)} town${towns.everyPeriod === 1 ? '' : 's'}`;
  return markup`<div class="cards">${[
    card(`${amount(areaKm2.everyPeriod)} km²`, area),
    seasonal && card(`+${amount(areaKm2.somePeriodsOnly)} km²`, 'over that level in some periods only'),
    townCount
      ? card(townCount, `with ${served} inhabitants${seasonal ? ', always' : ''} served at that level`)
      : card(served, `people ${seasonal ? 'always ' : ''}served at that level`),
    seasonal
      ? card(`${decibels(swingDb)} dB`, `from the worst period to the best, at ${far}`)
      : card(`${decibels(fieldDbuVPerM[0])} dBµV/m`, `the median field at ${far}`),
  ]}</div>\n`;
}

const fieldTitle = (plan: Plan): string => (servingNetwork(plan) ? "The strongest station's field" : 'Field strength');

/** The field of all the serving stations, in some periods. */
function fieldPng(prediction: Prediction, plan: Plan, platform: Platform, periods: number[]): Promise<Uint8Array> {
  const { sites } = plan;
  const network = servingNetwork(plan);
  if (!network) return predictionPng(prediction, platform, { bands: periods, heading: false, sites });
  const captions = fieldCaptions(prediction.summary, headlineService(plan).areaKm2.byPeriod);
  return networkPng(network, 'network-field', network.maps['network-field'], platform, { periods, captions, sites });
}

async function serviceSection(prediction: Prediction, plan: Plan, platform: Platform): Promise<Markup> {
  const network = servingNetwork(plan);
  const service = wholeService(plan);
  const periods = extremesOf(headlineService(plan).areaKm2.byPeriod);
  const [least, most] = periods.map((period) => plan.periods[period]);
  const what = fieldTitle(plan);
  const caption = most ? `${what} when the least is served (${least}) and the most (${most}).` : `${what} (${least}).`;
  return section(
    network ? 'Service of the whole network' : 'Service',
    pngFigure(await fieldPng(prediction, plan, platform, periods), caption),
    table(serviceTable(plan, service)),
    network && markup`<h3>${network.stations[0].name} alone, within its own circle</h3>${table(serviceTable(plan))}`,
    plan.periods.length > 1 && note('“Always” is served in every period; “at times” is what some periods add to it.'),
    [...service, ...plan.service].some((level) => level.limitedByRadius) && note(RADIUS_NOTE),
    note(audienceNote(plan)),
    network && note('Interference is counted only under “Network and interference”.'),
  );
}

function antennaSection(antenna: Antenna, powerKw: number, plan: Plan): Markup {
  const { rms, peak, minimum } = patternFigures(antenna);
  const field = (relativeField: number): string => `${amount(cmfVOf(powerKw) * relativeField)} mV/m at 1 km`;
  const plot = figure(
    trusted(polarPlot(antenna)),
    `Relative field by true bearing. 1 stands for ${amount(powerKw)} kW.`,
  );
  const figures = facts([
    ['Pattern', antenna.description],
    ['RMS', field(rms)],
    ['Peak', `${field(peak.relativeField)}, towards ${peak.azimuthDeg}°`],
    ['Peak power', `${amount(powerKw * peak.relativeField ** 2)} kW EMRP`],
    ['Minimum', `${field(minimum.relativeField)}, towards ${minimum.azimuthDeg}°`],
  ]);
  return section('Antenna', note(aloneNote(plan)), markup`<div class="pair">${plot}${figures}</div>\n`);
}

function sitesSection(sites: SiteService[], plan: Plan): Markup {
  const { periods } = plan;
  const network = servingNetwork(plan);
  const byPeriod = [
    ['Field, dBµV/m', ...periods],
    ...sites.map((site) => [site.name, ...(site.network ?? site).fieldDbuVPerM.map(decibels)]),
  ];
  return section(
    'Receiving sites',
    wideTable(sitesTable(sites, plan), network ? 5 : 4, LEVELS_ACROSS, network ? 2 : 1),
    note(
      network
        ? "The field is that of each period's strongest station. The power is the EMRP, with the same antenna, at which the station named just reaches the level in every period."
        : "The power is the transmitter's EMRP, with the same antenna, at which the worst period just reaches the level.",
    ),
    periods.length > 1 &&
      (periods.length <= MOST_SITE_PERIODS
        ? wideTable(byPeriod, 1, periods.some((label) => label.length > 4) ? 6 : 12)
        : note('The field in each period is in sites.csv.')),
  );
}

/** The field in every period, and whatever other maps the scenario asked for. */
async function mapsSection(
  prediction: Prediction,
  plan: Plan,
  platform: Platform,
  signal?: AbortSignal,
): Promise<Markup | false> {
  const figures: Markup[] = [];
  const periods = plan.periods.length > 2 ? chosenBands(plan.periods.length) : [];
  const choice =
    periods.length < plan.periods.length ? `, in ${periods.length} of the ${plan.periods.length} periods` : '';
  for (let from = 0; from < periods.length; from += FIELDS_PER_PAGE) {
    const png = await fieldPng(prediction, plan, platform, periods.slice(from, from + FIELDS_PER_PAGE));
    figures.push(fullPage(pngFigure(png, `${fieldTitle(plan)}${choice}.`)));
  }
  const alone = mainAlone(prediction.summary.scenario);
  for (const [name, { title, bands }] of Object.entries(prediction.maps)) {
    signal?.throwIfAborted();
    const png = await predictionPng(prediction, platform, { name: name as MapName, heading: false });
    const shown = pngFigure(png, alone ? `${title}, for ${alone}.` : `${title}.`);
    figures.push(bands.length > 2 ? fullPage(shown) : shown);
  }
  return figures.length > 0 && section('Maps', figures);
}

export async function reportHtml(
  prediction: Prediction,
  plan: Plan,
  platform: Platform,
  signal?: AbortSignal,
): Promise<string> {
  const { summary } = prediction;
  const { scenario } = summary;
  const title = titleOf(scenario);
  const warnings = [...new Set([...(scenario.notes ?? []), ...summary.warnings, ...plan.warnings])];
  const antenna = await loadAntenna(scenario.transmitter, platform.files);
  const medians = await mediansOf(prediction);
  const far = medians[medians.length - 1];
  const body = [
    header(summary, plan, title),
    cards(plan, far),
    await serviceSection(prediction, plan, platform),
    warningsAside(warnings),
    plan.sensitivity && sensitivitySection(plan.sensitivity, plan),
    plan.periods.length > 1 && seasonsSection(prediction, plan, medians),
    antenna.directional && antennaSection(antenna, powerKwOfTransmitter(scenario.transmitter), plan),
    townsSection(plan),
    plan.sites && sitesSection(plan.sites, plan),
    plan.network && (await networkSection(plan.network, plan, platform)),
    plan.night && (await nightSection(prediction, plan, plan.night, platform)),
    plan.overlaps && overlapsSection(plan.overlaps),
    await mapsSection(prediction, plan, platform, signal),
    calibrationSection(scenario),
    inputsSection(summary, plan),
    section('Assumptions', list(assumptionsOf(scenario))),
  ];
  return page(`${title}: coverage report`, body);
}

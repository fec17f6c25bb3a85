import { patternFigures } from '../../antenna/figures.js';
import { type Antenna, loadAntenna } from '../../antenna/load.js';
import { polarPlot } from '../../antenna/polar-plot.js';
import type { Platform } from '../../base/platform.js';
import type { Prediction, Summary } from '../../coverage/types.js';
import { firstLookTitle } from '../../layers/first-look.js';
import type { MapName } from '../../maps/all.js';
import { cmfVOf } from '../../physics/field.js';
import { headlineService } from '../../planning/served.js';
import type { Plan, SiteService } from '../../planning/types.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';
import { predictionPng } from '../png/prediction.js';
import { assumptionsSection, inputsSection } from './inputs.js';
import { type Markup, markup, trusted } from './markup.js';
import { networkSection } from './network.js';
import { nightSection, overlapsSection } from './night.js';
import { card, page, warningsAside } from './page.js';
import { extremesOf, facts, figure, LEVELS_ACROSS, note, pngFigure, section, table, wideTable } from './parts.js';
import { type Medians, mediansOf, seasonsSection } from './seasons.js';
import { sensitivitySection } from './sensitivity.js';
import { amount, audienceNote, decibels, position, RADIUS_NOTE, serviceTable, sitesTable, titleOf } from './tables.js';

/** With more periods than this, the sites' fields would fill the report. */
const MOST_SITE_PERIODS = 24;

function header({ scenario }: Summary, title: string): Markup {
  const { transmitter, radiusKm } = scenario;
  const parts = [
    position(transmitter),
    `${transmitter.frequencyKHz} kHz`,
    `${amount(powerKwOfTransmitter(transmitter))} kW EMRP`,
    `to ${radiusKm} km`,
    firstLookTitle(scenario) ?? [],
  ];
  return markup`<header><p class="kind">Ground-wave coverage report</p><h1>${title}</h1><p>${parts.flat().join(' · ')}</p></header>\n`;
}

function cards(plan: Plan, { distanceKm, fieldDbuVPerM }: Medians): Markup {
  const { label, areaKm2, people, towns, limitedByRadius } = headlineService(plan);
  const seasonal = plan.periods.length > 1;
  const swingDb = Math.max(...fieldDbuVPerM) - Math.min(...fieldDbuVPerM);
  const area = `${limitedByRadius ? 'or more ' : ''}over ${label}${seasonal ? ' in every period' : ''}`;
  const served = amount(people.everyPeriod);
  const townCount = towns && `${amount(towns.everyPeriod)} town${towns.everyPeriod === 1 ? '' : 's'}`;
  return markup`<div class="cards">${[
    card(`${amount(areaKm2.everyPeriod)} km²`, area),
    seasonal && card(`+${amount(areaKm2.somePeriodsOnly)} km²`, 'over that level in some periods only'),
    townCount
      ? card(townCount, `with ${served} inhabitants${seasonal ? ', always' : ''} served at that level`)
      : card(served, `people ${seasonal ? 'always ' : ''}served at that level`),
    seasonal
      ? card(`${decibels(swingDb)} dB`, `from the worst period to the best, at ${distanceKm} km`)
      : card(`${decibels(fieldDbuVPerM[0])} dBµV/m`, `the median field at ${distanceKm} km`),
  ]}</div>\n`;
}

async function serviceSection(prediction: Prediction, plan: Plan, platform: Platform, far: Medians): Promise<Markup> {
  const bands = extremesOf(far.fieldDbuVPerM);
  const [weakest, strongest] = bands.map((band) => plan.periods[band]);
  const caption = strongest
    ? `Field strength in the periods when it is weakest (${weakest}) and strongest (${strongest}) at ${far.distanceKm} km.`
    : `Field strength (${weakest}).`;
  return section(
    'Service',
    pngFigure(await predictionPng(prediction, platform, { bands, heading: false }), caption),
    table(serviceTable(plan)),
    plan.periods.length > 1 && note('“Always” is served in every period; “at times” is what some periods add to it.'),
    plan.service.some((level) => level.limitedByRadius) && note(RADIUS_NOTE),
    note(audienceNote(plan)),
  );
}

function antennaSection(antenna: Antenna, powerKw: number): Markup {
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
  return section('Antenna', markup`<div class="pair">${plot}${figures}</div>\n`);
}

function sitesSection(sites: SiteService[], plan: Plan): Markup {
  const { periods } = plan;
  const byPeriod = [
    ['Field, dBµV/m', ...periods],
    ...sites.map((site) => [site.name, ...site.fieldDbuVPerM.map(decibels)]),
  ];
  return section(
    'Receiving sites',
    wideTable(sitesTable(sites, plan), 4, LEVELS_ACROSS),
    note(
      "The power is the transmitter's EMRP, with the same antenna, at which the worst period just reaches the level.",
    ),
    periods.length > 1 &&
      (periods.length <= MOST_SITE_PERIODS
        ? wideTable(byPeriod, 1, periods.some((label) => label.length > 4) ? 6 : 12)
        : note('The field in each period is in sites.csv.')),
  );
}

/** The field in every period, and whatever other maps the scenario asked for. */
async function mapsSection(prediction: Prediction, platform: Platform, signal?: AbortSignal): Promise<Markup | false> {
  const figures: Markup[] = [];
  const maps = { ...(prediction.field.bands.length > 2 && { field: prediction.field }), ...prediction.maps };
  for (const [name, { title }] of Object.entries(maps)) {
    signal?.throwIfAborted();
    const png = await predictionPng(prediction, platform, { name: name as MapName | 'field', heading: false });
    figures.push(pngFigure(png, `${title}.`));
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
    header(summary, title),
    cards(plan, far),
    await serviceSection(prediction, plan, platform, far),
    warningsAside(warnings),
    plan.sensitivity && sensitivitySection(plan.sensitivity, plan),
    plan.periods.length > 1 && seasonsSection(prediction, plan, medians),
    antenna.directional && antennaSection(antenna, powerKwOfTransmitter(scenario.transmitter)),
    plan.sites && sitesSection(plan.sites, plan),
    plan.network && (await networkSection(plan.network, plan, platform)),
    plan.night && (await nightSection(prediction, plan, plan.night, platform)),
    plan.overlaps && overlapsSection(plan.overlaps),
    await mapsSection(prediction, platform, signal),
    inputsSection(summary, plan),
    assumptionsSection(summary),
  ];
  return page(`${title}: coverage report`, body);
}

import { protectionOf, protectionRatioDbOf } from '../../night/channels.js';
import { dbuVPerMOf } from '../../physics/field.js';
import type { OverlapStudy } from '../../planning/overlap/types.js';
import type { Night, NightService, Plan, Served, ZoneService } from '../../planning/types.js';
import { amount, decibels } from './tables.js';

// As in tables.ts: rows of plain text, for the terminal, the report and the application.

/** The rest are in summary.json. */
const MOST_ROWS = 12;

export const INTERFERENCE_NOTE =
  "Interference includes the sky-wave service that is lost, so its area may exceed the day's service.";

const ZONE_HEADINGS = ['Day', 'Night', 'Fading', 'Interference', 'Sky wave'];

/** The day's service, and then each zone of the night. */
function zonesOf(plan: Plan, night: Night, level: number): ZoneService[] {
  const { groundWave, fading, interference, skyWave }: NightService = night.service[level];
  return [plan.service[level], groundWave, fading, interference, skyWave];
}

const peopleWord = ({ audience }: Plan): string => (audience.source === 'towns' ? 'townspeople' : 'people');

/** The period in which the ground wave serves least by night, over all levels. */
function worstNight({ service }: Night): number {
  const totals = service[0].groundWave.areaKm2.byPeriod.map((_, period) =>
    service.reduce((sum, level) => sum + level.groundWave.areaKm2.byPeriod[period], 0),
  );
  return totals.indexOf(Math.min(...totals));
}

/** Day beside night at every level, in one period. */
export function dayAndNightTable(plan: Plan, night: Night, period = worstNight(night)): string[][] {
  const rows = night.service.map(({ label, limitedByRadius }, level) => {
    const figures = (of: (zone: ZoneService) => Served): string[] =>
      zonesOf(plan, night, level).map((zone) => amount(of(zone).byPeriod[period]));
    const isCut = limitedByRadius || plan.service[level].limitedByRadius;
    return [
      [isCut ? `${label} *` : label, 'km²', ...figures((zone) => zone.areaKm2)],
      ['', peopleWord(plan), ...figures((zone) => zone.people)],
    ];
  });
  return [[`Service, ${plan.periods[period]}`, '', ...ZONE_HEADINGS], ...rows.toReversed().flat()];
}

/** The place among the service levels of the one nearest the night map's. */
export function mapLevelIndex({ service, mapLevel }: Night): number {
  const gapsDb = service.map((level) => Math.abs(level.thresholdDbuVPerM - mapLevel.thresholdDbuVPerM));
  return gapsDb.indexOf(Math.min(...gapsDb));
}

export function fadingFromText(night: Night, period: number): string {
  const km = night.fadingFromKm[period];
  return km === null ? 'past the radius' : `${amount(km)} km`;
}

/** Every period, at the night map's level. */
export function nightPeriodsTable(plan: Plan, night: Night): string[][] {
  const level = mapLevelIndex(night);
  const zones = zonesOf(plan, night, level);
  const people = peopleWord(plan);
  return [
    [night.service[level].label, 'Fading from', 'Day km²', 'Night km²', `Day ${people}`, `Night ${people}`],
    ...plan.periods.map((label, period) => [
      label,
      fadingFromText(night, period),
      ...[zones[0].areaKm2, zones[1].areaKm2, zones[0].people, zones[1].people].map(({ byPeriod }) =>
        amount(byPeriod[period]),
      ),
    ]),
  ];
}

export function nightNotes(night: Night): string[] {
  const { description, powerKw, antenna, fadingRatioDb, skyWaveLevelMvPerM, mapLevel } = night;
  return [
    `By night: ${amount(powerKw)} kW. ${antenna}. Sky wave by ${description}. The night map is for ${mapLevel.label}.`,
    `Night is the ground wave that clears the level, its own sky wave by ${fadingRatioDb} dB, and the night limit. Sky-wave service needs ${skyWaveLevelMvPerM} mV/m, and is counted within the radius.`,
    INTERFERENCE_NOTE,
  ];
}

export function shownInterferers({ interferers }: Night): Night['interferers'] {
  return interferers.filter(({ setsLimit }, i) => i < MOST_ROWS || setsLimit);
}

export function shownPairs({ pairs }: OverlapStudy): OverlapStudy['pairs'] {
  return pairs.filter(({ prohibited }, i) => i < MOST_ROWS || prohibited);
}

function leftOff(all: unknown[], shown: unknown[], which: string): string {
  return all.length > shown.length ? ` ${all.length - shown.length} ${which} are in summary.json.` : '';
}

export function interferersTable(night: Night): string[][] {
  return [
    ['Interferer', 'kHz', 'kW', 'km', 'Bearing', '10% dBµV/m', 'Needs mV/m', 'In the limit'],
    ...shownInterferers(night).map((each) => [
      each.patternUnknown ? `${each.name} †` : each.name,
      ...[String(each.frequencyKHz), amount(each.powerKw), amount(each.distanceKm), `${Math.round(each.azimuthDeg)}°`],
      ...[decibels(each.tenPercentDbuVPerM), amount(each.contributionMvPerM), each.setsLimit ? 'yes' : 'no'],
    ]),
  ];
}

/** The protection ratios that the interferers were raised by, and whose they are. */
function ratiosText({ interferers, method }: Night): string {
  const used = [...new Map(interferers.map(({ channel, protectionRatioDb }) => [channel, protectionRatioDb]))];
  const follows = (protection: 'fcc' | 'ge75'): boolean =>
    used.every(([channel, ratioDb]) => ratioDb === protectionRatioDbOf(protectionOf({ protection }), channel));
  const ratios = used.map(([channel, ratioDb]) => `${ratioDb} dB ${channel}`).join(' and ');
  if (!follows('fcc')) return `The protection ratios are ${follows('ge75') ? "GE75's" : 'your own'}: ${ratios}.`;
  const caveat = method === 'itu' ? " They are the default even under the ITU's method; GE75's are stricter." : '';
  return `The protection ratios are the FCC's: ${ratios}.${caveat}`;
}

export function limitNote(night: Night): string {
  const { limitMvPerM, interferers, exclusionPercent } = night;
  if (limitMvPerM === undefined) {
    return 'No other station is known on this channel or the next by night, so there is no night limit. A real channel has one: give a station list.';
  }
  const shown = shownInterferers(night);
  const limit = `${amount(limitMvPerM)} mV/m (${decibels(dbuVPerMOf(limitMvPerM))} dBµV/m)`;
  const dagger = shown.some((each) => each.patternUnknown) ? ' † Directional, and taken as omnidirectional.' : '';
  return `The night limit at the transmitter is ${limit}: the root-sum-square of the sky waves, with ${exclusionPercent}% exclusion. Their ground waves are not in it. ${ratiosText(night)}${leftOff(interferers, shown, 'weaker stations')}${dagger}`;
}

/** Each pair's tightest contours. */
export function overlapsTable(overlaps: OverlapStudy): string[][] {
  const pairs = shownPairs(overlaps);
  const several = pairs.some(({ station }) => station !== pairs[0].station);
  return [
    ['Daytime overlap with', 'kHz apart', 'km', 'Contours, mV/m', 'Reach, km', 'Clear by, km', 'Overlap'],
    ...pairs.map(({ station, other, offsetKHz, distanceKm, prohibited, contours: [tightest] }) => [
      ...[several ? `${other} (of ${station})` : other, String(offsetKHz), amount(distanceKm)],
      `${tightest.mvPerM} and ${tightest.otherMvPerM}`,
      `${amount(tightest.reachKm)} and ${amount(tightest.otherReachKm)}`,
      amount(tightest.clearanceKm).replace('-', '−'),
      prohibited ? 'prohibited' : 'none',
    ]),
  ];
}

export function overlapsNote(overlaps: OverlapStudy): string {
  const { pairs, clearByDistance } = overlaps;
  const far = clearByDistance
    ? ` Too far off to overlap: ${clearByDistance} station${clearByDistance > 1 ? 's' : ''} within 30 kHz.`
    : '';
  const more = leftOff(pairs, shownPairs(overlaps), 'clearer pairs');
  return `Daytime overlap under 47 CFR 73.37(a), in the worst period, over this scenario's ground. This is a study, and not a filing.${far}${more}`;
}

import type { Platform } from '../../base/platform.js';
import type { Network, NetworkMaps, Plan, Station } from '../../planning/types.js';
import { networkPng } from '../network-files.js';
import type { Markup } from './markup.js';
import { note, pngFigure, section, table } from './parts.js';
import { amount, networkNote, networkTable, position } from './tables.js';

const CAPTIONS: Partial<Record<keyof NetworkMaps, string>> = {
  'best-server': 'The station of the network with the strongest field.',
  'protection-margin': "The main transmitter's protection margin. It is free of interference where this is above 0 dB.",
  'network-margin': "The best server's protection margin.",
};

function stationRow({ name, role, antenna, interferers, frequencyKHz, powerKw, ...place }: Station): string[] {
  const against = interferers
    .map((other) => `${other.name} (${other.channel}, ${other.protectionRatioDb} dB)`)
    .join('; ');
  const protection = role === 'interferer' ? 'Interferes only' : against || 'Nothing';
  return [name, position(place), antenna, protection, String(frequencyKHz), amount(powerKw)];
}

/** The periods in which the network serves the least and the most free of interference, over all its levels. */
function extremePeriods({ service }: Network, periods: string[]): number[] {
  const totalKm2 = (period: number): number =>
    service.reduce((sum, level) => sum + level.interferenceFreeKm2.byPeriod[period], 0);
  const ranked = [...periods.keys()].sort((a, b) => totalKm2(a) - totalKm2(b));
  return [...new Set([ranked[0], ranked[ranked.length - 1]])];
}

export async function networkSection(network: Network, plan: Plan, platform: Platform): Promise<Markup> {
  const periods = extremePeriods(network, plan.periods);
  const several = network.circles.length > 1;
  const figures: Markup[] = [];
  for (const [name, caption] of Object.entries(CAPTIONS) as [keyof NetworkMaps, string][]) {
    const map = network.maps[name];
    if (!map || (name === 'best-server' && !several)) continue;
    figures.push(pngFigure(await networkPng(network, name, map, platform, periods), caption));
  }
  return section(
    'Network and interference',
    table(
      [['Station', 'Position', 'Antenna', 'Protected against', 'kHz', 'kW'], ...network.stations.map(stationRow)],
      4,
    ),
    table(networkTable(network, plan), 2),
    note(
      `${networkNote(network)} Interfering fields are raised by their protection ratios and added in power.${periods.length > 1 ? ' The maps show the periods with the least and the most interference-free service.' : ''}`,
    ),
    figures,
  );
}

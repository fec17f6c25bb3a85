import type { Platform } from '../../base/platform.js';
import { serversAt } from '../../planning/servers.js';
import type { Network, NetworkMaps, Plan, Station } from '../../planning/types.js';
import { networkPng } from '../network-files.js';
import type { Markup } from './markup.js';
import { extremesOf, note, pngFigure, section, table } from './parts.js';
import { amount, networkNote, networkTable, position } from './tables.js';

const CAPTIONS: Partial<Record<keyof NetworkMaps, string>> = {
  'best-server': 'The station of the network with the strongest field',
  'protection-margin': "The main transmitter's protection margin. It is free of interference where this is above 0 dB.",
  'network-margin': "The best server's protection margin.",
};

function stationRow({ name, role, antenna, interferers, frequencyKHz, powerKw, ...place }: Station): string[] {
  const against = interferers
    .map((other) => `${other.name} (${other.channel}, ${other.protectionRatioDb} dB)`)
    .join('; ');
  const protection = role === 'interferer' ? 'Interferes only' : against || 'Nothing within 15 kHz';
  return [name, position(place), antenna, protection, String(frequencyKHz), amount(powerKw)];
}

export async function networkSection(network: Network, plan: Plan, platform: Platform): Promise<Markup> {
  const freeKm2 = plan.periods.map((_, period) =>
    network.service.reduce((sum, level) => sum + level.interferenceFreeKm2.byPeriod[period], 0),
  );
  const periods = extremesOf(freeKm2);
  const several = network.circles.length > 1;
  const figures: Markup[] = [];
  for (const [name, caption] of Object.entries(CAPTIONS) as [keyof NetworkMaps, string][]) {
    const map = network.maps[name];
    if (!map || (name === 'best-server' && !several)) continue;
    const isServers = name === 'best-server';
    const drawn = isServers ? serversAt(network.maps, plan.level) : map;
    const png = await networkPng(network, name, drawn, platform, { periods, sites: plan.sites });
    figures.push(pngFigure(png, isServers ? `${caption}, where that reaches ${plan.level.label}.` : caption));
  }
  const headings = ['Station', 'Position', 'Antenna', 'Protected against', 'kHz', 'kW'];
  const method = `${networkNote(network)} Interfering fields are raised by their protection ratios and added in power.`;
  const shown = ' The maps show the periods with the least and the most interference-free service.';
  return section(
    'Network and interference',
    table([headings, ...network.stations.map(stationRow)], 4),
    table(networkTable(network, plan), 2),
    note(periods.length > 1 ? method + shown : method),
    figures,
  );
}

import { channelOf, offsetKHzOf, protectionOf, protectionRatioDbOf } from '../../night/channels.js';
import { ownStations } from '../../night/stations/neighbours.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Transmitter } from '../../settings/transmitter.js';
import type { Interferer, Network, Station } from '../types.js';

export interface Member {
  name: string;
  role: Station['role'];
  transmitter: Transmitter;
  /** Where it stands in the scenario, for errors. */
  key: string;
  /** Those that it must be protected from, each with its place among the members. */
  interferers: (Interferer & { index: number })[];
}

/** How `other` bears on `wanted`, if at all. Doubts go into `warnings`. */
function threatOf(
  wanted: Member,
  other: Member,
  protection: Network['protection'],
  warnings: Set<string>,
): Interferer | undefined {
  const offsetKHz = offsetKHzOf(wanted.transmitter, other.transmitter);
  const channel = channelOf(offsetKHz);
  if (!channel) return undefined;
  const protectionRatioDb = protectionRatioDbOf(protection, channel);
  const apart = `${[wanted.name, other.name].sort().join(' and ')} are ${offsetKHz} kHz apart`;
  if (protectionRatioDb === undefined) {
    warnings.add(`${apart}, and count as not interfering, since the protection has no adjacentDb.`);
    return undefined;
  }
  if (offsetKHz > 0.1 && (offsetKHz < 9 || offsetKHz > 10)) {
    warnings.add(`${apart}, and count as ${channel}. The protection ratios are meant for 0, 9 or 10 kHz.`);
  }
  return { name: other.name, channel, protectionRatioDb };
}

/** Every station of the network is wanted, and every other station on its channel or the next interferes with it. */
export function membersOf(scenario: Scenario): { members: Member[]; warnings: string[] } {
  const members = ownStations(scenario).map((station): Member => ({ ...station, interferers: [] }));
  const warnings = new Set<string>();
  for (const wanted of members.filter((member) => member.role === 'network')) {
    members.forEach((other, index) => {
      const threat = other !== wanted && threatOf(wanted, other, protectionOf(scenario), warnings);
      if (threat) wanted.interferers.push({ ...threat, index });
    });
  }
  return { members, warnings: [...warnings] };
}

/** Whether a station serves, or interferes with one that does. */
export function matters(members: readonly Member[], index: number): boolean {
  const disturbs = ({ interferers }: Member): boolean => interferers.some((other) => other.index === index);
  return members[index].role === 'network' || members.some(disturbs);
}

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

const PROTECTION: Record<'fcc' | 'ge75', Network['protection']> = {
  // 47 CFR 73.182, by day.
  fcc: { coChannelDb: 26, adjacentDb: 6 },
  // The Geneva plan of 1975, with the strictest of its adjacent-channel cases.
  ge75: { coChannelDb: 30, adjacentDb: 9 },
};

/** Half a channel, and a channel and a half. */
const CO_CHANNEL_WITHIN_KHZ = 5;
const ADJACENT_WITHIN_KHZ = 15;

export function protectionOf({ protection }: Scenario): Network['protection'] {
  return typeof protection === 'string' ? PROTECTION[protection] : protection;
}

/** A station's own name, or its place in the scenario, which is also added to a name that is used twice. */
function stationNames({ transmitter, otherTransmitters = [] }: Scenario): string[] {
  const names = [transmitter, ...otherTransmitters].map(({ name }, i) => name?.trim() || `Transmitter ${i + 1}`);
  return names.map((name, i) => (names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${i + 1})`));
}

/** How `other` bears on `wanted`, if at all. Doubts go into `warnings`. */
function threatOf(
  wanted: Member,
  other: Member,
  { coChannelDb, adjacentDb }: Network['protection'],
  warnings: Set<string>,
): Interferer | undefined {
  const offsetKHz = +Math.abs(wanted.transmitter.frequencyKHz - other.transmitter.frequencyKHz).toFixed(3);
  if (offsetKHz >= ADJACENT_WITHIN_KHZ) return undefined;
  const channel = offsetKHz <= CO_CHANNEL_WITHIN_KHZ ? 'co-channel' : 'adjacent';
  const protectionRatioDb = channel === 'adjacent' ? adjacentDb : coChannelDb;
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
  const names = stationNames(scenario);
  const all = [{ ...scenario.transmitter, role: undefined }, ...(scenario.otherTransmitters ?? [])];
  const members = all.map(({ role = 'network', ...transmitter }, i): Member => {
    const key = i ? `otherTransmitters.${i - 1}` : 'transmitter';
    return { name: names[i], role, transmitter, key, interferers: [] };
  });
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

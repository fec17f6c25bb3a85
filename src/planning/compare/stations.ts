import type { Scenario } from '../../scenario/schema.js';
import type { Transmitter } from '../../settings/transmitter.js';

/** Those that serve: all but the interferers. */
export function ownStations({ transmitter, otherTransmitters = [] }: Scenario): Transmitter[] {
  return [transmitter, ...otherTransmitters.flatMap(({ role, ...other }) => (role === 'interferer' ? [] : other))];
}

import type { ReadBuiltin } from '../base/files.js';
import type { Transmitter } from '../settings/transmitter.js';
import type { Scenario, UnfinishedScenario } from './schema.js';

/** Stands for a radius that is still to be chosen, and is the first to be tried. */
export const FIRST_RADIUS_KM = 300;

/** A scenario whose transmitters all have their positions. */
export type LocatedScenario = UnfinishedScenario & Pick<Scenario, 'transmitter' | 'otherTransmitters'>;

/** Turns each transmitter's `place` into its position, and its name if it has none. `remarks` say which towns won. */
export async function locateTransmitters(
  scenario: UnfinishedScenario,
  readBuiltin: ReadBuiltin,
  remarks: string[] = [],
): Promise<LocatedScenario> {
  async function locate(given: UnfinishedScenario['transmitter'], key: string): Promise<Transmitter> {
    const { place: text, ...rest } = given;
    if (text === undefined) return given as Transmitter;
    const { findPlace } = await import('../formats/builtin/place-search.js');
    const { place, remark } = await findPlace(text, readBuiltin, `${key}.place`);
    remarks.push(remark);
    return { ...rest, name: rest.name ?? place.name, lat: place.lat, lon: place.lon };
  }
  const transmitter = await locate(scenario.transmitter, 'transmitter');
  const others = scenario.otherTransmitters?.map((other, i) => locate(other, `otherTransmitters.${i}`));
  return {
    ...scenario,
    transmitter,
    ...(others && { otherTransmitters: await Promise.all(others) }),
  } as LocatedScenario;
}

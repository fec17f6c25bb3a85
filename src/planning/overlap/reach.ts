import { patternFigures } from '../../antenna/figures.js';
import { loadAntenna } from '../../antenna/load.js';
import type { FileStore } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { fieldAlongPath } from '../../coverage/single-path.js';
import { type Neighbour, onBehalfOf } from '../../night/stations/neighbours.js';
import { dbuVPerMOf } from '../../physics/field.js';
import { powerKwOfTransmitter } from '../../settings/transmitter.js';

/** Over frozen forest a surface wave can pass the field over sea, by up to this. */
const SURFACE_WAVE_DB = 6;
/** From 2 km to the limit of a prediction, each about a tenth farther than the last. */
const DISTANCES_KM = Array.from({ length: 71 }, (_, i) => LIMITS.maxRadiusKm / 1000 ** (1 - i / 70));
const SEA = { lengthKm: LIMITS.maxRadiusKm, conductivitySPerM: 5, permittivity: 80 };

/** The distance that a station's contour cannot pass, whatever the ground: that of its main beam over sea. */
export type UtmostKm = (station: Neighbour, mvPerM: number) => number;

export async function utmostReach(stations: Neighbour[], files: FileStore): Promise<UtmostKm> {
  const overSea = new Map<number, number[]>();
  const gainsDb = new Map<Neighbour, number>();
  for (const station of stations) {
    const { transmitter } = station;
    const { frequencyKHz } = transmitter;
    if (!overSea.has(frequencyKHz)) {
      const points = await fieldAlongPath({ frequencyKHz, sections: [SEA], atKm: DISTANCES_KM }, files);
      overSea.set(
        frequencyKHz,
        points.map((point) => point.fieldDbuVPerM),
      );
    }
    const antenna = await onBehalfOf(station, loadAntenna(transmitter, files));
    const peak = antenna.directional ? patternFigures(antenna).peak.relativeField : 1;
    gainsDb.set(station, SURFACE_WAVE_DB + 10 * Math.log10(powerKwOfTransmitter(transmitter) * peak ** 2));
  }
  return (station, mvPerM) => {
    const neededDbuVPerM = dbuVPerMOf(mvPerM) - (gainsDb.get(station) as number);
    const beyond = (overSea.get(station.transmitter.frequencyKHz) as number[]).findIndex(
      (field) => field < neededDbuVPerM,
    );
    return Math.ceil(DISTANCES_KM[beyond] ?? LIMITS.maxRadiusKm);
  };
}

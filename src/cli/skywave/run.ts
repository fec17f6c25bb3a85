import { type SkyWaveInput, skyWaveAlongPath } from '../../coverage/sky-path.js';
import { nodePlatform } from '../../host/node-platform.js';
import { mvPerMOf } from '../../physics/field.js';
import { printJson, printTable, printWarnings } from '../terminal.js';

interface Options extends Omit<SkyWaveInput, 'frequencyKHz'> {
  frequencyKhz: number;
  json?: boolean;
}

const fieldText = (dbuVPerM: number): string =>
  `${dbuVPerM.toFixed(2)} dBµV/m, ${+mvPerMOf(dbuVPerM).toPrecision(4)} mV/m`;

export async function skyWaveCommand({ frequencyKhz, json, ...options }: Options): Promise<void> {
  const path = await skyWaveAlongPath({ ...options, frequencyKHz: frequencyKhz }, nodePlatform());
  printWarnings(path.warnings);
  if (json) return printJson(path);
  const ituTerms = {
    'Sea gain': path.seaGainDb,
    'Polarisation loss': path.polarisationLossDb,
    'Solar loss': path.solarLossDb,
    'Hourly loss': path.hourlyLossDb,
  };
  console.log(`Sky wave by ${path.description}`);
  printTable([
    ['Path', `${path.distanceKm.toFixed(1)} km at ${path.azimuthDeg.toFixed(1)}°`],
    ['Geomagnetic latitude', `${path.geomagneticLatitudeDeg.toFixed(1)}°`],
    ['Departure', `${+path.departureCmfV.toPrecision(4)} V at ${path.departureAngleDeg.toFixed(1)}°`],
    ...(path.method === 'itu'
      ? Object.entries(ituTerms).map(([name, termDb]) => [name, `${termDb.toFixed(2)} dB`])
      : []),
    ['Median', fieldText(path.medianDbuVPerM)],
    ['10% of the time', fieldText(path.tenPercentDbuVPerM)],
  ]);
}

import { loadAntenna } from '../antenna/load.js';
import { verticalPattern } from '../antenna/vertical.js';
import type { FileStore } from '../base/files.js';
import { departureAngleDeg, LAYER_HEIGHTS, polarisationLossDb, rootSumSquare } from '../night/formulas.js';
import { seaGainDb } from '../night/sea-gain.js';
import { type Emitter, skyPath } from '../night/sky-wave.js';
import { KM_PER_DEGREE, pointTowards, terminalAt } from '../night/sphere.js';
import { cmfVOf, mvPerMOf, powerKwOf } from '../physics/field.js';
import { agreement, comparison, type Finding, type Topic } from './finding.js';

/** The array of 47 CFR 73.150(c): a plain tower, a top-loaded one, and one in two sections. */
const TOWERS = [
  { fieldRatio: 1, phaseDeg: -128.5, spacingDeg: 0, orientationDeg: 0, heightDeg: 120 },
  { fieldRatio: 1.89, phaseDeg: 0, spacingDeg: 110, orientationDeg: 285, heightDeg: 120, topLoadingDeg: 20 },
  {
    ...{ fieldRatio: 1, phaseDeg: 128.5, spacingDeg: 220, orientationDeg: 285 },
    ...{ heightDeg: 220, topLoadingDeg: 15, sectionHeightDeg: 120, sectionLoadingDeg: 20 },
  },
];
const ARRAY_FIELDS = [
  { azimuthDeg: 0, elevationDeg: 30, theoretical: 62.49, standard: 68.05 },
  { azimuthDeg: 0, elevationDeg: 60, theoretical: 68.2, standard: 72.06 },
  { azimuthDeg: 105, elevationDeg: 30, theoretical: 819.79, standard: 860.97 },
  { azimuthDeg: 105, elevationDeg: 60, theoretical: 234.54, standard: 246.41 },
  { azimuthDeg: 235, elevationDeg: 30, theoretical: 18.46, standard: 26.5 },
  { azimuthDeg: 235, elevationDeg: 60, theoretical: 34.56, standard: 37.18 },
  { azimuthDeg: 247, elevationDeg: 30, theoretical: 51.52, standard: 57.03 },
  { azimuthDeg: 247, elevationDeg: 60, theoretical: 26.38, standard: 28.87 },
];
const VERTICAL_PATTERNS = [
  { topLoadingDeg: 0, elevationDeg: 30, published: 0.7698 },
  { topLoadingDeg: 0, elevationDeg: 60, published: 0.3458 },
  { topLoadingDeg: 20, elevationDeg: 30, published: 0.7364 },
  { topLoadingDeg: 20, elevationDeg: 60, published: 0.296 },
];
const SUMS = [
  { fields: [1, 0.6, 0.59, 0.58], published: 1.31 },
  { fields: [1, 0.68, 0.6, 0.59], published: 1.21 },
];
const ITU_FIELDS = [
  { geomagneticDeg: 40, distanceKm: 500, published: 45.21 },
  { geomagneticDeg: 40, distanceKm: 2000, published: 27.09 },
  { geomagneticDeg: 60, distanceKm: 500, published: 36.87 },
  { geomagneticDeg: 60, distanceKm: 2000, published: 10.97 },
];

const emitterAt = (lat: number, lon: number, cmfV: number): Emitter => ({
  ...terminalAt({ lat, lon }),
  frequencyKHz: 1000,
  cmfV: () => cmfV,
});

function interferenceExample(): Finding[] {
  const receiver = terminalAt({ lat: 44 + 26 / 60 + 5 / 3600, lon: -(93 + 32 / 60 + 54 / 3600) });
  const { distanceKm, medianDbuVPerM, tenPercentDbuVPerM } = skyPath(
    { method: 'fcc' },
    emitterAt(40, -100, 260),
    receiver,
  );
  const check = (
    quantity: string,
    published: number,
    computed: number,
    tolerance: number,
    unit: '' | ' dB' = '',
  ): Finding => agreement({ quantity: `73.185: ${quantity}`, published, computed }, tolerance, unit);
  return [
    check('distance, km', 724, distanceKm, 0.5),
    check('lower departure angle, °', 9.6, departureAngleDeg(distanceKm, LAYER_HEIGHTS.low), 0.05),
    check('upper departure angle, °', 16.6, departureAngleDeg(distanceKm, LAYER_HEIGHTS.high), 0.05),
    check('10% field over the median, dB', 8.42, tenPercentDbuVPerM - medianDbuVPerM, 0.1),
    check('10% field, mV/m', 0.1616, mvPerMOf(tenPercentDbuVPerM), 0.1, ' dB'),
    check('night limit, mV/m', 3.232, mvPerMOf(tenPercentDbuVPerM + 26), 0.1, ' dB'),
    comparison({ quantity: '73.185: median, mV/m', published: 0.06217, computed: mvPerMOf(medianDbuVPerM), digits: 4 }),
  ];
}

async function arrayExample(pattern: 'theoretical' | 'standard', files: FileStore): Promise<Finding[]> {
  const powerKw = powerKwOf(685);
  const transmitter = {
    lat: 0,
    lon: 0,
    frequencyKHz: 1000,
    powerKw,
    antenna: { towers: TOWERS, pattern, inputPowerKw: 5 },
  };
  const antenna = await loadAntenna(transmitter, files);
  return ARRAY_FIELDS.map(({ azimuthDeg, elevationDeg, ...published }) => {
    const quantity = `73.150: ${pattern} pattern towards ${azimuthDeg}°, ${elevationDeg}° up, mV/m`;
    const computed = cmfVOf(powerKw) * antenna.elevatedField(azimuthDeg, elevationDeg);
    return agreement({ quantity, published: published[pattern], computed, digits: 5 }, 0.1, ' dB');
  });
}

export async function fccNight(files: FileStore): Promise<Topic> {
  const towers = VERTICAL_PATTERNS.map(({ topLoadingDeg, elevationDeg, published }) => {
    const quantity = `73.160: f(${elevationDeg}°) of a 120° tower${topLoadingDeg ? ` with ${topLoadingDeg}° of top loading` : ''}`;
    return agreement(
      { quantity, published, computed: verticalPattern({ heightDeg: 120, topLoadingDeg })(elevationDeg) },
      0.00005,
      '',
    );
  });
  const sums = SUMS.map(({ fields, published }) => {
    const quantity = `73.182: root-sum-square of ${fields.join(', ')} mV/m`;
    return agreement({ quantity, published, computed: rootSumSquare(fields, 0.5).total }, 0.005, '');
  });
  const arrays = [...(await arrayExample('theoretical', files)), ...(await arrayExample('standard', files))];
  return {
    title: "Night: the FCC's examples",
    notes: [
      "The worked examples of 47 CFR part 73, to their printed precision or 0.1 dB. The median that 73.185 prints is only compared, since it contradicts the same example's 10% field and its 8.42 dB.",
    ],
    findings: [...interferenceExample(), ...towers, ...arrays, ...sums],
    figures: [],
  };
}

export function ituNight(): Topic {
  const fields = ITU_FIELDS.map(({ geomagneticDeg, distanceKm, published }) => {
    // Along 69°W, the geomagnetic latitude is the latitude and 11.5°.
    const from = emitterAt(geomagneticDeg - 11.5 - distanceKm / 2 / KM_PER_DEGREE, -69, 300);
    const to = pointTowards(from, terminalAt({ lat: 89, lon: -69 }), distanceKm);
    const quantity = `Median at Φ = ${geomagneticDeg}°, ${distanceKm} km, dBµV/m`;
    return agreement({ quantity, published, computed: skyPath({ method: 'itu' }, from, to).medianDbuVPerM }, 0.05, '');
  });
  const terms = [
    { quantity: 'Polarisation loss at θ = 30°, I = 20°, dB', published: 2.925, computed: polarisationLossDb(30, 20) },
    {
      quantity: 'Sea gain 20 km from an open sea, G₀ = 8.4, dB',
      published: 5.07,
      computed: seaGainDb(8.4, 1000, (km) => km >= 20),
    },
  ];
  return {
    title: 'Night: ITU-R P.1147',
    notes: [
      "At 1,000 kHz and 300 V, with the other terms zero. These values were worked out separately from the Recommendation's formulas, and are not printed in it, so they check the program and not the method.",
    ],
    findings: [...fields, ...terms.map((term) => agreement(term, 0.05, ''))],
    figures: [],
  };
}

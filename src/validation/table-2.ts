import Complex from 'complex.js';
import type { LineChart, Point, Series } from '../export/svg/line-chart.js';
import { CANOPY_CURVES, type CanopyCurve, canopyConductivitySPerM, PAPER_CURVES } from '../physics/canopy.js';
import { agreement, comparison, type Finding, type Pair, type Topic } from './finding.js';
import {
  argumentDeg,
  type Forest,
  forestPath,
  impedanceOf,
  SUMMER_C,
  steps,
  TABLE_2_GROUND,
  uniformPath,
} from './forest-path.js';

const FREQUENCY_KHZ = 350;
const LENGTH_KM = 100;
const AS_PRINTED = CANOPY_CURVES['as-printed'];

const SUMMER = {
  name: 'Summer',
  colour: 1,
  temperatureC: SUMMER_C,
  modulus: 0.11,
  argumentDeg: -52,
  calculated: { attenuation: 0.26, phaseRad: 2.54 },
  measured: { attenuation: 0.28, phaseRad: 2.41 },
};
const WINTER = {
  name: 'Winter',
  colour: 0,
  temperatureC: -5,
  modulus: 0.076,
  argumentDeg: -46,
  calculated: { attenuation: 0.44, phaseRad: 1.9 },
  measured: { attenuation: 0.41, phaseRad: 1.95 },
};
const SEASONS = [SUMMER, WINTER];
type Season = typeof SUMMER;

function forestIn({ temperatureC }: Season, curve: CanopyCurve): Forest {
  return { frequencyKHz: FREQUENCY_KHZ, ground: TABLE_2_GROUND, heightM: 15, temperatureC, curve };
}

/** |δ| and arg δ. */
function impedancePairs(name: string, season: Season, curve: CanopyCurve): Pair<number>[] {
  const impedance = impedanceOf(forestIn(season, curve));
  return [
    { quantity: `${name}: |δ|`, published: season.modulus, computed: impedance.abs() },
    { quantity: `${name}: arg δ, °`, published: season.argumentDeg, computed: argumentDeg(impedance), digits: 3 },
  ];
}

function curvesChart(): LineChart {
  const series = Object.entries(PAPER_CURVES).map(
    ([label, curve], i): Series => ({
      label,
      style: i ? 'dashed' : 'line',
      points: steps(-30, 25, 1).map((celsius) => [celsius, 1e6 * canopyConductivitySPerM(curve, celsius)]),
    }),
  );
  const stated = AS_PRINTED.map((point): Point => [point.temperatureC, 1e6 * point.conductivitySPerM]);
  return {
    title: 'The two canopy curves',
    x: { label: 'Air temperature, °C', min: -30, max: 25 },
    y: { label: 'Canopy conductivity, µS/m', log: true, max: 50 },
    series: [...series, { label: "Stated in the paper's text", style: 'dots', colour: 6, points: stated }],
  };
}

export function table2Impedances(curve: CanopyCurve): Topic {
  const checks = SEASONS.flatMap((season) => {
    const [modulus, argument] = impedancePairs(season.name, season, curve);
    return [agreement(modulus, 0.002, ''), agreement(argument, 2, '°')];
  });
  return {
    title: 'Table 2: the impedance of forest',
    notes: [
      'The path is at 350 kHz, under 15 m of forest on ground of 0.025 S/m and ε = 20. Summer is +15 °C and winter −5 °C.',
      "**The winter agreement is a fit, not evidence.** The winter conductivity in the paper's text, which the `as-printed` curve keeps, does not give the paper's own winter impedance. The default curve, `path-fit`, takes its −5 °C point from that impedance instead. The summer impedance has nothing fitted.",
    ],
    findings: [...checks, ...impedancePairs('Winter, as-printed', WINTER, AS_PRINTED).map(comparison)],
    figures: [{ name: 'canopy-curves', chart: curvesChart }],
  };
}

function attenuationRows(name: string, impedance: Complex, source: Season['measured']): Finding[] {
  const [{ attenuation, phaseRad }] = uniformPath(FREQUENCY_KHZ, impedance, [LENGTH_KM]);
  return [
    comparison({ quantity: `${name}: |W|`, published: source.attenuation, computed: attenuation }),
    comparison({ quantity: `${name}: phase, rad`, published: source.phaseRad, computed: phaseRad }),
  ];
}

function pathChart(cases: readonly [string, Season, CanopyCurve][]): LineChart {
  const lines = cases.map(
    ([label, season, curve], i): Series => ({
      label,
      style: i === 2 ? 'dashed' : 'line',
      colour: season.colour,
      points: forestPath(forestIn(season, curve), steps(1, 120, 1)).map((at) => [at.distanceKm, at.attenuation]),
    }),
  );
  const dots = SEASONS.map(
    (season): Series => ({
      label: `${season.name}, measured`,
      style: 'dots',
      colour: season.colour,
      points: [[LENGTH_KM, season.measured.attenuation]],
    }),
  );
  return {
    title: 'The measured path at 350 kHz',
    x: { label: 'Distance, km' },
    y: { label: '|W|', min: 0 },
    series: [...lines, ...dots],
  };
}

export function table2Path(curve: CanopyCurve): Topic {
  const cases: [string, Season, CanopyCurve][] = [
    ['Summer', SUMMER, curve],
    ['Winter', WINTER, curve],
    ['Winter, as-printed', WINTER, AS_PRINTED],
  ];
  const measured = cases.map(([name, season, its]) =>
    attenuationRows(`${name}, against measurement`, impedanceOf(forestIn(season, its)), season.measured),
  );
  const calculated = SEASONS.flatMap((season) => {
    const printed = new Complex({ abs: season.modulus, arg: (season.argumentDeg * Math.PI) / 180 });
    return attenuationRows(`${season.name}, printed δ against the paper's calculation`, printed, season.calculated);
  });
  const ratioDb = (a: number, b: number): number => 20 * Math.log10(a / b);
  const [summer, winter, printedWinter] = measured.map(([attenuation]) => attenuation.computed);
  const published = Number(ratioDb(WINTER.measured.attenuation, SUMMER.measured.attenuation).toFixed(1));
  const swings = [
    comparison({ quantity: 'Winter over summer, dB', published, computed: ratioDb(winter, summer), digits: 2 }),
    comparison({ quantity: 'Winter over summer, as-printed, dB', published, computed: ratioDb(printedWinter, summer) }),
  ];
  const lowDb = ratioDb(SUMMER.measured.attenuation, summer).toFixed(1);
  const [summerRad, winterRad] = measured.map(([, phase]) => (phase.computed - Number(phase.published)).toFixed(2));
  return {
    title: 'Table 2: the measured path',
    notes: [
      `This is the only measured field that the paper gives in numbers, and **the model and the measurement part**. At 100 km the summer field is ${lowDb} dB below the measured one, so the seasonal swing is too large. The phase lags too much, by ${summerRad} rad in summer and ${winterRad} rad in winter. The winter |W| is close because of the fit above; with \`as-printed\` it is about twice the measured one.`,
      "The paper's own calculation is closer to its measurement, but it does not follow from the impedances that the paper prints, over a uniform path. Nothing else in Forestwave is tuned to this table.",
    ],
    findings: [...measured.flat(), ...swings, ...calculated],
    figures: [{ name: 'table-2', chart: () => pathChart(cases) }],
  };
}

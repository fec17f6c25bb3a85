import type { LineChart, Point, Series } from '../export/svg/line-chart.js';
import { type CanopyCurve, PAPER_CURVES } from '../physics/canopy.js';
import { claim, comparison, type Topic } from './finding.js';
import { argumentDeg, forestPath, impedanceOf, SUMMER_C, steps, TABLE_2_GROUND } from './forest-path.js';

/** Where a sampled curve first crosses `level`, by linear interpolation; NaN where it never does. */
function crossing(points: readonly Point[], level: number): number {
  const startsAbove = points[0][1] > level;
  const after = points.findIndex(([, y]) => (startsAbove ? y <= level : y > level));
  if (after < 0) return Number.NaN;
  const [x0, y0] = points[after - 1];
  const [x1, y1] = points[after];
  return x0 + ((x1 - x0) * (level - y0)) / (y1 - y0);
}

export function figure3(curve: CanopyCurve): Topic {
  const forest = { frequencyKHz: 272, ground: { conductivitySPerM: 0.014, permittivity: 20 }, heightM: 15 };
  const attenuationAt = (temperatureC: number, its: CanopyCurve = curve): number =>
    forestPath({ ...forest, temperatureC, curve: its }, [200])[0].attenuation;
  const values = [-20, -5, 20].map((celsius) =>
    comparison({ quantity: `|W| at ${celsius} °C`, published: 'a plot only', computed: attenuationAt(celsius) }),
  );
  const swingDb = 20 * Math.log10(values[0].computed / values[2].computed);
  const chart = (): LineChart => ({
    title: 'Figure 3: 200 km of forest at 272 kHz',
    x: { label: 'Air temperature, °C' },
    y: { label: '|W|', min: 0, max: 1 },
    series: Object.entries(PAPER_CURVES).map(([label, its], i) => ({
      label,
      style: i ? 'dashed' : 'line',
      points: steps(-20, 20, 1).map((celsius) => [celsius, attenuationAt(celsius, its)]),
    })),
  });
  return {
    title: 'Figure 3: temperature',
    notes: [
      "The path is 200 km at 272 kHz, under 15 m of forest on ground of 0.014 S/m and ε = 20. Forestwave was written from the paper's text, without its figures, so the measured points cannot be set beside these values. Only the direction of the change is checked, against that of Table 2.",
    ],
    findings: [
      claim({ quantity: '-20 °C over 20 °C, dB', published: 'stronger when cold', computed: swingDb }, { above: 0 }),
      ...values,
    ],
    figures: [{ name: 'figure-3', chart }],
  };
}

export function figure4(curve: CanopyCurve): Topic {
  const forest = { ground: TABLE_2_GROUND, temperatureC: SUMMER_C, curve };
  const series = [7, 12.5, 15, 25].map((heightM) => ({
    label: `${heightM} m`,
    points: steps(100, 1000, 5).map(
      (frequencyKHz): Point => [frequencyKHz, argumentDeg(impedanceOf({ ...forest, heightM, frequencyKHz }))],
    ),
  }));
  const crossings = series.map(({ label, points }) =>
    claim(
      { quantity: `arg δ = -45° under ${label}, kHz`, published: 600, computed: crossing(points, -45) },
      { above: 550, below: 650 },
    ),
  );
  const argumentsDeg = (fromKHz: number, toKHz: number): number[] =>
    series.flatMap(({ points }) => points.filter(([kHz]) => kHz >= fromKHz && kHz <= toKHz).map(([, deg]) => deg));
  const highest = Math.max(...argumentsDeg(100, 550));
  const lowest = Math.min(...argumentsDeg(650, 1000));
  const chart: LineChart = {
    title: 'Figure 4: the argument of the impedance in summer',
    x: { label: 'Frequency, kHz', min: 100 },
    y: { label: 'arg δ, degrees' },
    series,
    levels: [{ value: -45, label: 'Strongly inductive below −45°' }],
  };
  return {
    title: 'Figure 4: strongly inductive forest',
    notes: [
      "The paper finds summer forest strongly inductive below 600 kHz, and weakly so from there to 1,000 kHz. Its text gives neither the figure's ground nor its heights: the ground here is that of Table 2.",
    ],
    findings: [
      ...crossings,
      claim(
        { quantity: 'Highest arg δ, 100 to 550 kHz, °', published: 'below -45', computed: highest },
        { below: -45 },
      ),
      claim(
        { quantity: 'Lowest arg δ, 650 to 1,000 kHz, °', published: 'above -45', computed: lowest },
        { above: -45 },
      ),
    ],
    figures: [{ name: 'figure-4', chart: () => chart }],
  };
}

export function figure5(curve: CanopyCurve): Topic {
  const forest = { ground: TABLE_2_GROUND, heightM: 12.5, temperatureC: SUMMER_C, curve };
  const series = [236, 800].map(
    (frequencyKHz): Series => ({
      label: `${frequencyKHz} kHz`,
      points: forestPath({ ...forest, frequencyKHz }, steps(1, 150, 1)).map((at) => [at.distanceKm, at.attenuation]),
    }),
  );
  const peakOf = ({ points }: Series): Point => points.reduce((most, point) => (point[1] > most[1] ? point : most));
  const [peakKm, peakAt236] = peakOf(series[0]);
  const [, peakAt800] = peakOf(series[1]);
  const reachKm = crossing(series[0].points, 1);
  const chart: LineChart = {
    title: 'Figure 5: the surface wave over 12.5 m of summer forest',
    x: { label: 'Distance, km', max: 150 },
    y: { label: '|W|' },
    series,
    levels: [{ value: 1, label: 'A perfectly conducting plane' }],
  };
  return {
    title: 'Figure 5: the surface wave',
    notes: [
      `Over 12.5 m of summer forest the field at 236 kHz exceeds that over a perfect conductor, and at 800 kHz it does not. The model has both effects, but **its surface wave does not reach as far**: |W| peaks at ${peakKm} km and is back to 1 at ${reachKm.toFixed(0)} km. The paper gives no ground for this path; that of Table 2 is used.`,
    ],
    findings: [
      claim({ quantity: 'Peak |W| at 236 kHz', published: 'above 1', computed: peakAt236, digits: 4 }, { above: 1 }),
      claim({ quantity: 'Peak |W| at 800 kHz, from 1 km', published: 'below 1', computed: peakAt800 }, { below: 1 }),
      comparison({ quantity: 'Reach of |W| > 1 at 236 kHz, km', published: 'up to 100', computed: reachKm, digits: 2 }),
    ],
    figures: [{ name: 'figure-5', chart: () => chart }],
  };
}

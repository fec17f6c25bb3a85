import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { mvPerMOf } from '../../physics/field.js';
import type { ServiceLevel } from '../../scenario/levels.js';
import type { Probe } from '../engine/jobs.js';
import { swatch } from '../hud/colour-bar.js';
import type { ViewSettings } from '../state/view-settings.js';
import { type Child, el, fill, isPhoneWidth } from '../ui/dom.js';
import { fixed, rounded } from '../ui/format.js';
import { fieldText } from '../views/reading.js';

interface Plotted extends Probe {
  period: number;
  level: ServiceLevel;
  unit: ViewSettings['fieldUnit'];
}

const COLOURS = {
  field: '#0f5c4a',
  bare: '#8b948f',
  level: '#c2570c',
  forest: '#5aa469',
  water: '#6fb1d9',
  open: '#efece2',
};
const STRIP_PX = 12;
/** The first stretch of a radial is far above any service level, and would flatten the rest of the curve. */
const NEAR_SHARE = 0.03;

const AXIS: uPlot.Axis = {
  stroke: '#5b6863',
  font: '11px "Inter Variable", sans-serif',
  grid: { stroke: '#e9ece9', width: 1 },
  ticks: { show: false },
};

function options(
  holder: HTMLElement,
  height: number,
  { unit }: Plotted,
  xAxis: uPlot.Axis,
): Omit<uPlot.Options, 'series'> {
  const label = (value: number): string => (unit === 'mV/m' ? rounded(mvPerMOf(value), 2) : rounded(value, 4));
  return {
    width: holder.clientWidth,
    height,
    padding: [8, 20, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    axes: [
      { ...AXIS, ...xAxis },
      {
        ...AXIS,
        size: 38,
        gap: 4,
        space: 17,
        incrs: [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 40],
        values: (_, ticks) => ticks.map(label),
      },
    ],
  };
}

/** The shares of water and forest along the radial, stacked, under the curve. */
function drawStrip(plot: uPlot, { profile }: Plotted): void {
  const { ctx, bbox } = plot;
  const [top, height] = [bbox.top + bbox.height + 2 * uPlot.pxRatio, STRIP_PX * uPlot.pxRatio];
  const steps = profile.distanceKm.length;
  ctx.fillStyle = COLOURS.open;
  ctx.fillRect(bbox.left, top, bbox.width, height);
  for (let x = 0; x < bbox.width; x++) {
    const first = Math.floor((x * steps) / bbox.width);
    const end = Math.max(first + 1, Math.floor(((x + 1) * steps) / bbox.width));
    const [water, forest] = [profile.waterShare, profile.forestShare].map(
      (shares) => (height * shares.subarray(first, end).reduce((sum, share) => sum + share, 0)) / (end - first),
    );
    ctx.fillStyle = COLOURS.water;
    ctx.fillRect(bbox.left + x, top + height - water, 1, water);
    ctx.fillStyle = COLOURS.forest;
    ctx.fillRect(bbox.left + x, top + height - water - forest, 1, forest);
  }
}

function drawDot(plot: uPlot, x: number, y: number): void {
  const { ctx } = plot;
  ctx.save();
  Object.assign(ctx, { fillStyle: '#17231f', strokeStyle: '#fff', lineWidth: 1.5 * uPlot.pxRatio }).setLineDash([]);
  ctx.beginPath();
  ctx.arc(plot.valToPos(x, 'x', true), plot.valToPos(y, 'y', true), 4.5 * uPlot.pxRatio, 0, 2 * Math.PI);
  ctx.fill();
  ctx.stroke();
  ctx.restore();
}

function levelSeries(): uPlot.Series {
  return { stroke: COLOURS.level, width: 1, dash: [2, 3], points: { show: false } };
}

/** One range for all periods, so that the curve is seen to move as they play. */
function radialRange({ profile, point }: Plotted): [number, number] {
  const curves = [profile.bareFieldDbuVPerM, ...profile.periods.map((period) => period.fieldDbuVPerM)];
  const near = Math.floor(NEAR_SHARE * profile.distanceKm.length);
  const least = Math.min(...curves.map((curve) => curve.reduce((a, b) => Math.min(a, b))));
  const most = Math.max(...curves.map((curve) => curve[near]), ...point.periods.map((period) => period.fieldDbuVPerM));
  return [10 * Math.floor(least / 10), 10 * Math.ceil(most / 10)];
}

function radialPlot(holder: HTMLElement, plotted: Plotted, say: (text?: string) => void): uPlot {
  const { profile, point, period, level, unit } = plotted;
  const { distanceKm, bareFieldDbuVPerM: bare } = profile;
  const field = profile.periods[period].fieldDbuVPerM;
  const endKm = distanceKm[distanceKm.length - 1];
  const values = (_: uPlot, ticks: number[]): string[] =>
    ticks.map((km, i) => (i === ticks.length - 1 ? `${km} km` : `${km}`));
  const atCursor = (i: number): string =>
    `${rounded(distanceKm[i])} km: ${fieldText(field[i], unit)}, forest loss ${fixed(bare[i] - field[i], 1)} dB`;
  const plot: uPlot.Options = {
    ...options(holder, isPhoneWidth() ? 140 : 180, plotted, { size: 22 + STRIP_PX, gap: STRIP_PX + 6, values }),
    scales: { x: { time: false, range: [0, endKm] }, y: { range: radialRange(plotted) } },
    series: [
      {},
      levelSeries(),
      { stroke: COLOURS.bare, width: 1.5, dash: [5, 4], pxAlign: 0 },
      { stroke: COLOURS.field, width: 2, pxAlign: 0 },
    ],
    hooks: {
      draw: [
        (self) => drawStrip(self, plotted),
        (self) => point.distanceKm <= endKm && drawDot(self, point.distanceKm, point.periods[period].fieldDbuVPerM),
      ],
      setCursor: [({ cursor }) => say(typeof cursor.idx === 'number' ? atCursor(cursor.idx) : undefined)],
    },
  };
  return new uPlot(plot, [distanceKm, distanceKm.map(() => level.thresholdDbuVPerM), bare, field], holder);
}

function periodsPlot(holder: HTMLElement, plotted: Plotted, say: (text?: string) => void): uPlot {
  const { point, period, level, unit } = plotted;
  const fields = point.periods.map(({ fieldDbuVPerM }) => fieldDbuVPerM);
  const labelPx = 10 + 6 * Math.max(...point.periods.map(({ label }) => label.length));
  const values = (_: uPlot, ticks: number[]): string[] => ticks.map((i) => point.periods[i]?.label ?? '');
  const incrs = [1, 2, 3, 6, 12, 24, 48, 96, 192, 384, 768];
  const plot: uPlot.Options = {
    ...options(holder, isPhoneWidth() ? 100 : 120, plotted, {
      size: 22,
      gap: 5,
      space: labelPx,
      incrs,
      values,
      grid: { show: false },
    }),
    scales: {
      x: { time: false, range: [-0.5, fields.length - 0.5] },
      y: { range: [Math.floor(Math.min(...fields) - 0.5), Math.ceil(Math.max(...fields) + 0.5)] },
    },
    series: [{}, levelSeries(), { stroke: COLOURS.field, width: 2, points: { size: 5, fill: COLOURS.field } }],
    hooks: {
      draw: [(self) => drawDot(self, period, fields[period])],
      setCursor: [
        ({ cursor: { idx } }) =>
          say(typeof idx === 'number' ? `${point.periods[idx].label}: ${fieldText(fields[idx], unit)}` : undefined),
      ],
    },
  };
  return new uPlot(plot, [fields.map((_, i) => i), fields.map(() => level.thresholdDbuVPerM), fields], holder);
}

function keys({ level }: Plotted): HTMLElement {
  const line = (colour: string, kind: string): HTMLElement => {
    const element = el('i', { class: 'line' });
    element.style.borderTop = `2px ${kind} ${colour}`;
    return element;
  };
  const entries: [HTMLElement, string][] = [
    [line(COLOURS.field, 'solid'), 'With trees'],
    [line(COLOURS.bare, 'dashed'), 'Without'],
    [line(COLOURS.level, 'dotted'), level.label.replace(/ \(.*/, '')],
    [swatch(COLOURS.forest), 'Forest'],
    [swatch(COLOURS.water), 'Water'],
  ];
  return el('ul', { class: 'plot-keys' }, ...entries.map((entry) => el('li', {}, ...entry)));
}

/** Fills `parent` with the plots, and gives the function that takes them away. */
export function drawPlots(parent: HTMLElement, plotted: Plotted): () => void {
  const plots: uPlot[] = [];
  const add = (title: string, description: string, make: typeof radialPlot, after?: Child): void => {
    const caption = el('figcaption', {}, title);
    const holder = el('div', { role: 'img', 'aria-label': description });
    parent.append(el('figure', {}, caption, holder, after));
    plots.push(make(holder, plotted, (text) => fill(caption, text ?? title)));
  };
  const { point, unit } = plotted;
  const forest = `The path is ${fixed(100 * point.pathForestShare, 0)}% forest`;
  add(`Along the radial, ${unit}`, `Field against distance. ${forest}.`, radialPlot, keys(plotted));
  if (point.periods.length > 1) {
    const fields = point.periods.map(({ fieldDbuVPerM }) => fieldDbuVPerM);
    const swing = `${fixed(Math.max(...fields) - Math.min(...fields), 1)} dB`;
    const description = point.periods.slice(0, 24).map(({ label }, i) => `${label} ${fieldText(fields[i], unit)}`);
    add(
      `Here, ${fields.length === 12 ? 'through the year' : 'by period'}: a swing of ${swing}`,
      description.join(', '),
      periodsPlot,
    );
  }
  return () => {
    for (const plot of plots) plot.destroy();
    fill(parent);
  };
}

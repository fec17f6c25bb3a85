import uPlot from 'uplot';
import { themeColour } from '../ui/theme.js';
import 'uplot/dist/uPlot.min.css';
import { mvPerMOf } from '../../physics/field.js';
import type { ServiceLevel } from '../../settings/levels.js';
import { swatch } from '../hud/colour-bar.js';
import type { ViewSettings } from '../state/view-settings.js';
import { type Child, el, fill, isPhoneWidth } from '../ui/dom.js';
import { fixed, rounded } from '../ui/format.js';
import { nightCurves } from '../views/night-radial.js';
import { fieldText } from '../views/reading.js';
import { drawGround, GROUND_SWATCH, groundText, heightText } from './ground.js';
import { type Radial, radialCurves, radialRange } from './radial-curves.js';

export { nightAlong } from '../views/night-radial.js';

interface Plotted extends Radial {
  period: number;
  level: ServiceLevel;
  unit: ViewSettings['fieldUnit'];
}

const STRIP_PX = 12;
const MOST_PERIODS_DESCRIBED = 24;

/** Gives a plot's caption the value under the pointer, or else its title back. */
type Say = (text?: string) => void;

/** What the two plots have in common. */
function frame(
  holder: HTMLElement,
  height: number,
  { unit }: Plotted,
  xAxis: uPlot.Axis,
): Omit<uPlot.Options, 'series'> {
  const label = (value: number): string => (unit === 'mV/m' ? rounded(mvPerMOf(value), 2) : rounded(value, 4));
  const axis: uPlot.Axis = {
    stroke: themeColour('muted'),
    font: '11px "Inter Variable", sans-serif',
    grid: { stroke: themeColour('plot-grid'), width: 1 },
    ticks: { show: false },
  };
  const incrs = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 40];
  const yAxis: uPlot.Axis = { size: 38, gap: 4, space: 17, incrs, values: (_, ticks) => ticks.map(label) };
  return {
    width: holder.clientWidth,
    height,
    padding: [8, 20, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    axes: [xAxis, yAxis].map((own) => ({ ...axis, ...own })),
  };
}

/** The shares of water and forest along the radial, stacked, under the curve. */
function drawStrip(plot: uPlot, { profile }: Plotted): void {
  const { ctx, bbox } = plot;
  const top = bbox.top + bbox.height + 2 * uPlot.pxRatio;
  const height = STRIP_PX * uPlot.pxRatio;
  const steps = profile.distanceKm.length;
  const fillColumns = (colour: string, shareAt: (step: number) => number): void => {
    ctx.fillStyle = themeColour(colour);
    for (let x = 0; x < bbox.width; x++) {
      const first = Math.floor((x * steps) / bbox.width);
      const end = Math.max(first + 1, Math.floor(((x + 1) * steps) / bbox.width));
      let sum = 0;
      for (let step = first; step < end; step++) sum += shareAt(step);
      ctx.fillRect(bbox.left + x, top + height, 1, (-height * sum) / (end - first));
    }
  };
  fillColumns('plot-open', () => 1);
  fillColumns('plot-forest', (step) => profile.waterShare[step] + profile.forestShare[step]);
  fillColumns('plot-water', (step) => profile.waterShare[step]);
}

function drawDot(plot: uPlot, x: number, y: number): void {
  const { ctx } = plot;
  const ratio = uPlot.pxRatio;
  ctx.save();
  Object.assign(ctx, { fillStyle: themeColour('ink'), strokeStyle: themeColour('paper'), lineWidth: 1.5 * ratio });
  ctx.setLineDash([]);
  ctx.beginPath();
  ctx.arc(plot.valToPos(x, 'x', true), plot.valToPos(y, 'y', true), 4.5 * ratio, 0, 2 * Math.PI);
  ctx.fill();
  ctx.stroke();
  ctx.restore();
}

function levelSeries(): uPlot.Series {
  return { stroke: themeColour('plot-level'), width: 1, dash: [2, 3], points: { show: false } };
}

function radialPlot(holder: HTMLElement, plotted: Plotted, say: Say): uPlot {
  const { profile, point, period, level, unit } = plotted;
  const { distanceKm, elevationM } = profile;
  const { fieldDbuVPerM: field, bareFieldDbuVPerM: bare } = profile.periods[period];
  const endKm = distanceKm[distanceKm.length - 1];
  const values = (_: uPlot, ticks: number[]): string[] =>
    ticks.map((km, i) => (i === ticks.length - 1 ? `${km} km` : `${km}`));
  const placeAt = (i: number): string =>
    `${rounded(distanceKm[i])} km${elevationM ? `, ${heightText(elevationM[i])} up` : ''}`;
  const night = plotted.night?.[period];
  const { dashed, solid } = radialCurves(plotted, period);
  const atCursor = (i: number): string =>
    night
      ? `${placeAt(i)}: ground ${fieldText(night.ground[i], unit)}, sky ${fieldText(night.sky[i], unit)}`
      : `${placeAt(i)}: ${fieldText(field[i], unit)}, forest loss ${fixed(bare[i] - field[i], 1)} dB`;
  const plot: uPlot.Options = {
    ...frame(holder, isPhoneWidth() ? 140 : 180, plotted, { size: 22 + STRIP_PX, gap: STRIP_PX + 6, values }),
    scales: { x: { time: false, range: [0, endKm] }, y: { range: radialRange(plotted) } },
    series: [
      {},
      levelSeries(),
      { stroke: themeColour('plot-bare'), width: 1.5, dash: [5, 4], pxAlign: 0 },
      ...solid.map(({ colour }) => ({ stroke: themeColour(colour), width: 2, pxAlign: 0 })),
    ],
    hooks: {
      drawAxes: [(self) => drawGround(self, profile)],
      draw: [
        (self) => drawStrip(self, plotted),
        (self) => point.distanceKm <= endKm && drawDot(self, point.distanceKm, point.periods[period].fieldDbuVPerM),
      ],
      setCursor: [({ cursor }) => say(typeof cursor.idx === 'number' ? atCursor(cursor.idx) : undefined)],
    },
  };
  const lines = [distanceKm.map(() => level.thresholdDbuVPerM), dashed, ...solid.map(({ values }) => values)];
  return new uPlot(plot, [distanceKm, ...lines], holder);
}

function periodsPlot(holder: HTMLElement, plotted: Plotted, say: Say): uPlot {
  const { point, period, level, unit } = plotted;
  const fields = point.periods.map(({ fieldDbuVPerM }) => fieldDbuVPerM);
  const labelPx = 10 + 6 * Math.max(...point.periods.map(({ label }) => label.length));
  const values = (_: uPlot, ticks: number[]): string[] => ticks.map((i) => point.periods[i]?.label ?? '');
  const incrs = [1, 2, 3, 6, 12, 24, 48, 96, 192, 384, 768];
  const xAxis = { size: 22, gap: 5, space: labelPx, incrs, values, grid: { show: false } };
  const atCursor = (i: number): string => `${point.periods[i].label}: ${fieldText(fields[i], unit)}`;
  const stroke = themeColour('accent');
  const plot: uPlot.Options = {
    ...frame(holder, isPhoneWidth() ? 100 : 120, plotted, xAxis),
    scales: {
      x: { time: false, range: [-0.5, fields.length - 0.5] },
      y: { range: [Math.floor(Math.min(...fields) - 0.5), Math.ceil(Math.max(...fields) + 0.5)] },
    },
    series: [{}, levelSeries(), { stroke, width: 2, points: { size: 5, fill: stroke } }],
    hooks: {
      draw: [(self) => drawDot(self, period, fields[period])],
      setCursor: [({ cursor }) => say(typeof cursor.idx === 'number' ? atCursor(cursor.idx) : undefined)],
    },
  };
  return new uPlot(plot, [fields.map((_, i) => i), fields.map(() => level.thresholdDbuVPerM), fields], holder);
}

function plotKey({ level, profile, night }: Plotted): HTMLElement {
  const line = (colour: string, kind: string): HTMLElement => {
    const element = el('i', { class: 'line' });
    element.style.borderTop = `2px ${kind} var(--${colour})`;
    return element;
  };
  const curves = night ? nightCurves(night[0]).toReversed() : [{ colour: 'accent', label: 'With trees' }];
  const entries: [HTMLElement, string][] = [
    ...curves.map(({ colour, label }): [HTMLElement, string] => [line(colour, 'solid'), label]),
    [line('plot-bare', 'dashed'), night ? 'By day' : 'Without'],
    [line('plot-level', 'dotted'), level.label.replace(/ \(.*/, '')],
    [swatch('var(--plot-forest)'), 'Forest'],
    [swatch('var(--plot-water)'), 'Water'],
  ];
  if (profile.elevationM) entries.push([swatch(GROUND_SWATCH), groundText(profile.elevationM)]);
  return el('ul', { class: 'plot-keys' }, ...entries.map((entry) => el('li', {}, ...entry)));
}

/** Fills `parent` with the plots, and gives the function that takes them away. */
export function drawPlots(parent: HTMLElement, plotted: Plotted): () => void {
  const plots: uPlot[] = [];
  const add = (title: string, description: string, make: typeof radialPlot, after?: Child): void => {
    const caption = el('figcaption', { class: 'truncated' }, title);
    const holder = el('div', { role: 'img', 'aria-label': description });
    parent.append(el('figure', {}, caption, holder, after));
    plots.push(make(holder, plotted, (text) => fill(caption, text ?? title)));
  };
  const { point, unit } = plotted;
  const forest = `The path is ${fixed(100 * point.pathForestShare, 0)}% forest`;
  add(`Along the radial, ${unit}`, `Field against distance. ${forest}.`, radialPlot, plotKey(plotted));
  if (point.periods.length > 1) {
    const fields = point.periods.map(({ fieldDbuVPerM }) => fieldDbuVPerM);
    const swing = `${fixed(Math.max(...fields) - Math.min(...fields), 1)} dB`;
    const description = point.periods
      .slice(0, MOST_PERIODS_DESCRIBED)
      .map(({ label }, i) => `${label} ${fieldText(fields[i], unit)}`);
    const span = fields.length === 12 ? 'through the year' : 'by period';
    add(`Here${plotted.night ? ' by day' : ''}, ${span}: a swing of ${swing}`, description.join(', '), periodsPlot);
  }
  return () => {
    for (const plot of plots) plot.destroy();
    fill(parent);
  };
}

import { escapeMarkup } from './escape.js';
import { type Axis, type AxisScale, fitScale } from './scale.js';

export type Point = readonly [x: number, y: number];

export interface Series {
  /** A series without one stays out of the legend. */
  label?: string;
  /** A line breaks at a point that is not finite. */
  points: readonly Point[];
  style?: 'line' | 'dashed' | 'dots';
  /** Which of the palette's colours; the series' own place in the chart by default. */
  colour?: number;
}

export interface LineChart {
  title: string;
  x: Axis;
  y: Axis;
  series: readonly Series[];
  /** Labelled horizontal lines, such as service levels. */
  levels?: readonly { value: number; label: string }[];
  width?: number;
  /** Without the legend, which adds its rows below. */
  height?: number;
}

interface Frame {
  width: number;
  height: number;
  x: AxisScale;
  y: AxisScale;
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const MARGIN = { left: 64, right: 24, top: 40, bottom: 48 };
/** A generous mean width of a character, since SVG cannot measure text. */
const CHARACTER_PX = 7;
const LEGEND_ROW_PX = 20;
const SWATCH_PX = 24;

const px = (value: number): string => String(Number(value.toFixed(1)));

function text(x: number, y: number, content: string, attributes: string): string {
  return `<text x="${px(x)}" y="${px(y)}" ${attributes}>${escapeMarkup(content)}</text>`;
}

/** Pixels from the plotting area's top left corner. */
function place(frame: Frame, [x, y]: Point): Point {
  return [frame.width * frame.x.fractionOf(x), frame.height * (1 - frame.y.fractionOf(y))];
}

/** Draws points that are already in pixels. A point with no neighbour to join becomes a dot. */
function marks(points: readonly Point[], series: Series, index: number): string {
  const colour = PALETTE[(series.colour ?? index) % PALETTE.length];
  const drawn = (i: number): boolean => points[i]?.every(Number.isFinite) ?? false;
  let path = '';
  let dots = '';
  points.forEach(([x, y], i) => {
    if (!drawn(i)) return;
    if (series.style !== 'dots' && (drawn(i - 1) || drawn(i + 1)))
      path += `${drawn(i - 1) ? 'L' : 'M'}${px(x)} ${px(y)}`;
    else dots += `<circle cx="${px(x)}" cy="${px(y)}" r="4" fill="${colour}" stroke="#fff"/>`;
  });
  const dash = series.style === 'dashed' ? ' stroke-dasharray="6 4"' : '';
  const line = `<path d="${path}" fill="none" stroke="${colour}" stroke-width="2" stroke-linejoin="round"${dash}/>`;
  return (path && line) + dots;
}

function axes(chart: LineChart, { width, height, x, y }: Frame): string[] {
  const widestPx = CHARACTER_PX * x.ticks.reduce((most, tick) => Math.max(most, tick.label.length + 1), 0);
  const every = chart.x.ticks ? Math.ceil((widestPx * (x.ticks.length - 1)) / width) || 1 : 1;
  const across = x.ticks
    .filter((_, i) => i % every === 0)
    .map(({ value, label }) => {
      const at = width * x.fractionOf(value);
      return `<path d="M${px(at)} 0V${height}" stroke="#e4e4e4"/>${text(at, height + 17, label, 'text-anchor="middle"')}`;
    });
  const up = y.ticks.map(({ value, label }) => {
    const at = height * (1 - y.fractionOf(value));
    return `<path d="M0 ${px(at)}H${width}" stroke="#e4e4e4"/>${text(-7, at + 4, label, 'text-anchor="end"')}`;
  });
  return [
    ...across,
    ...up,
    `<rect width="${width}" height="${height}" fill="none" stroke="#888"/>`,
    text(0, -16, chart.title, 'font-size="14" font-weight="bold"'),
    text(width / 2, height + 37, chart.x.label, 'text-anchor="middle"'),
    text(-height / 2, 16 - MARGIN.left, chart.y.label, 'text-anchor="middle" transform="rotate(-90)"'),
  ];
}

/** Each label takes the end and the side of its line where it covers the fewest of the points drawn. */
function levels(chart: LineChart, frame: Frame, drawn: readonly Point[]): string[] {
  return (chart.levels ?? []).flatMap(({ value, label }) => {
    const at = frame.height * (1 - frame.y.fractionOf(value));
    if (!(at >= 0 && at <= frame.height)) return [];
    const reachPx = CHARACTER_PX * label.length + 10;
    const aboveAndBelow = [at - 9, at + 10];
    const [best] = aboveAndBelow
      .flatMap((y) => [frame.width - 5, 5].map((x) => ({ x, y })))
      .filter(({ y }) => y > 7 && y < frame.height - 7)
      .map(({ x, y }) => {
        const covered = drawn.filter((point) => Math.abs(point[0] - x) < reachPx && Math.abs(point[1] - y) < 9);
        return { x, y, covers: covered.length };
      })
      .sort((a, b) => a.covers - b.covers);
    const line = `<path d="M0 ${px(at)}H${frame.width}" stroke="#555" stroke-dasharray="2 3"/>`;
    return best
      ? line + text(best.x, best.y + 4, label, `text-anchor="${best.x > 5 ? 'end' : 'start'}" fill="#555"`)
      : line;
  });
}

/** Entries flow in rows under the chart. */
function legend(chart: LineChart, frame: Frame): { entries: string[]; rows: number } {
  const entries: string[] = [];
  let rows = 0;
  let left = Infinity;
  chart.series.forEach((series, index) => {
    if (!series.label) return;
    const entryPx = SWATCH_PX + 6 + CHARACTER_PX * series.label.length;
    if (left + entryPx > frame.width) {
      left = 0;
      rows++;
    }
    const y = frame.height + MARGIN.bottom + LEGEND_ROW_PX * (rows - 0.5);
    const offsets = series.style === 'dots' ? [SWATCH_PX / 2] : [0, SWATCH_PX];
    const swatch = offsets.map((offset): Point => [left + offset, y]);
    entries.push(marks(swatch, series, index) + text(left + SWATCH_PX + 6, y + 4, series.label, 'text-anchor="start"'));
    left += entryPx + 20;
  });
  return { entries, rows };
}

/** An SVG document with no ids, styles or scripts, so that it also stands inside an HTML page. */
export function lineChart(chart: LineChart): string {
  const { width = 720, height = 360 } = chart;
  const xs = chart.series.flatMap(({ points }) => points.map(([x]) => x));
  const ys = chart.series.flatMap(({ points }) => points.map(([, y]) => y));
  const frame: Frame = {
    width: width - MARGIN.left - MARGIN.right,
    height: height - MARGIN.top - MARGIN.bottom,
    x: fitScale(chart.x, xs),
    y: fitScale(chart.y, [...ys, ...(chart.levels ?? []).map((level) => level.value)]),
  };
  const { entries, rows } = legend(chart, frame);
  const fullHeight = height + rows * LEGEND_ROW_PX + 4;
  const placed = chart.series.map((series) => series.points.map((point) => place(frame, point)));
  // An inner svg element clips its content. This one is larger than the frame by a dot's radius.
  const clipWidth = frame.width + 10;
  const clipHeight = frame.height + 10;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${fullHeight}" viewBox="0 0 ${width} ${fullHeight}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="#222">`,
    `<title>${escapeMarkup(chart.title)}</title>`,
    `<rect width="${width}" height="${fullHeight}" fill="#fff"/>`,
    `<g transform="translate(${MARGIN.left} ${MARGIN.top})">`,
    ...axes(chart, frame),
    ...levels(chart, frame, placed.flat()),
    `<svg x="-5" y="-5" width="${clipWidth}" height="${clipHeight}" viewBox="-5 -5 ${clipWidth} ${clipHeight}">`,
    ...chart.series.map((series, index) => marks(placed[index], series, index)),
    '</svg>',
    ...entries,
    '</g>',
    '</svg>\n',
  ].join('\n');
}

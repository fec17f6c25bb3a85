import { describe, expect, it } from 'vitest';
import { escapeMarkup } from '../../../src/export/svg/escape.js';
import { type LineChart, lineChart } from '../../../src/export/svg/line-chart.js';
import { fitScale } from '../../../src/export/svg/scale.js';

const chart = (points: [number, number][], more: Partial<LineChart> = {}) =>
  lineChart({ title: 'Title', x: { label: 'x' }, y: { label: 'y' }, series: [{ points }], ...more });
const lineOf = (svg: string) => /<path d="([^"]*)" fill="none"/.exec(svg)?.[1];
const labels = (...args: Parameters<typeof fitScale>) => fitScale(...args).ticks.map((tick) => tick.label);
const diagonal = (ys: number[]) => ys.map((y, x): [number, number] => [x, y]);

describe('escapeMarkup', () => {
  it('escapes what would end an element or an attribute', () => {
    expect(escapeMarkup(`<a href="x">R&D's</a>`)).toBe('&lt;a href=&quot;x&quot;&gt;R&amp;D&#39;s&lt;/a&gt;');
  });

  it('replaces what XML forbids, and keeps other scripts and emoji', () => {
    expect(escapeMarkup('Ähtäri\u0000\ud800🌲\n')).toBe('Ähtäri\ufffd\ufffd🌲\n');
  });
});

describe('fitScale', () => {
  it('rounds the ends outwards, with no floating-point litter in the labels', () => {
    expect(labels({ label: '' }, [-0.07, 0.33])).toEqual(['−0.1', '0', '0.1', '0.2', '0.3', '0.4']);
  });

  it('ticks a wide logarithmic axis by decades, and passes over zero', () => {
    expect(labels({ label: '', log: true }, [0, 0.02, 90])).toEqual(['0.01', '0.1', '1', '10', '100']);
  });

  it('keeps the ends that it is given', () => {
    expect(fitScale({ label: '', min: 10, max: 30 }, [0, 100]).fractionOf(15)).toBe(0.25);
  });
});

describe('lineChart', () => {
  it('draws a rising line from the bottom left to the top right', () => {
    expect(lineOf(chart(diagonal([0, 5, 10])))).toBe('M0 272L316 136L632 0');
  });

  it('breaks a line at a missing value', () => {
    expect(lineOf(chart(diagonal([0, 1, Number.NaN, 3, 4])))).toMatch(/^M[^ML]+L[^ML]+M[^ML]+L[^ML]+$/);
  });

  it('shows a lone point as a dot', () => {
    expect(chart(diagonal([7]))).toContain('<circle cx="316" cy="136"');
  });

  it.each([[[]], [[5, 5]], [[Number.NaN, -Infinity]]])('has only finite coordinates for the values %j', (ys) => {
    expect(chart(diagonal(ys))).not.toMatch(/NaN|Infinity/);
  });

  it('keeps markup in any label as text', () => {
    const label = '<script>';
    const svg = chart([], {
      title: label,
      x: { label, ticks: [{ value: 0, label }] },
      y: { label },
      series: [{ label, points: diagonal([0, 1]) }],
      levels: [{ value: 0.5, label }],
    });
    expect(svg).not.toContain(label);
    expect(svg.split('&lt;script&gt;')).toHaveLength(8);
  });
});

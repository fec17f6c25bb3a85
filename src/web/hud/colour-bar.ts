import { colourOf, type MapStyle } from '../../export/map-style.js';
import { el } from '../ui/dom.js';

const GRADIENT_STOPS = 128;

export function swatch(colour: string): HTMLElement {
  const element = el('i', { class: 'swatch' });
  element.style.background = colour;
  return element;
}

/** A continuous scale with its ticks. */
export function colourBar(style: MapStyle, unit: string): HTMLElement {
  const { min, max, ticks } = style;
  const stops = Array.from({ length: GRADIENT_STOPS }, (_, i) =>
    colourOf(style, min + ((i + 0.5) / GRADIENT_STOPS) * (max - min)),
  );
  const ramp = el('div', { class: 'ramp' });
  ramp.style.background = `linear-gradient(to right, ${stops.join()})`;
  const labels = ticks.map(({ value, label }) => {
    const tick = el('span', {}, label);
    tick.style.left = `${(100 * (value - min)) / (max - min)}%`;
    return tick;
  });
  const description = `Colour scale from ${ticks[0]?.label} to ${ticks.at(-1)?.label} ${unit}`;
  const tickRow = el('div', { class: 'ticks' }, ...labels);
  return el('div', { class: 'colour-bar', role: 'img', 'aria-label': description }, ramp, tickRow);
}

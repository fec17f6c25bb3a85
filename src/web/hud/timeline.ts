import type { Summary } from '../../coverage/types.js';
import { numberField } from '../panel/fields.js';
import { type App, setView } from '../state/state.js';
import { iconButton } from '../ui/buttons.js';
import { el, fill } from '../ui/dom.js';
import { areaText, signed } from '../ui/format.js';
import { icon } from '../ui/icons.js';
import { live } from '../ui/live.js';
import { periodIndex } from '../views/selection.js';
import { servedKm2 } from '../views/served.js';

const YEAR_MS = 9000;
const STEP_MS = { least: 120, most: 1200 };
/** Beyond this many periods, or this long a label, only the chosen one is named. */
const MOST_LABELS = 12;
const LONGEST_LABEL = 7;
/** Labels with more letters than this in all give way to initials on a narrow track. */
const MOST_NARROW_LETTERS = 18;

function playButton(app: App): HTMLElement {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const count = (): number => app.store.get().result?.summary.periods.length ?? 1;
  const step = (): void => {
    setView(app, { period: (periodIndex(count(), app.store.get().view.period) + 1) % count() });
    timer = setTimeout(step, Math.max(STEP_MS.least, Math.min(STEP_MS.most, YEAR_MS / count())));
  };
  const setPlaying = (playing: boolean): void => {
    clearTimeout(timer);
    timer = undefined;
    play.title = playing ? 'Pause' : 'Play the periods';
    play.ariaLabel = play.title;
    fill(play, icon(playing ? 'pause' : 'play'));
    if (playing) step();
  };
  const play = iconButton('play', 'Play the periods', () => setPlaying(timer === undefined));
  play.classList.add('play');
  app.store.watch(
    () => [count() < 2],
    (alone) => {
      play.disabled = alone;
      if (alone) setPlaying(false);
    },
  );
  return play;
}

/** A bar for each period, as tall as the area that it serves. */
function periodBars(summary: Summary | undefined, areas: number[]): HTMLElement[] {
  if (!summary) return [];
  const { periods } = summary;
  const largest = Math.max(...areas) || 1;
  const named = periods.length <= MOST_LABELS && periods.every(({ label }) => label.length <= LONGEST_LABEL);
  const crowded = periods.map(({ label }) => label).join('').length > MOST_NARROW_LETTERS;
  return periods.map(({ label }, i) => {
    const bar = el('i');
    bar.style.height = `${(100 * areas[i]) / largest}%`;
    const short = crowded && /^\p{L}/u.test(label) ? label[0] : label;
    const name = named && el('span', { 'data-short': short }, label);
    return el('div', {}, el('div', {}, bar), name);
  });
}

export function timeline(app: App): HTMLElement {
  const oninput = (): void => setView(app, { period: slider.valueAsNumber });
  const slider = el('input', { type: 'range', min: 0, max: 0, 'aria-label': 'Period', oninput });
  const bars = el('div', { class: 'bars', 'aria-hidden': 'true' });
  const now = el('div', { class: 'now hint' });
  const track = el('div', { class: 'track', title: 'The bars show the area served in each period' }, bars, slider);

  live(
    app,
    bars,
    ({ result, plan, view }) => [result?.summary, plan?.network, view.levelDbuVPerM],
    (summary, ..._) => periodBars(summary, servedKm2(app.store.get())),
  );
  app.store.watch(
    ({ result, plan, view }) => [result?.summary, view.period, plan?.network, view.levelDbuVPerM],
    (summary, chosen, ..._) => {
      if (!summary) return;
      const period = periodIndex(summary.periods.length, chosen);
      const { label, meanTemperatureC } = summary.periods[period];
      const mean = `${signed(meanTemperatureC, 1)} °C`;
      const repeatsLabel = label.endsWith('°C') && !summary.scenario.temperatureOffsetC;
      track.style.setProperty('--periods', String(summary.periods.length));
      slider.max = String(summary.periods.length - 1);
      slider.valueAsNumber = period;
      slider.ariaValueText = `${label}, ${areaText(servedKm2(app.store.get())[period])} served`;
      for (const [i, bar] of [...bars.children].entries()) bar.classList.toggle('chosen', i === period);
      fill(
        now,
        el('strong', { class: 'truncated' }, label),
        !repeatsLabel && el('span', { title: 'The mean over the circle' }, mean),
      );
    },
  );

  const offset = numberField(app, { label: 'Offset', key: 'temperatureOffsetC', unit: '°C', placeholder: '0' });
  offset.title = 'Added to every temperature: try −10 for a cold snap';
  offset.querySelector('input')?.setAttribute('aria-label', 'Temperature offset');
  return el('section', { class: 'timeline card', 'aria-label': 'Periods' }, playButton(app), now, track, offset);
}

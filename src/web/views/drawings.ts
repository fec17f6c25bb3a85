import { categoryStyle, type MapStyle, mapStyle, type StyleName, serverStyle } from '../../export/map-style.js';
import type { GridMap } from '../../geo/grid.js';
import { MAPS, type MapName } from '../../maps/all.js';
import { FIELD_UNIT, type Lack } from '../../maps/definition.js';
import { serversAt } from '../../planning/servers.js';
import { lackFor } from '../../scenario/parse.js';
import { networkOnShow } from '../state/network.js';
import type { ViewSettings } from '../state/view-settings.js';
import { counted, signed } from '../ui/format.js';
import type { Drawing, ViewInputs } from './picture.js';
import { remembering } from './remember.js';
import { comparedIndex, cycleWords, levelIndex, periodIndex } from './selection.js';

/** Enough pixels of each period to fit a colour scale to. */
const SAMPLES_PER_BAND = 2000;

const styles = remembering<GridMap, MapStyle>(16);
const servers = remembering<GridMap, GridMap>(1);
const derived = remembering<GridMap, Float32Array>(16);

function bandOf(map: GridMap, name: StyleName, { period, fieldRange }: ViewInputs): Drawing {
  const { name: when, values } = map.bands[periodIndex(map.bands.length, period)];
  const range = map.unit === FIELD_UNIT ? fieldRange : undefined;
  const style = styles(map, `${name} ${range}`, () => mapStyle(name, map.bands, range));
  return { grid: map.grid, values, style, unit: map.unit, when: when === map.title ? '' : when };
}

export function fieldDrawing(inputs: ViewInputs): Drawing {
  const network = networkOnShow(inputs);
  const drawing = bandOf(network?.maps['network-field'] ?? inputs.result.field, 'field', inputs);
  return { ...drawing, field: drawing.values, circles: network?.circles };
}

/** One of the library's maps; undefined until it has been computed. `contoured` lays the field's contours over it. */
export function mapDrawing(inputs: ViewInputs, name: MapName, contoured = false): Drawing | Lack | undefined {
  const lack = lackFor(inputs.result.scenario, MAPS[name].output);
  if (lack) return lack;
  const map = inputs.result.maps[name];
  if (!map) return undefined;
  const drawing = bandOf(map, name, inputs);
  if (!contoured) return drawing;
  return {
    ...drawing,
    field: map.unit === FIELD_UNIT ? drawing.values : inputs.result.field.bands[inputs.period].values,
  };
}

const TIMES_OF_DAY: Record<ViewSettings['timeOfDay'], [name: MapName, words: string]> = {
  difference: ['day-night-difference', 'night less day'],
  night: ['field-night', 'night'],
  day: ['field-day', 'day'],
};

export function dayNightDrawing(inputs: ViewInputs): Drawing | Lack | undefined {
  const [name, words] = TIMES_OF_DAY[inputs.settings.timeOfDay];
  const drawing = mapDrawing(inputs, name, true);
  return drawing && 'when' in drawing ? { ...drawing, when: `${drawing.when}, ${words}` } : drawing;
}

export function differenceDrawing({ result, period, settings }: ViewInputs): Drawing | Lack {
  const { grid, bands } = result.field;
  if (bands.length < 2) return { message: 'A difference needs two periods or more.', key: 'temperature' };
  const other = comparedIndex(bands.length, settings.comparePeriod);
  const base = bands[other].values;
  const style = styles(result.field, `less ${other}`, () => {
    const length = Math.min(SAMPLES_PER_BAND, base.length);
    const pixels = Array.from({ length }, (_, i) => Math.floor(((i * 0.618034) % 1) * base.length));
    const samples = bands.map(({ values }) => ({ values: Float32Array.from(pixels, (at) => values[at] - base[at]) }));
    return mapStyle('difference', samples);
  });
  const field = bands[period].values;
  const values = derived(result.field, `${period} less ${other}`, () => field.map((value, i) => value - base[i]));
  const when = `${bands[period].name} less ${bands[other].name}`;
  return { grid, values, style, unit: 'dB', when, field, describe: (value) => `${signed(value, 1)} dB` };
}

/** 0 where every period reaches the level, 1 where only some do, and NaN where none does. */
function serviceClasses({ bands }: GridMap, thresholdDbuVPerM: number): Float32Array {
  const counts = new Float32Array(bands[0].values.length);
  for (const { values } of bands) {
    for (let i = 0; i < counts.length; i++) if (values[i] >= thresholdDbuVPerM) counts[i]++;
  }
  return counts.map((count) => (count === bands.length ? 0 : count ? 1 : Number.NaN));
}

export function serviceDrawing(inputs: ViewInputs): Drawing {
  const { result, settings } = inputs;
  const { summary } = result;
  const network = networkOnShow(inputs);
  const field = network?.maps['network-field'] ?? result.field;
  const { thresholdDbuVPerM, label } = summary.levels[levelIndex(summary.levels, settings.levelDbuVPerM)];
  const { always, sometimes } = cycleWords(field.bands.length);
  const values = derived(field, `above ${thresholdDbuVPerM}`, () => serviceClasses(field, thresholdDbuVPerM));
  const style = styles(field, 'service', () => categoryStyle([always, sometimes]));
  const when = `${label}, ${counted(field.bands.length, 'period')}`;
  return { grid: field.grid, values, style, unit: '', when, circles: network?.circles };
}

export function networkDrawing(inputs: ViewInputs, name: 'best-server' | 'margin'): Drawing | Lack | undefined {
  const key = 'otherTransmitters';
  if (!inputs.result.scenario[key]?.length) return { message: 'This view needs a second transmitter.', key };
  if (!inputs.plan?.network) return undefined;
  const { maps, stations, circles, service } = inputs.plan.network;
  const period = periodIndex(inputs.plan.periods.length, inputs.period);
  const field = maps['network-field'].bands[period].values;
  if (name === 'best-server') {
    const map = maps[name];
    const style = styles(map, name, () => serverStyle(stations));
    const level = service[levelIndex(service, inputs.settings.levelDbuVPerM)];
    const { values, name: when } = servers(map, level.label, () => serversAt(maps, level)).bands[period];
    return { grid: map.grid, values, style, unit: '', when: `${level.label}, ${when}`, field, circles };
  }
  const map = maps['network-margin'] ?? maps['protection-margin'];
  if (!map)
    return {
      message:
        'No station is on the same or an adjacent channel. For those up to 30 kHz away, see Night and interference.',
      key,
    };
  const describe = (value: number): string => `${signed(value, 1)} dB, ${value < 0 ? 'interfered with' : 'protected'}`;
  return { ...bandOf(map, 'margin', inputs), field, circles, describe };
}

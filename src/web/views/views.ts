import type { MapOutput } from '../../scenario/schema.js';
import { canMake } from '../state/edit.js';
import type { ViewName } from '../state/view-settings.js';
import {
  dayNightDrawing,
  differenceDrawing,
  fieldDrawing,
  mapDrawing,
  networkDrawing,
  serviceDrawing,
} from './drawings.js';
import type { Drawing, Lack, ViewInputs } from './picture.js';

export interface View {
  title: string;
  /** What it shows, in a line. */
  about: string;
  group: 'Coverage' | 'Propagation' | 'Network' | 'Inputs';
  /** What the prediction must make for it. */
  output?: MapOutput;
  /** Whether it is drawn from the plan. */
  network?: boolean;
  /** Undefined until what it needs has been computed. */
  draw(scene: ViewInputs): Drawing | Lack | undefined;
}

export const VIEWS: Record<ViewName, View> = {
  field: {
    title: 'Field strength',
    about: 'The ground wave at the surface',
    group: 'Coverage',
    draw: fieldDrawing,
  },
  service: {
    title: 'All-year service',
    about: 'Served always, or only in season',
    group: 'Coverage',
    draw: serviceDrawing,
  },
  difference: {
    title: 'Seasonal change',
    about: 'One period’s field less another’s',
    group: 'Coverage',
    draw: differenceDrawing,
  },
  'forest-loss': {
    title: 'Forest loss',
    about: 'Against the same ground with no trees',
    group: 'Coverage',
    output: 'forest-loss',
    draw: (scene) => mapDrawing(scene, 'forest-loss'),
  },
  'worst-period': {
    title: 'Worst period',
    about: 'The weakest field that each place gets',
    group: 'Coverage',
    output: 'worst-period',
    draw: (scene) => mapDrawing(scene, 'worst-period'),
  },
  'day-night': {
    title: 'Day and night',
    about: 'As the canopy warms and cools',
    group: 'Coverage',
    output: 'day-night',
    draw: dayNightDrawing,
  },
  attenuation: {
    title: 'Attenuation |W|',
    about: 'The field against that over perfect ground',
    group: 'Propagation',
    output: 'attenuation',
    draw: (scene) => mapDrawing(scene, 'attenuation', false),
  },
  phase: {
    title: 'Phase',
    about: 'The lag behind a wave in free space',
    group: 'Propagation',
    output: 'phase',
    draw: (scene) =>
      canMake(scene.result.scenario, 'phase')
        ? mapDrawing(scene, 'phase', false)
        : { message: 'Millington’s method gives no phase.', key: 'method' },
  },
  uncertainty: {
    title: 'Uncertainty',
    about: 'The spread among plausible canopies',
    group: 'Propagation',
    output: 'uncertainty',
    draw: (scene) => mapDrawing(scene, 'uncertainty'),
  },
  'best-server': {
    title: 'Best server',
    about: 'The strongest station of your network',
    group: 'Network',
    network: true,
    draw: (scene) => networkDrawing(scene, 'best-server'),
  },
  margin: {
    title: 'Protection margin',
    about: 'Below 0 dB, interference spoils reception',
    group: 'Network',
    network: true,
    draw: (scene) => networkDrawing(scene, 'margin'),
  },
  'forest-cover': {
    title: 'Forest cover',
    about: 'The share of the ground under trees',
    group: 'Inputs',
    output: 'inputs',
    draw: (scene) => mapDrawing(scene, 'forest-cover', false),
  },
  temperature: {
    title: 'Temperature',
    about: 'Of the air, with any offset',
    group: 'Inputs',
    output: 'inputs',
    draw: (scene) => mapDrawing(scene, 'temperature', false),
  },
  'impedance-modulus': {
    title: 'Impedance |δ|',
    about: 'Of forest, ground and water together',
    group: 'Inputs',
    output: 'impedance',
    draw: (scene) => mapDrawing(scene, 'impedance-modulus', false),
  },
  'impedance-argument': {
    title: 'Impedance arg δ',
    about: 'Below −45° a surface wave can form',
    group: 'Inputs',
    output: 'impedance',
    draw: (scene) => mapDrawing(scene, 'impedance-argument', false),
  },
};

import { MAPS, type MapName, type MapOutput } from '../../maps/all.js';
import type { Lack, MapView } from '../../maps/definition.js';
import { comparisonDrawing } from '../options/view.js';
import type { State } from '../state/state.js';
import type { OwnViewName, ViewName } from '../state/view-settings.js';
import {
  dayNightDrawing,
  differenceDrawing,
  fieldDrawing,
  mapDrawing,
  networkDrawing,
  serviceDrawing,
} from './drawings.js';
import { nightLimitDrawing, nightServiceDrawing } from './night-drawings.js';
import type { Drawing, ViewInputs } from './picture.js';

interface View extends MapView {
  /** What the prediction must make for it. */
  output?: MapOutput;
  /** Whether it is drawn from the plan. */
  network?: boolean;
  /** Undefined until what it needs has been computed. */
  draw(inputs: ViewInputs, state: State): Drawing | Lack | undefined;
}

const GROUPS: MapView['group'][] = ['Coverage', 'Night', 'Propagation', 'Network', 'Inputs'];

const OWN_VIEWS: Record<OwnViewName, View> = {
  field: { title: 'Field strength', about: 'The ground wave at the surface', group: 'Coverage', draw: fieldDrawing },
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
  'day-night': {
    title: 'Canopy temperature alone',
    about: 'Its daily swing, with no sky wave',
    group: 'Propagation',
    output: 'day-night',
    draw: dayNightDrawing,
  },
  comparison: {
    title: 'Difference map',
    about: 'This plan’s field less a pinned option’s',
    group: 'Coverage',
    draw: (_, state) => comparisonDrawing(state),
  },
  'best-server': {
    title: 'Best server',
    about: 'The strongest station of your network',
    group: 'Network',
    network: true,
    draw: (inputs) => networkDrawing(inputs, 'best-server'),
  },
  margin: {
    title: 'Protection margin',
    about: 'Below 0 dB, interference spoils reception',
    group: 'Network',
    network: true,
    draw: (inputs) => networkDrawing(inputs, 'margin'),
  },
};

/** The library's maps that are not drawn as they stand. */
const REDRAWN: Partial<Record<string, View['draw']>> = {
  'night-service': nightServiceDrawing,
  'night-limit': nightLimitDrawing,
};

const MAP_VIEWS = Object.entries(MAPS).flatMap(([name, { view, output }]): [string, View][] =>
  view
    ? [
        [
          name,
          { ...view, output, draw: REDRAWN[name] ?? ((inputs) => mapDrawing(inputs, name as MapName, view.contoured)) },
        ],
      ]
    : [],
);

/** Every view, group by group. */
export const VIEWS = Object.fromEntries(
  [...Object.entries(OWN_VIEWS), ...MAP_VIEWS].sort(
    ([, a], [, b]) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group),
  ),
) as Record<ViewName, View>;

export const isNightView = (name: ViewName): boolean => VIEWS[name].group === 'Night';

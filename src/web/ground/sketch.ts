import { kinks, polygon } from '@turf/turf';
import type { LatLon } from '../../geo/geodesic.js';
import { outlineOf } from '../../layers/ground/known-shape.js';
import { editScenario, setAt } from '../state/edit.js';
import type { App } from '../state/state.js';
import { button } from '../ui/buttons.js';
import { el, fill } from '../ui/dom.js';
import { counted } from '../ui/format.js';
import { askForArea } from './area-dialog.js';
import type { Corner, Sketch } from './sketch-state.js';

/** About a metre. */
const DECIMALS = 5;

export const cornerAt = ({ lat, lon }: LatLon): Corner => [
  Number(lon.toFixed(DECIMALS)),
  Number(lat.toFixed(DECIMALS)),
];

/** Starts a new outline, or reshapes that of the area at `index`. */
export function startSketch({ store }: App, index?: number): void {
  const corners = (index !== undefined && store.get().scenario.knownGround?.[index].polygon) || [];
  store.set({ sketch: { corners, index }, settingsOpen: false, probe: undefined });
}

export function changeCorners({ store }: App, change: (corners: Corner[]) => Corner[]): void {
  const { sketch } = store.get();
  if (sketch) store.set({ sketch: { ...sketch, corners: change(sketch.corners) } });
}

export function addCorner(app: App, place: LatLon): void {
  const corner = cornerAt(place);
  changeCorners(app, (corners) =>
    corners.some((old) => String(old) === String(corner)) ? corners : [...corners, corner],
  );
}

const undoCorner = (app: App): void => changeCorners(app, (corners) => corners.slice(0, -1));
const cancelSketch = ({ store }: App): void => store.set({ sketch: undefined });

/** What stands in the way of finishing. */
function obstacleTo({ corners }: Sketch): string | undefined {
  if (corners.length < 3) return 'Click or tap each corner of the area. By keyboard, pan and press Enter.';
  const crossings = kinks(polygon([outlineOf({ polygon: corners })])).features;
  return crossings.length ? 'The outline crosses itself. Drag a corner, or undo.' : undefined;
}

export function finishSketch(app: App): void {
  const { sketch, scenario } = app.store.get();
  if (!sketch || obstacleTo(sketch)) return;
  const { corners, index = -1 } = sketch;
  if (scenario.knownGround?.[index]?.polygon) {
    editScenario(
      app,
      (draft) => setAt(draft, `knownGround.${index}.polygon`, corners),
      () => ({ sketch: undefined }),
    );
  } else askForArea(app, { polygon: corners });
}

/** Says whether a key was one that drawing takes. */
export function pressWhileSketching(app: App, event: KeyboardEvent): boolean {
  const actions: Record<string, (app: App) => void> = {
    Escape: cancelSketch,
    Backspace: undoCorner,
    ...(event.shiftKey && { Enter: finishSketch }),
  };
  const action = app.store.get().sketch && actions[event.key];
  if (!action) return false;
  event.preventDefault();
  action(app);
  return true;
}

/** Lies over the map while an area is being drawn. */
export function sketchBar(app: App): HTMLElement {
  const advice = el('p', { role: 'status' });
  const undo = button('Undo', () => undoCorner(app));
  const finish = button('Finish', () => finishSketch(app), { kind: 'primary' });
  const cancel = button('Cancel', () => cancelSketch(app));
  const onkeydown = (event: KeyboardEvent): boolean => pressWhileSketching(app, event);
  const attributes = { class: 'sketch-bar card', role: 'group', 'aria-label': 'Drawing an area', onkeydown };
  const bar = el('div', attributes, advice, el('div', {}, cancel, undo, finish));
  app.store.watch(
    ({ sketch }) => [sketch],
    (sketch) => {
      bar.hidden = !sketch;
      document.body.classList.toggle('sketching', Boolean(sketch));
      if (!sketch) return;
      const obstacle = obstacleTo(sketch);
      fill(advice, obstacle ?? `${counted(sketch.corners.length, 'corner')}. Add more, drag them, or finish.`);
      undo.disabled = !sketch.corners.length;
      finish.disabled = Boolean(obstacle);
    },
  );
  return bar;
}

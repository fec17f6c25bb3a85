import type { App } from '../state/state.js';
import { iconButton } from '../ui/buttons.js';

const LABELS = { undo: 'Undo', redo: 'Redo' };

export function undoButtons({ history }: App): HTMLElement[] {
  return (['undo', 'redo'] as const).map((command) => {
    const control = iconButton(command, LABELS[command], () => history[command]());
    control.classList.add('step');
    // A button that became disabled would drop the keyboard's focus.
    history.can.watch(
      (can) => [can[command]],
      (can) => control.setAttribute('aria-disabled', String(!can)),
    );
    return control;
  });
}

import { type MapOptions, Map as MapView } from 'maplibre-gl';
import { SOURCES } from './style.js';

/** Past these, a frame is drawn with whatever there is. */
const LONGEST_WAIT_MS = { picture: 300, shapes: 1500 };
const SOFTWARE_RENDERERS = /SwiftShader|llvmpipe|Basic Render|Software/i;

function drawsInSoftware(canvas: HTMLCanvasElement): boolean {
  const gl = canvas.getContext('webgl2');
  const debug = gl?.getExtension('WEBGL_debug_renderer_info');
  return SOFTWARE_RENDERERS.test(gl?.getParameter(debug ? debug.UNMASKED_RENDERER_WEBGL : gl.RENDERER));
}

/**
 * A map that can hold back a frame, unless it is being moved. With no graphics card a frame takes longer than a first
 * look does, and MapLibre draws one as each tile of each shape loads.
 */
export class PatientMap extends MapView {
  private awaited?: 'picture' | 'shapes';
  private deadline?: ReturnType<typeof setTimeout>;
  private readonly framesAreCostly = drawsInSoftware(this.getCanvas());
  private showsFirstLook = false;

  constructor(options: MapOptions) {
    super(options);
    // Whatever the user does next is shown at once. Even a pan counts as a move only from its first frame on.
    for (const touch of ['pointerdown', 'wheel', 'keydown']) {
      document.addEventListener(touch, () => this.awaited && this.stopWaiting(), { passive: true, capture: true });
    }
  }

  /** For when a picture is about to be made, and nothing else will change. */
  waitForPicture(): void {
    this.wait('picture');
  }

  /**
   * Shows a new picture at once, and its contours and circles in one more frame when they have all loaded.
   * Costly frames would delay the full picture. A first look is then left under the old shapes until the deadline,
   * and the full picture waits for its own, so that each takes one frame.
   */
  drawPicture({ isFirstLook }: { isFirstLook: boolean }): void {
    const refines = this.showsFirstLook && !isFirstLook;
    this.showsFirstLook = isFirstLook;
    if (!(refines && this.framesAreCostly)) super.triggerRepaint();
    this.wait('shapes');
  }

  override triggerRepaint(): void {
    if (!this.awaited || this.isMoving()) super.triggerRepaint();
    // Not at once, since more may yet be set for this frame.
    else requestAnimationFrame(() => this.hasShapes() && this.stopWaiting());
  }

  private hasShapes(): boolean {
    if (this.showsFirstLook && this.framesAreCostly) return false;
    return this.awaited === 'shapes' && SOURCES.every((name) => this.isSourceLoaded(name));
  }

  private wait(awaited: 'picture' | 'shapes'): void {
    clearTimeout(this.deadline);
    this.awaited = awaited;
    this.deadline = setTimeout(() => this.stopWaiting(), LONGEST_WAIT_MS[awaited]);
    this.getContainer().ariaBusy = 'true';
  }

  private stopWaiting(): void {
    clearTimeout(this.deadline);
    this.awaited = undefined;
    super.triggerRepaint();
  }
}

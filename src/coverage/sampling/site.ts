import type { Crs } from '../../geo/crs.js';
import { type Bounds, circleBounds, fromPlane, type LatLon } from '../../geo/geodesic.js';
import { createWarp, type Warp } from '../../geo/warp.js';

/** A circle on the earth. Its plane is azimuthal equidistant, in metres east and north of the centre. */
export interface Site {
  centre: LatLon;
  radiusM: number;
  bounds: Bounds;
  /** From the plane to a coordinate system. */
  warpTo(crs: Crs): Warp;
}

/** The polar cells of a run. A cell is one step long, and spans the angle between two radials. */
export interface Polar {
  radials: number;
  stepM: number;
  steps: number;
}

/** A layer's mean over each cell of some radials, radial after radial. */
export interface CellMeans {
  /** Where the layer has no data, it adds nothing to these. */
  channels: Float32Array[];
  /** The share of each cell with no data. */
  missing: Float32Array;
  /** Whether no cell lacks data. */
  complete: boolean;
  /** Whether the layer is the same everywhere. If so, these arrays never change, and may be kept. */
  uniform?: boolean;
}

/** Averages a layer over the cells of the radials with these azimuths. The result holds until the next call. */
export type Sampler = (azimuthsDeg: readonly number[]) => CellMeans;

/** Small enough for the cells to stay in a processor's cache. */
const CELLS_PER_SECTOR = 20_000;

/** A multiple of four, which fills the kernel's lanes. */
export function radialsPerSector({ steps }: Polar): number {
  return 4 * Math.max(1, Math.min(8, Math.round(CELLS_PER_SECTOR / steps / 4)));
}

export function createSite(centre: LatLon, radiusM: number): Site {
  const warps = new Map<string, Warp>();
  const reachM = radiusM * 1.001;
  const box = { minX: -reachM, minY: -reachM, maxX: reachM, maxY: reachM };
  return {
    centre,
    radiusM,
    bounds: circleBounds(centre, radiusM * 1.01),
    warpTo(crs) {
      const known = warps.get(crs.definition);
      const warp = known ?? createWarp((x, y) => crs.project(fromPlane(centre, x, y)), box, radiusM * 1e-5);
      warps.set(crs.definition, warp);
      return warp;
    },
  };
}

/** Gives zeroed means, and then the same again for as many cells: fresh memory costs more than sampling does. */
export function meansStore(channelCount: number): (cells: number) => CellMeans {
  let means: CellMeans | undefined;
  return (cells) => {
    if (means?.missing.length === cells) return means;
    const channels = Array.from({ length: channelCount }, () => new Float32Array(cells));
    means = { channels, missing: new Float32Array(cells), complete: true };
    return means;
  };
}

/** The azimuth of one of `rays` lines spread evenly across a radial's cells. */
export function rayAzimuthDeg(azimuthDeg: number, { radials }: Polar, ray: number, rays: number): number {
  return azimuthDeg + (360 / radials) * ((ray + 0.5) / rays - 0.5);
}

import type { Progress } from '../../base/progress.js';
import type { PlannedRequest } from '../../download/estimate.js';
import type { LatLon } from '../../geo/geodesic.js';

/** The name of a meta element that `forestwave serve` adds to the page, to say that it can download. */
export const DOWNLOADS_META = 'forestwave-downloads';
/** Each takes a POST of an `Area`. The first answers with a `DownloadPlan`, the second with a `DownloadEvent` a line. */
export const PLAN_URL = 'download/plan';
export const DOWNLOAD_URL = 'download';

export interface Area extends LatLon {
  radiusKm: number;
}

export interface DownloadPlan {
  requests: PlannedRequest[];
  /** Where the files will be kept. */
  folder: string;
}

export const DOWNLOADED_KEYS = ['forest', 'temperature', 'elevation'] as const;
export type DownloadedKey = (typeof DOWNLOADED_KEYS)[number];

export interface Downloaded {
  /** As a scenario gives them. Each file's name is also its address on the server. */
  layers: Partial<Record<DownloadedKey, { files: string[] }>>;
  warnings: string[];
}

export type DownloadEvent = { progress: Progress } | { done: Downloaded } | { error: string };

const SITE_NAME = /^sites\/(-?\d+\.\d{5})_(-?\d+\.\d{5})_(\d+(?:\.\d+)?)km_[0-9a-f]{12}(?:\/[a-z-]+\.tif)?$/;

/** The name says what the files cover, so that a reloaded page knows it too. `digest` is of their contents. */
export function siteFolderName({ lat, lon, radiusKm }: Area, digest: string): string {
  return `sites/${lat.toFixed(5)}_${lon.toFixed(5)}_${radiusKm}km_${digest.slice(0, 12)}`;
}

/** What a downloaded folder, or a layer in it, covers. Undefined for any other name. */
export function areaOfName(name: string): Area | undefined {
  const [, lat, lon, radiusKm] = SITE_NAME.exec(name)?.map(Number) ?? [];
  return radiusKm ? { lat, lon, radiusKm } : undefined;
}

import type { OutputFile } from '../../base/files.js';
import { type FetchArea, type FetchOptions, type FetchSummary, fetchSite } from '../../download/fetch-site.js';
import { nodePlatform } from '../../host/node-platform.js';
import { diskCache, pruneCache } from './cache.js';

interface Download {
  files: OutputFile[];
  summary: FetchSummary;
  /** Of the cache, and so no part of the summary. */
  cacheWarnings: string[];
  downloadedBytes: number;
  cachedBytes: number;
}

export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

/** Fetches a site through the cache in `cacheFolder`, if there is one. Its progress tells how much has come. */
export async function download(
  site: FetchArea,
  cacheFolder: string | undefined,
  { onProgress, ...options }: FetchOptions,
): Promise<Download> {
  const store = cacheFolder === undefined ? undefined : diskCache(cacheFolder);
  let downloadedBytes = 0;
  let progress = { stage: 'Fetching', fraction: 0 };
  const show = (): void => onProgress?.({ ...progress, stage: `${progress.stage} (${megabytes(downloadedBytes)})` });
  const fetched = await fetchSite(site, nodePlatform(), {
    ...options,
    store,
    onBytes(count) {
      downloadedBytes += count;
      show();
    },
    onProgress(now) {
      progress = now;
      show();
    },
  });
  if (cacheFolder !== undefined) await pruneCache(cacheFolder);
  const unwritten = `The cache in ${cacheFolder} cannot be written (${store?.failure}). Name another with --cache-dir.`;
  const cacheWarnings = store?.failure ? [unwritten] : [];
  return { ...fetched, cacheWarnings, downloadedBytes, cachedBytes: store?.reusedBytes ?? 0 };
}
